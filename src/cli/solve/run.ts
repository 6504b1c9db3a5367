import { loadInstance } from "../../catalog/instance.ts";
import { DEFAULT_INSTANCE } from "../../catalog/names.ts";
import { readInitialPlan } from "../../formats/plan.ts";
import { AilsError } from "../../problem/error.ts";
import type { Heuristic } from "../../sandbox/heuristic.ts";
import { loadAddon } from "../../solver/addon.ts";
import { usableCores } from "../../solver/cores.ts";
import { MAX_THREADS, type SearchRequest } from "../../solver/settings.ts";
import { solveNormal } from "../../solver/solve.ts";
import type { SolveError, SolveProgress, SolveResult } from "../../solver/types.ts";
import { interruptSignal } from "../exit.ts";
import { announceDownload, readOptionsFrom } from "../problem-flags.ts";
import { ProgressBar } from "../progress.ts";
import type { SolveFlags } from "../solve.ts";
import { printLine } from "../streams.ts";
import { printable } from "../terminal.ts";
import { assertOutputsWritable, writeOutputs } from "./outputs.ts";
import {
  describeIdleHeuristic,
  describeProgress,
  describeResult,
  describeStart,
  listRoutes,
  NO_TIME_TO_SEARCH,
  resultObject,
  type Task,
} from "./text.ts";

/** `ails solve`. Everything that can be refused is refused before the search begins. */
export async function runSolve(argument: string | undefined, flags: SolveFlags, startedAt: number): Promise<void> {
  const heuristic = await heuristicFrom(flags);
  loadAddon();
  const task = await readTask(argument ?? DEFAULT_INSTANCE, flags);
  await assertOutputsWritable(task, flags);

  const signal = interruptSignal();
  const bar = new ProgressBar();
  const onProgress = (progress: SolveProgress): void => bar.update(...describeProgress(task, progress));
  bar.log(describeStart(task));
  let result: SolveResult;
  let fault: SolveError | undefined;
  try {
    const context = { startedAt: startedAt + 1000 * task.downloadSeconds, heuristic, signal, onProgress };
    result = await solveNormal(task.normal, task.request, context);
  } catch (error) {
    fault = error as SolveError;
    if (signal.aborted && fault.code === "INFEASIBLE") return bar.log(fault.message);
    if (fault.best === undefined) throw error;
    result = fault.best;
  } finally {
    bar.finish();
  }

  const { written, failures } = await writeOutputs(task, flags, result);
  const summary = describeResult(task, flags, result, { written, isFaulty: fault !== undefined });
  if (flags.json) bar.log(summary);
  const isPrinted = await printLine(flags.json ? JSON.stringify(resultObject(task, result)) : printable(summary));
  // With neither stdout nor a file, stderr is the last place left for the plan.
  if (!isPrinted && !flags.out?.some((file) => written.includes(file))) {
    bar.log(listRoutes(task.normal, result).join("\n"));
  }
  if (result.heuristicCalls === 0 && !fault) bar.log(describeIdleHeuristic(result));
  else if (result.iterations === 0 && result.stopReason === "time" && task.normal.size > 1) bar.log(NO_TIME_TO_SEARCH);
  const errors = fault ? [...failures, fault] : failures;
  for (const error of errors.slice(0, -1)) bar.log(`error: ${error.message}`);
  if (errors.length > 0) throw errors.at(-1);
}

async function heuristicFrom({ heuristic, param }: SolveFlags): Promise<Heuristic | undefined> {
  if (heuristic === undefined) {
    if (param === undefined) return undefined;
    throw new AilsError("BAD_OPTION", "--param sets a parameter of a heuristic. Add --heuristic.", { option: "param" });
  }
  const { loadHeuristic } = await import("../../sandbox/heuristic.ts");
  return loadHeuristic(heuristic, Object.fromEntries(param ?? []));
}

/** Keeps only the normal form, so that the problem as it was read can be freed during the search. */
async function readTask(argument: string, flags: SolveFlags): Promise<Task> {
  const instance = await loadInstance(argument, readOptionsFrom(flags), { onDownload: announceDownload });
  const { name, file, normal, bestKnown, downloadSeconds } = instance;
  const initial = flags.initial === undefined ? undefined : await readInitialPlan(flags.initial, normal);
  const request: SearchRequest = {
    preset: flags.preset,
    seed: flags.seed,
    threads: flags.threads ?? defaultThreads(flags),
    time: flags.time,
    iterations: flags.iterations,
    stall: flags.stall,
    targetCost: flags.target,
    initial: initial?.routes,
  };
  const notes = [...instance.notes, ...(initial?.notes ?? [])];
  return { name, file, normal, bestKnown, notes, downloadSeconds, request };
}

/** Every core, except where a run should be the same on any machine, or follow the published method. */
function defaultThreads({ iterations, preset }: SolveFlags): number {
  return iterations === undefined && preset !== "paper" ? Math.min(usableCores(), MAX_THREADS) : 1;
}
