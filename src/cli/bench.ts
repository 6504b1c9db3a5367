import type { Command } from "commander";
import type { CampaignFlags } from "../bench/settings.ts";
import { AilsError } from "../problem/error.ts";
import { shellWord } from "../report/shell.ts";
import { addResultFlags, publish, terminalObserver } from "./bench-output.ts";
import { EXIT } from "./exit.ts";
import { parseCount, parseParam, parsePreset, parseThreads, parseTimeFlag, repeatable } from "./flags.ts";
import { addProblemFlags, type ProblemFlags, readOptionsFrom } from "./problem-flags.ts";
import { ProgressBar } from "./progress.ts";
import { asTyped, printable } from "./terminal.ts";

interface BenchFlags extends CampaignFlags, ProblemFlags {
  out?: string;
  resume?: string;
  dryRun?: boolean;
  json?: boolean;
}

/** They say where runs happen and how results are shown. Any other flag would change the experiment. */
const RESUME_FLAGS = ["resume", "redis", "jobs", "reference", "targetGap", "json", "dryRun"];

const EXAMPLES = `
Examples:
  ails bench quick --heuristic native --heuristic en --time 1
  ails bench AGS --heuristic en --heuristic nearest --seeds 10 --time 3n
  ails bench training --heuristic en --param lambda=2,10,100 --seeds 10 --time 3n
  ails bench X --preset default --solver 'rival=./solve {instance} {seconds} {seed} {out}' --time 0.1n
  ails bench --resume runs/my-campaign`;

/** Reads `name=value,value,…`. */
function parseSweep(text: string, earlier: [string, number][] = []): [string, number][] {
  const start = text.slice(0, text.indexOf("=") + 1);
  const values = text.slice(start.length).split(",");
  return [...earlier, ...values.map((value) => parseParam(start + value))];
}

export function register(program: Command): void {
  const texts = repeatable(String);
  const command = program
    .command("bench")
    .description("compare heuristics, presets and other solvers, with statistics and plots")
    .argument("[instances...]", "sets (X, AGS, training, quick), names, files, folders or globs")
    .option("--heuristic <name|file>", "a contender; native is the engine's own ruin (repeatable)", texts)
    .option("--preset <name>", "an engine setting to run: default or paper (repeatable)", repeatable(parsePreset))
    .option("--param <name=values>", "sweep a heuristic's parameter, as in lambda=2,10,100 (repeatable)", parseSweep)
    .option("--solver <name=command>", "an outside solver, with {instance} {seconds} {seed} {out} (repeatable)", texts)
    .option("--seeds <count>", "runs of each contender on each instance (default: 5)", parseCount)
    .option("--time <time>", "wall time of a run: 30, 2m, or 0.1n for seconds per node", parseTimeFlag)
    .option("--iterations <count>", "iterations of a run, which make it repeatable", parseCount)
    .option("--threads <count>", "threads of a run (default: 1)", parseThreads)
    .option("--jobs <count>", "runs at a time on this machine (default: as many as it has cores for)", parseCount)
    .option("--redis <url>", "send the runs to `ails worker` processes")
    .option("--out <dir>", "a new folder for the journal and the reports (default: under runs/)")
    .option("--resume <dir>", "finish the campaign in this folder")
    .option("--dry-run", "print the time that it would take, and stop");
  addProblemFlags(addResultFlags(command)).addHelpText("after", EXAMPLES).action(run);
}

function checkUsage(instances: string[], { resume }: BenchFlags, command: Command): void {
  if (resume === undefined) {
    if (instances.length > 0) return;
    throw new AilsError("BAD_OPTION", "Name a set or some instances, as in `ails bench quick`, or give --resume DIR.");
  }
  const extra = command.options.find((option) => {
    const name = option.attributeName();
    return command.getOptionValueSource(name) === "cli" && !RESUME_FLAGS.includes(name);
  });
  if (extra === undefined && instances.length === 0) return;
  const message = `--resume takes its settings from the folder, so leave out ${extra?.long ?? "the instances"}.`;
  throw new AilsError("BAD_OPTION", message, { option: "resume" });
}

async function run(instances: string[], flags: BenchFlags, command: Command): Promise<void> {
  checkUsage(instances, flags, command);
  const { resumeCampaign, startCampaign } = await import("../bench/campaign.ts");
  const bar = new ProgressBar();
  const observer = await terminalObserver(bar, flags.json);
  const request = { instances, flags, readOptions: readOptionsFrom(flags), command: process.argv.slice(2) };
  const running =
    flags.resume === undefined
      ? startCampaign(request, flags, observer)
      : resumeCampaign(flags.resume, flags, observer);
  const campaign = await running.finally(() => bar.finish());
  if (campaign === undefined) return;
  const { done, total, standings } = await publish(campaign, flags.json);
  const resume = asTyped(`ails bench --resume ${shellWord(campaign.path)}`);
  if (done < total) process.stderr.write(`Finish it with: ${printable(resume)}\n`);
  else if (standings.every(({ runs, failed }) => runs === failed)) process.exitCode = EXIT.infeasible;
}
