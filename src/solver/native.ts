/** The addon's interface. `native/binding` implements it. */
import type { Preset, StopReason } from "./types.ts";

export type NativeMetric =
  | "euclidean" // not rounded
  | "rounded" // floor(d + 0.5)
  | "ceiling"
  | "manhattan" // not rounded
  | "roundedManhattan"
  | "att" // TSPLIB's pseudo-Euclidean distance
  | "geo" // TSPLIB's GEO: (latitude, longitude) as DDD.MM
  | "greatCircle" // (latitude, longitude) in degrees; metres on a sphere of radius 6,371,008.8 m
  | "matrix";

/** Node 0 is the depot. The search reads the arrays on its own thread: leave them alone until it ends. */
export interface NativeProblem {
  metric: NativeMetric;
  /** Two numbers a node. Not read for a matrix. */
  coordinates?: Float64Array;
  /** Row after row, from row to column. Infinity stands for no road. The diagonal is not read. */
  matrix?: Float64Array;
  /** Whole numbers, as is the capacity, with a total below 2^53. */
  demands: Float64Array;
  capacity: number;
  vehicles?: number;
  /** Limits a route's length plus `serviceTime` for each stop, to a relative 1e-10. */
  maxDistance?: number;
  serviceTime?: number;
  /** The way back to the depot is free, and counts toward no limit. */
  openRoutes?: boolean;
}

/** At least one of the three budgets is needed. The first one spent ends the search. */
export interface NativeSettings {
  preset: Preset;
  /** A whole number from 0 to 2^53 − 1. */
  seed: number;
  /** From 1 to 1,024. With an iteration budget, the same seed and thread count give the same plan. */
  threads?: number;
  /** Wall time from the constructor's call. */
  seconds?: number;
  /** CPU time of the first searching thread, from `run` or `start`. It includes a heuristic run on that thread. */
  cpuSeconds?: number;
  /** When given, it alone paces the search, so that a seed gives one plan. */
  iterations?: number;
  /** Stop after this long with no better plan. */
  stallSeconds?: number;
  /** Stop at this cost or less. */
  targetCost?: number;
  /** A plan to start from, as `NativePlan.tour`. It may lack customers or break limits, but repeats none. */
  initial?: Int32Array;
}

export interface NativeStatus {
  iterations: number;
  /** Of the best feasible plan, to about nine digits when distances are fractional. Infinity before there is one. */
  cost: number;
  routeCount: number;
  /** Absent while the search runs. */
  stopReason?: StopReason;
}

export interface NativePlan {
  /** The routes one after another, in the problem's ids, each followed by a 0. */
  tour: Int32Array;
  /** False when no plan within the limits has been found: `tour` is then the current attempt. */
  feasible: boolean;
  /** The problem was small enough to try every plan, and none is feasible. */
  impossible?: true;
}

/**
 * Arrays that the engine keeps equal to the current plan between steps, writing only what changed and never reading.
 * Nodes have the engine's ids, and 0 stands for the depot. All but `state` have one entry more than there are nodes.
 */
export interface NativeMirror {
  /** For the coming step: how many to remove, a random customer to start from, the progress, routes in use, the last gain. */
  state: Float64Array;
  next: Int32Array;
  previous: Int32Array;
  route: Int32Array;
  /** By route id. Ids are not dense: an unused one has size 0. */
  routeLoad: Float64Array;
  routeSize: Int32Array;
  routeFirst: Int32Array;
  routeLast: Int32Array;
}

/** One search. Drive it with `run`, or with `start` and `step`. Misuse throws a TypeError, RangeError or Error. */
export interface NativeSearch {
  /**
   * Sets up and searches on a thread of its own, with the native ruin. A first plan is built even if the budget is
   * spent, and a crude one if `stop` comes during set-up. The pending call keeps the event loop alive, and the process may exit during it.
   */
  run(done: (error: Error | null) => void): void;
  /** Asks `run` to end soon, or makes the next `step` the last. */
  stop(): void;

  /** Sets up and builds the first plan on the calling thread, then fills the mirror. False if the search is already over. */
  start(mirror: NativeMirror): boolean;
  /** After `start`: the problem's id of each engine id. */
  problemIds(): Int32Array;
  /** After `start`: each node's `count` nearest other customers, nearest first, a row a node. `count` is below the number of customers. */
  neighbours(count: number): Int32Array;
  /**
   * Removes the first `length` of `customers` (engine ids), finishes the iteration and updates the mirror. Repeats are
   * dropped; the depot or an unknown id is a RangeError that changes nothing. False once the search is over.
   */
  step(customers: Int32Array, length: number): boolean;
  /**
   * With several threads, `start` and `step` are those of thread 0, and each other thread needs a `NativeSeat`.
   * After `start`, this gives the number by which the seats find the search. Keep the search until they have all ended.
   */
  share(): number;
  /** After `start`: ends the search for every thread at once, when this one cannot go on. The last round's gains are lost. */
  abandon(): void;

  /** Cheap, and safe during `run`. */
  status(): NativeStatus;
  /** Each fall of the best cost, thinned to about 30 a decade of time: seconds, iterations, cost, and so on. Not during `run`. */
  trace(): Float64Array;
  /** The best plan so far. O(n), and not during `run`. */
  best(): NativePlan;
  /** Frees the engine's memory now, without waiting for the garbage collector. Not during `run`. */
  dispose(): void;
}

/**
 * One further thread of a stepped search, for a worker thread. It needs a mirror of its own, which shows the whole
 * instance under the search's ids. In each round a thread edits one group of routes, and sees the others as they were
 * when the round began; a step leaves their customers where they are. At the end of a round, `start` and `step` block
 * until every thread has arrived, here and on the search itself.
 */
export interface NativeSeat extends Pick<NativeSearch, "start" | "step"> {
  /** As on the search, at any time. It also happens if the seat's worker ends first. */
  abandon(): void;
}

export interface NativeAddon {
  /** Kills this child process and waits for it when the calling thread ends. Call the result once the child has exited. */
  ownChild(pid: number): () => void;
  Seat: new (shared: number, thread: number) => NativeSeat;
  Search: new (problem: NativeProblem, settings: NativeSettings) => NativeSearch;
}
