import type { ErrorCode } from "../problem/error.ts";
import type { NativePlan, NativeProblem, NativeSettings, NativeStatus } from "../solver/native.ts";
import type { Fault } from "./fault.ts";
import type { Heuristic } from "./heuristic.ts";

export interface SearchRequest {
  problem: NativeProblem;
  /** Names the problem's content. The child keeps a few recent problems by key, and those are not sent again. */
  problemKey?: string;
  /** `seconds` counts from the call of `run`, so it includes starting the child. */
  settings: NativeSettings;
  /** Without one, the native ruin runs and isolated-vm is not needed. */
  heuristic?: Heuristic;
  /** Keep what the heuristic's first so many calls selected. */
  recordedCalls?: number;
}

export interface SearchOutcome {
  /** The best plan. After a fault, the best that was saved; absent if the fault came before the first plan. */
  plan?: NativePlan;
  /** Describes `plan`. It has a `stopReason` unless there is a fault. */
  status: NativeStatus;
  /** As `NativeSearch.trace`. */
  trace: Float64Array;
  /** CPU time that the child spent on this request. */
  cpuSeconds: number;
  /** The calls that the heuristic completed, on all threads. */
  heuristicCalls?: number;
  /** The mean cost of a call of the heuristic, with the crossing into the isolate. */
  microsecondsPerCall?: number;
  /** For each recorded call, the customers in the problem's ids, without repeats. */
  selections?: number[][];
  fault?: Fault;
}

/** How far a search with a heuristic has come. */
export type Stage =
  | "starting" // the process, the compiler, the isolate and the heuristic's top level
  | "building" // the engine sets up and builds the first plan
  | "preparing" // that plan is saved; the heuristic's view and further threads are made
  | "searching";

export type ParentMessage =
  | (Omit<SearchRequest, "problem"> & {
      type: "run";
      /** Absent when the child holds it under `problemKey`. Its matrix comes before it, in parts. */
      problem?: NativeProblem;
      /** When `run` was called, as `Date.now()`. */
      askedAt: number;
    })
  | { type: "matrixPart"; values: Float64Array; offset: number; total: number }
  | { type: "stop" };

export type ChildMessage =
  | { type: "stage"; stage: Stage }
  | { type: "progress"; status: NativeStatus; heuristicCalls?: number }
  | { type: "saved"; outcome: SearchOutcome }
  | { type: "done"; outcome: SearchOutcome; heldKeys: string[] }
  | { type: "failed"; code: ErrorCode; message: string };

/** What the watchdog writes to stderr before it kills the child. */
export const LAST_WORDS = { timeout: "watchdog: time limit", memory: "watchdog: memory limit" } as const;

export const INSTALL_ADVICE =
  "Heuristics need the optional package isolated-vm. Install it with `npm install isolated-vm`.";

/** The outcome of a search that has not started. */
export function emptyOutcome(): SearchOutcome {
  const status = { iterations: 0, cost: Number.POSITIVE_INFINITY, routeCount: 0 };
  return { status, trace: new Float64Array(), cpuSeconds: 0 };
}
