import type { NormalProblem } from "../problem/problem.ts";
import type { Fault } from "../sandbox/fault.ts";
import type { Heuristic } from "../sandbox/heuristic.ts";
import type { TracePoint } from "../solver/trace.ts";
import type { Preset } from "../solver/types.ts";
import type { Machine } from "./machine.ts";

/** Give at least one. The first one spent ends the search, and only `iterations` gives the same plan every time. */
export interface JobBudget {
  /** Wall time. */
  seconds?: number;
  /** CPU time, the heuristic's included. */
  cpuSeconds?: number;
  iterations?: number;
}

/** One search. */
export interface Job {
  /** Pass the same object to all jobs on one instance, and leave it unchanged: it is converted and hashed once. */
  problem: NormalProblem;
  preset: Preset;
  /** Without one, the engine's own ruin runs. */
  heuristic?: Heuristic;
  seed: number;
  /** The default is 1. */
  threads?: number;
  budget: JobBudget;
}

export interface JobResult {
  /** Recomputed from `routes` by the process that submitted the job. Present exactly when `failure` is not. */
  cost?: number;
  /** Node positions in the problem, without the depot. Empty after a failure. */
  routes: number[][];
  /** Why there is no cost, in one line: a fault, no feasible plan within the budget, or a plan that failed the check. */
  failure?: string;
  /** What stopped the heuristic or its process, when that is the failure. */
  fault?: Fault;
  trace: TracePoint[];
  iterations: number;
  /** Wall time where the job ran, without its wait in a queue. */
  seconds: number;
  cpuSeconds: number;
  /** The mean cost of a call of the heuristic. */
  microsecondsPerCall?: number;
  machine: Machine;
}

/** Runs jobs on this machine or on others. Jobs start in the order in which they are given. */
export interface Runner {
  /** How many jobs run at once. It changes as workers come and go. */
  readonly slots: number;
  /** How many jobs to keep submitted, those running included, so that no slot waits for work. */
  readonly appetite: number;
  /**
   * A heuristic that fails is a result. This rejects only with the signal's reason, or with an `AilsError` when jobs
   * cannot be run at all, as when a dependency is missing or Redis stays away.
   */
  run(job: Job, signal?: AbortSignal): Promise<JobResult>;
  /** Aborts the jobs that are left, and frees processes and connections. */
  close(): Promise<void>;
}

/** Takes a line for the user. */
export type Notify = (message: string) => void;

export interface RunnerOptions {
  /** Local jobs at a time. The default is as many as this process has cores for. Not read with `redis`. */
  jobs?: number;
  /** The threads that each job will ask for, from which `Runner.slots` is worked out. The default is 1. */
  threads?: number;
  /** A `redis://` or `rediss://` URL: the jobs go to `ails worker` processes. */
  redis?: string;
  /** A unique name that a run keeps when it is resumed, so that it collects what workers finished in between. */
  session?: string;
  /** Lines for the user: a worker that joined, left or was refused; Redis lost or back. They hold no password. */
  onNotice?: Notify;
}
