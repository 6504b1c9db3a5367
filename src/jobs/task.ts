/** Jobs in the engine's own terms: what passes between a runner and the processes that search. */
import type { Heuristic } from "../sandbox/heuristic.ts";
import type { NativeProblem, NativeSettings } from "../solver/native.ts";
import type { JobResult } from "./job.ts";

export interface Task {
  problem: NativeProblem;
  /** From `hashProblem`. */
  problemKey: string;
  settings: NativeSettings;
  heuristic?: Heuristic;
}

/** What the search claims, before anybody has checked it. It survives a trip through JSON. */
export interface TaskOutcome extends Omit<JobResult, "cost" | "routes" | "failure"> {
  /** The best feasible plan, as `NativePlan.tour`. */
  tour?: number[];
}

/** A job takes a slot for each thread, or all the slots if there are too few. */
export function jobsAtOnce(slots: number, threads: number): number {
  return Math.max(1, Math.floor(slots / threads));
}

/** A `Runner` of tasks. `execute` rejects soon after its signal aborts, and `close` comes when none is running. */
export interface Executor {
  readonly slots: number;
  readonly appetite: number;
  execute(task: Task, signal: AbortSignal): Promise<TaskOutcome>;
  close(): Promise<void>;
}
