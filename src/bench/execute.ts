import { setMaxListeners } from "node:events";
import pLimit from "p-limit";
import type { JobResult, Runner } from "../jobs/job.ts";
import { thisMachine } from "../jobs/machine.ts";
import type { CampaignFolder, Run, Settings } from "./format.ts";
import type { LoadedInstance } from "./instances.ts";
import { type OutsideResult, runOutside } from "./outside.ts";
import { PlanKeeper } from "./plans.ts";
import { budgetFor, type PlannedRun } from "./schedule.ts";

export interface Execution {
  folder: CampaignFolder;
  runner: Runner;
  /** By name. */
  instances: ReadonlyMap<string, LoadedInstance>;
  signal: AbortSignal;
  /** Called once the run is in the journal. `record` is the file of a plan that beats the best known one. */
  onRun(planned: PlannedRun, run: Run, record: string | undefined): void;
}

type Result = OutsideResult & Partial<JobResult>;

const APPETITE_MILLISECONDS = 250;

function perform(
  settings: Settings,
  { contender, seed }: PlannedRun,
  { problem, file, size }: LoadedInstance,
  runner: Runner,
  signal: AbortSignal,
): Promise<Result> {
  const job = { problem, seed, threads: settings.threads };
  const budget = budgetFor(settings, size);
  if ("command" in contender) return runOutside(contender, { ...job, ...budget, instance: file }, signal);
  return runner.run({ ...job, budget, preset: contender.preset, heuristic: contender.heuristic }, signal);
}

/** Digits past these are noise, and would double the journal's size. */
const trim = (value: number): number => Number(value.toPrecision(6));

function toRun({ instance, contender, seed }: PlannedRun, result: Result): Run {
  const { cost, failure, routes, iterations, cpuSeconds, microsecondsPerCall, trace = [] } = result;
  return {
    instance: instance.name,
    contender: contender.name,
    seed,
    cost,
    failure,
    routeCount: cost === undefined ? undefined : routes.length,
    seconds: trim(result.seconds),
    cpuSeconds: cpuSeconds && trim(cpuSeconds),
    iterations,
    microsecondsPerCall: microsecondsPerCall && trim(microsecondsPerCall),
    trace: trace.map((point) => [trim(point.seconds), point.iterations, point.cost]),
    machine: result.machine ?? thisMachine(),
  };
}

/** Does the runs and journals each as it ends. An abort or an error stops the rest, which are then not recorded. */
export async function executeRuns(runs: readonly PlannedRun[], execution: Execution): Promise<void> {
  const { folder, runner, instances, onRun } = execution;
  const halt = new AbortController();
  const interrupt = (): void => halt.abort();
  setMaxListeners(Infinity, halt.signal);
  execution.signal.addEventListener("abort", interrupt);
  if (execution.signal.aborted) interrupt();

  // Outside solvers pass through the same limit, so they share the slots with our own runs.
  const running = pLimit(runner.appetite);
  const recording = pLimit(1);
  const keeper = new PlanKeeper(folder);
  const timer = setInterval(() => {
    running.concurrency = runner.appetite;
  }, APPETITE_MILLISECONDS);

  const errors: unknown[] = [];
  const attempt = async (planned: PlannedRun): Promise<void> => {
    const instance = instances.get(planned.instance.name) as LoadedInstance;
    const result = await running(() =>
      halt.signal.aborted ? undefined : perform(folder.settings, planned, instance, runner, halt.signal),
    );
    if (result === undefined) return;
    await recording(async () => {
      // The plan goes first: a run in the journal is never repeated, so its plan could not be had again.
      const record = result.cost === undefined ? undefined : await keeper.offer(instance, result.routes, result.cost);
      const run = toRun(planned, result);
      folder.append(run);
      onRun(planned, run, record);
    });
  };
  const fail = (error: unknown): void => {
    if (error !== halt.signal.reason) errors.push(error);
    halt.abort();
  };
  await Promise.all(runs.map((planned) => attempt(planned).catch(fail)));
  clearInterval(timer);
  execution.signal.removeEventListener("abort", interrupt);
  if (errors.length > 0) throw errors[0];
}
