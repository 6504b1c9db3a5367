import type { AilsError } from "../problem/error.ts";

/** `"paper"` runs the method of the AILS-AHD paper. `"default"` uses its parts in the way that measures best. */
export type Preset = "default" | "paper";

/** Which rule ended the search. */
export type StopReason = "time" | "iterations" | "stalled" | "target" | "aborted";

/** The search ends at the first stop rule that is met. */
export interface SolveOptions {
  /**
   * Wall time from the call, set-up included: seconds, or text such as `"2m"` or `"0.01n"` (seconds per node).
   * With neither this nor `iterations`, it grows with the problem's size from one second to one minute.
   */
  timeLimit?: number | string;
  /** Stop after this many iterations. The same seed, count and `threads` always give the same plan. */
  iterations?: number;
  /** Stop once no better plan has been found for this long. Written like `timeLimit`. */
  stallLimit?: number | string;
  /** Stop once a plan costs this much or less. */
  targetCost?: number;
  /** A whole number from 0 to 2^53 − 1. The default is 1. */
  seed?: number;
  /** Threads that search this one problem. The default is 1. */
  threads?: number;
  preset?: Preset;
  /**
   * Routes to start from, as `SolveResult.routes` gives them. Missing customers are inserted, positions past the
   * last node are dropped and broken limits are repaired. A feasible start is never made worse.
   */
  initial?: readonly (readonly number[])[];
  /** A ruin heuristic to run in the sandbox: the name of a bundled one, or the path of a TypeScript file. */
  heuristic?: string;
  /** Values for the parameters that `heuristic` exports. */
  parameters?: Readonly<Record<string, number>>;
  /** Aborting resolves the promise with the best plan so far and the stop reason `"aborted"`. */
  signal?: AbortSignal;
  /**
   * Called 10 to 20 times a second once there is a feasible plan, and once at the end. If it throws or rejects, the
   * search goes on without it and the error becomes a process warning.
   */
  onProgress?: (progress: SolveProgress) => void;
}

export interface SolveProgress {
  /** Of the best plan so far. */
  cost: number;
  routeCount: number;
  iterations: number;
  /** Since the call. */
  seconds: number;
}

export interface SolveResult {
  /** Recomputed from `routes` by the same code as `check`. */
  cost: number;
  /** Each route's stops in order: node positions in the input, counted from 0, without the depot. */
  routes: number[][];
  iterations: number;
  /** Wall time from the call to the checked plan. */
  seconds: number;
  seed: number;
  threads: number;
  stopReason: StopReason;
  /** Only with a `heuristic`: the calls that it completed. At 0 the search ended first, and the plan owes nothing to it. */
  heuristicCalls?: number;
}

/** A heuristic that fails in mid-search rejects with this, so that the work done until then is not lost. */
export interface SolveError extends AilsError {
  best?: SolveResult;
}
