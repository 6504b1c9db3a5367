import type { MatrixLayout } from "./layouts.ts";

/** How coordinates give distances. `att` and `geo` are TSPLIB's; `greatCircle` takes latitude and longitude, and gives metres. */
export type Metric = (typeof METRICS)[number];
export const METRICS = ["euclidean", "manhattan", "greatCircle", "att", "geo"] as const;

/** What is done to each distance. `nearest` is floor(d + 0.5). */
export type Rounding = (typeof ROUNDINGS)[number];
export const ROUNDINGS = ["none", "nearest", "up"] as const;

/** A routing problem, as plain data. A node is a position in the arrays, counted from 0. */
export interface Problem {
  name?: string;
  /** A pair for each node, nested or flat: [x, y], or [latitude, longitude]. Beside a matrix they only serve for drawing. */
  coordinates?: ArrayLike<ArrayLike<number>> | ArrayLike<number>;
  /** From row to column, nested or flat. null, Infinity or a huge marker means no road. The diagonal is not read. */
  matrix?: ArrayLike<ArrayLike<number | null>> | ArrayLike<number | null>;
  /** For a symmetric matrix given as one triangle, under TSPLIB's name for it. "FULL_MATRIX" unless given. */
  matrixLayout?: MatrixLayout;
  /** "euclidean" unless given. */
  metric?: Metric;
  /** "none" unless given. */
  round?: Rounding;
  /** One for each node. The depot's is 0. */
  demands: ArrayLike<number>;
  capacity: number;
  /** The depot's position: 0 unless given. */
  depot?: number;
  /** The most routes that a plan may have. */
  vehicles?: number;
  /** Limits each route's length plus `serviceTime` for each of its stops. */
  maxDistance?: number;
  /** Counts toward `maxDistance`, never toward the cost. */
  serviceTime?: number;
  /** Routes end at their last stop. */
  openRoutes?: boolean;
  /** Your own label for each node, for messages and plan files. */
  ids?: readonly (string | number)[];
}

export type NormalMetric = Metric | "rounded" | "ceiling" | "roundedManhattan" | "matrix";

/**
 * A validated problem that shares no array with its source and survives a structured clone. The addon takes it as it is.
 *
 * The depot is node 0 here: it has traded places with the input's first node, in every array. `swapDepot` converts
 * between these nodes and input positions, which is what routes hold everywhere outside the search.
 */
export interface NormalProblem {
  name?: string;
  /** Nodes, with the depot. */
  size: number;
  /** The depot's position in the input. */
  depot: number;
  metric: NormalMetric;
  /** The rounding in force, already part of `metric` or applied to `matrix`. */
  round: Rounding;
  /** Two numbers a node. May be absent beside a matrix. */
  coordinates?: Float64Array;
  /** Whether coordinates are latitude and longitude in decimal degrees. */
  geographic: boolean;
  /** Row after row, with a zero diagonal and Infinity for no road. */
  matrix?: Float64Array;
  /** Whole numbers with a total below 2^53: the input's, times `demandScale`. */
  demands: Float64Array;
  capacity: number;
  demandScale: number;
  vehicles?: number;
  maxDistance?: number;
  serviceTime: number;
  openRoutes: boolean;
  ids?: (string | number)[];
}

/** Turns an input position into a node of the normal form, or back: the swap is its own inverse. */
export function swapDepot(problem: { depot: number }, node: number): number {
  if (node === 0) return problem.depot;
  return node === problem.depot ? 0 : node;
}

/** The user's label for the node at an input position, or else the position. */
export function idAt(problem: NormalProblem, position: number): string | number {
  return problem.ids?.[swapDepot(problem, position)] ?? position;
}

/** A load of the normal form, in the input's units. */
export function inputLoad(problem: NormalProblem, load: number): number {
  return problem.demandScale === 1 ? load : Number((load / problem.demandScale).toPrecision(15));
}
