import type { Command } from "commander";
import type { TimeBudget } from "../solver/budget.ts";
import { DEFAULT_SEED, PRESETS } from "../solver/settings.ts";
import type { Preset } from "../solver/types.ts";
import {
  parseCount,
  parseNonNegative,
  parseParam,
  parsePreset,
  parseThreads,
  parseTimeFlag,
  parseWhole,
  repeatable,
} from "./flags.ts";
import { addProblemFlags, type ProblemFlags } from "./problem-flags.ts";

export interface SolveFlags extends ProblemFlags {
  time?: TimeBudget;
  iterations?: number;
  stall?: TimeBudget;
  target?: number;
  seed?: number;
  threads?: number;
  preset?: Preset;
  heuristic?: string;
  param?: [name: string, value: number][];
  initial?: string;
  out?: string[];
  plot?: string[];
  json?: boolean;
}

const EXAMPLES = `
Examples:
  ails solve Antwerp1 --time 1m --plot map.html
  ails solve orders.csv --capacity 120 --out plan.csv
  ails solve orders.csv --capacity 120 --initial plan.csv --time 5 --out plan.csv`;

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("find short routes for a problem")
    .argument("[instance]", "a VRPLIB, CSV or JSON file, or a benchmark's name (default: a bundled example)")
    .optionsGroup("When to stop (the first rule met ends the search):")
    .option("--time <time>", "30, 500ms, 2m, or 0.01n for seconds per node (default: 1 to 60 s by size)", parseTimeFlag)
    .option("--iterations <count>", "after this many; the same seed then gives the same plan", parseCount)
    .option("--stall <time>", "once no better plan has been found for this long", parseTimeFlag)
    .option("--target <cost>", "once a plan costs this much or less", parseNonNegative)
    .optionsGroup("Search:")
    .option("--seed <number>", `of the random choices (default: ${DEFAULT_SEED})`, parseWhole)
    .option(
      "--threads <count>",
      "that search the problem (default: every core; 1 with --iterations or --preset paper)",
      parseThreads,
    )
    .option("--preset <name>", PRESETS.join(" or "), parsePreset)
    .option("--heuristic <name|file.ts>", "a ruin heuristic to run in the sandbox (see `ails heuristics`)")
    .option("--param <name=value>", "set a parameter of the heuristic (repeatable)", repeatable(parseParam))
    .option("--initial <plan>", "start from an earlier plan, repaired if the problem has changed")
    .optionsGroup("Output:")
    .option("--out <file>", "write the plan as .sol, .json, .csv or .geojson (repeatable)", repeatable(String))
    .option("--plot <file>", "draw the routes as .svg, or as an .html map (repeatable)", repeatable(String))
    .option("--json", "print only the result object on stdout");
  addProblemFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (instance: string | undefined, flags: SolveFlags) => {
      const startedAt = performance.now();
      const { runSolve } = await import("./solve/run.ts");
      await runSolve(instance, flags, startedAt);
    });
}
