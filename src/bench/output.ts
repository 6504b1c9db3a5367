import { join } from "node:path";
import { csvLine } from "../formats/csv-text.ts";
import { writeAtomically } from "../formats/files.ts";
import { printable } from "../problem/show.ts";
import { escapeMarkdown, tableToMarkdown, tableToText } from "../report/table.ts";
import { gapOf } from "../statistics/summary.ts";
import type { Campaign } from "./format.ts";
import { renderBenchPage } from "./page.ts";
import { describeDesign, legend, provenance, warnings } from "./remarks.ts";
import { type Effort, groupRuns, type Results, secondsToTarget } from "./results.ts";
import { instanceSpeedTable, longTable, qualityTable, speedTable, wideTable } from "./tables.ts";

type Row = Record<string, string | number | undefined>;

/** A figure that is unknown is an empty cell. */
function toCsv(rows: Row[]): string {
  const tidy = (value: Row[string]): Row[string] => {
    if (typeof value !== "number" || Number.isInteger(value)) return value;
    return Number.isFinite(value) ? Number(value.toPrecision(12)) : undefined;
  };
  if (rows.length === 0) return "";
  return [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(tidy))].map(csvLine).join("");
}

/** Words, because a spreadsheet reads `+`, `-` and `=` as the start of a formula. */
const VERDICTS = { "+": "better", "-": "worse", "=": "same" };

function effortCells(effort: Effort): Row {
  return {
    runs: effort.runs,
    failed: effort.failed,
    mean_seconds: effort.seconds,
    iterations_per_second: effort.iterationsPerSecond,
    microseconds_per_call: effort.microsecondsPerCall,
    reached_target: effort.reached,
    median_seconds_to_target: effort.secondsToTarget,
  };
}

function resultRows({ instances }: Results): Row[] {
  return instances.flatMap(({ name, size, bestKnown, scores }) =>
    scores.map((score) => ({
      instance: name,
      nodes: size,
      best_known: bestKnown,
      contender: score.contender,
      best: score.best,
      mean: score.mean,
      deviation: score.deviation,
      best_gap_percent: score.bestGap,
      mean_gap_percent: score.meanGap,
      reference_is: score.sign && VERDICTS[score.sign],
      rank_sum_p: score.p,
      ...effortCells(score),
    })),
  );
}

function summaryRows({ standings }: Results): Row[] {
  return standings.map((standing) => ({
    contender: standing.contender,
    mean_gap_percent: standing.meanGap,
    best_gap_percent: standing.bestGap,
    reference_better: standing.signs?.["+"],
    reference_worse: standing.signs?.["-"],
    reference_same: standing.signs?.["="],
    difference: standing.difference?.mean,
    difference_low: standing.difference?.low,
    difference_high: standing.difference?.high,
    signed_rank_p: standing.difference?.p,
    ...effortCells(standing),
  }));
}

function runRows({ entries }: Campaign, { instances, targetGap }: Results): Row[] {
  const runsOf = groupRuns(entries);
  return instances.flatMap(({ name, base, scores }) =>
    scores
      .flatMap(({ contender }) => runsOf(name, contender))
      .map((run) => ({
        instance: run.instance,
        contender: run.contender,
        seed: run.seed,
        cost: run.cost,
        gap_percent: gapOf(run.cost ?? Number.NaN, base),
        routes: run.routeCount,
        seconds: run.seconds,
        cpu_seconds: run.cpuSeconds,
        iterations: run.iterations,
        seconds_to_target: secondsToTarget(run, base, targetGap),
        host: run.machine.host,
        failure: run.failure,
      })),
  );
}

function toMarkdown(campaign: Campaign, results: Results): string {
  const paragraphs = (lines: string[]): string[] => lines.map((line) => `${escapeMarkdown(line)}\n`);
  const facts = provenance(campaign).map(([name, value]) => `- ${name}: ${escapeMarkdown(value)}\n`);
  return [
    "# Benchmark report\n",
    ...paragraphs([`${describeDesign(campaign.settings)}.`, ...warnings(campaign, results)]),
    ...[qualityTable, wideTable, speedTable, instanceSpeedTable].map((table) => tableToMarkdown(table(results))),
    ...paragraphs(legend(campaign.settings, results)),
    facts.join(""),
  ].join("\n");
}

/** For a terminal, where what matters most should come last. */
export function resultsToText(campaign: Campaign, results: Results): string {
  const tables = results.done === 0 ? [] : [longTable, speedTable, qualityTable];
  const remarks = [results.done === 0 ? [] : legend(campaign.settings, results), warnings(campaign, results)];
  return [
    ...tables.map((table) => tableToText(table(results))),
    ...remarks.filter((lines) => lines.length > 0).map((lines) => `${lines.map(printable).join("\n")}\n`),
  ].join("\n");
}

/** Writes all that is derived from the journal. Resolves to the page's path. */
export async function writeReports(campaign: Campaign, results: Results): Promise<string> {
  const files = {
    "results.csv": toCsv(resultRows(results)),
    "summary.csv": toCsv(summaryRows(results)),
    "runs.csv": toCsv(runRows(campaign, results)),
    "results.md": toMarkdown(campaign, results),
    "report.html": renderBenchPage(campaign, results),
  };
  for (const [name, content] of Object.entries(files)) await writeAtomically(join(campaign.path, name), content);
  return join(campaign.path, "report.html");
}
