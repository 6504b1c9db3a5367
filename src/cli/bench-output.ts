/** What `ails bench` and `ails report` share: the flags that change how results are read, and the printing. */
import type { Command } from "commander";
import type { Observer } from "../bench/campaign.ts";
import type { Campaign } from "../bench/format.ts";
import type { Results } from "../bench/results.ts";
import { formatCount, formatDuration, formatNumber } from "../report/format.ts";
import { interruptSignal } from "./exit.ts";
import { parseNonNegative } from "./flags.ts";
import type { ProgressBar } from "./progress.ts";
import { printable } from "./terminal.ts";

export function addResultFlags(command: Command): Command {
  return command
    .option("--reference <name>", "the contender that the others are tested against (default: the first)")
    .option("--target-gap <percent>", "report the time to reach this gap (default: 1)", parseNonNegative)
    .option("--json", "print the results as JSON");
}

/** Writes the campaign's tables and page, and prints its results. */
export async function publish(campaign: Campaign, asJson = false): Promise<Results> {
  const { analyse } = await import("../bench/results.ts");
  const { resultsToText, writeReports } = await import("../bench/output.ts");
  const results = analyse(campaign);
  const json = { folder: campaign.path, ...results };
  process.stdout.write(asJson ? `${JSON.stringify(json)}\n` : resultsToText(campaign, results));
  process.stderr.write(`Report: ${printable(await writeReports(campaign, results))}\n`);
  return results;
}

const DAY_SECONDS = 86_400;

function roughly(seconds: number): string {
  if (seconds > 2 * DAY_SECONDS) return `${(seconds / DAY_SECONDS).toFixed(1)} days`;
  return formatDuration(Math.max(1, Math.round(seconds)));
}

export async function terminalObserver(bar: ProgressBar, asJson = false): Promise<Observer> {
  const { describeDesign } = await import("../bench/remarks.ts");
  const failing = new Set<string>();
  let failures = 0;
  let startedAt = 0;
  let earlierShare = 0;
  return {
    interruption: interruptSignal,
    onNotice: (message) => bar.log(message),
    onStart(settings, { done, total, slots, secondsLeft }, path) {
      startedAt = performance.now();
      earlierShare = done / total;
      const runs = formatCount(total - done, "run") + (done > 0 ? ` left of ${formatNumber(total)}` : "");
      const guess = settings.time || settings.iterations === undefined ? "" : ", going by a short trial";
      const estimate = `${runs}, ${slots} at a time, will take about ${roughly(secondsLeft)}${guess}.`;
      const text = `${describeDesign(settings)}.\n${estimate}`;
      if (path !== undefined) bar.log(`${text}\nRun folder: ${path}`);
      else process.stdout.write(`${asJson ? JSON.stringify({ done, total, slots, secondsLeft }) : text}\n`);
    },
    onProgress({ done, total, secondsLeft }) {
      const spent = (performance.now() - startedAt) / 1000;
      const failed = failures > 0 ? `, ${failures} failed` : "";
      const share = earlierShare + ((1 - earlierShare) * spent) / (spent + secondsLeft);
      bar.update(share, `${done}/${total} runs${failed}, about ${roughly(secondsLeft)} left`);
    },
    onRun({ instance, contender, seed, cost = 0, failure }, record) {
      if (record) bar.log(`New best plan for ${instance}: ${formatNumber(cost)}, checked twice and saved as ${record}`);
      if (failure === undefined) return;
      failures++;
      if (!failing.has(contender)) bar.log(`${contender} failed on ${instance}, seed ${seed}: ${failure}`);
      failing.add(contender);
    },
  };
}
