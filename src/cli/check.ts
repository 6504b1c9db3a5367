import type { Command } from "commander";
import { showNumber } from "../problem/show.ts";
import { formatCount } from "../report/format.ts";
import { gapOf } from "../statistics/summary.ts";
import { EXIT } from "./exit.ts";
import { addProblemFlags, announceDownload, type ProblemFlags, readOptionsFrom } from "./problem-flags.ts";
import { printable } from "./terminal.ts";

const MOST_VIOLATIONS_SHOWN = 20;

export function register(program: Command): void {
  const command = program
    .command("check")
    .description("recompute a plan's cost and feasibility, without the solver")
    .argument("<instance>", "a file, or an instance's name")
    .argument("<plan>", "a .sol, .json, .csv or .geojson file")
    .option("--json", "print the result as one JSON object");
  addProblemFlags(command).action(run);
}

async function run(instanceName: string, planFile: string, flags: ProblemFlags & { json?: boolean }): Promise<void> {
  const { loadInstance } = await import("../catalog/instance.ts");
  const { checkPlanFile } = await import("../formats/plan.ts");
  const settings = { allowImpossible: true, onDownload: announceDownload };
  const { normal, notes, bestKnown } = await loadInstance(instanceName, readOptionsFrom(flags), settings);
  const result = await checkPlanFile(planFile, normal);
  const { valid, feasible, cost, routes, violations } = result;
  if (!valid) process.exitCode = EXIT.infeasible;
  if (flags.json) return void process.stdout.write(`${JSON.stringify(result)}\n`);

  const verdict = valid ? "Feasible" : feasible ? "Wrong stated cost" : "Not feasible";
  const lines = [`${verdict}: cost ${showNumber(cost)}, ${formatCount(routes.length, "route")}`];
  lines.push(...violations.slice(0, MOST_VIOLATIONS_SHOWN).map((violation) => `  ${violation}`));
  const hidden = violations.length - MOST_VIOLATIONS_SHOWN;
  if (hidden > 0) lines.push(`  And ${hidden} more, which --json lists.`);
  if (feasible && bestKnown !== undefined) {
    const gap = Number(gapOf(cost, bestKnown).toFixed(3)) + 0;
    lines.push(`Best known: ${bestKnown}, gap ${gap.toFixed(3)}%`);
  }
  process.stdout.write(`${printable([...lines, ...notes].join("\n"))}\n`);
}
