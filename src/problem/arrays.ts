import { AilsError } from "./error.ts";
import { MAX_COORDINATE } from "./limits.ts";
import { type Rounding, swapDepot } from "./problem.ts";
import { show, showNode } from "./show.ts";
import { inRanges, type Steps } from "./steps.ts";

/** What is needed to place a node in the normal form and to name it in a message. `ids` is in input order. */
export interface Nodes {
  size: number;
  depot: number;
  ids?: ArrayLike<string | number>;
}

/** Demands up to here cannot overflow when summed. */
const MAX_DEMAND = 1e300;

/** Matrix entries from here up always mean no road, as do the largest 32-bit integers. */
const CERTAIN_MARKER = 1e15;
const INTEGER_MARKERS = [2 ** 31 - 1, 2 ** 32 - 1];
/** Entries from here up mean no road if they dwarf every entry below, by `MARKER_GAP` times. */
const POSSIBLE_MARKER = 999_999_999;
const MARKER_GAP = 100;

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

function nodeError(nodes: Nodes, position: number, cause: string): AilsError {
  return new AilsError("BAD_INPUT", `${showNode(nodes.ids?.[position], position)} ${cause}`, { node: position });
}

export function* copyDemands(source: ArrayLike<unknown>, nodes: Nodes): Steps<Float64Array> {
  const demands = new Float64Array(nodes.size);
  yield* inRanges(nodes.size, (start, end) => {
    for (let position = start; position < end; position++) {
      const demand = source[position];
      if (typeof demand !== "number" || !(demand >= 0 && demand <= MAX_DEMAND))
        throw badDemand(nodes, position, demand);
      demands[swapDepot(nodes, position)] = demand + 0; // Turns -0 into 0, which hashes differently.
    }
  });
  if (demands[0] !== 0) {
    const advice = "Set it to 0, or say which node is the depot.";
    throw nodeError(nodes, nodes.depot, `is the depot, but has demand ${demands[0]}. ${advice}`);
  }
  return demands;
}

function badDemand(nodes: Nodes, position: number, demand: unknown): AilsError {
  if (typeof demand === "number" && demand < 0) {
    const cause = `has the negative demand ${demand}: pickups are not supported.`;
    return new AilsError("UNSUPPORTED", `${showNode(nodes.ids?.[position], position)} ${cause}`, { node: position });
  }
  return nodeError(nodes, position, `needs a finite number as its demand, but it is ${show(demand)}.`);
}

export function* copyCoordinates(source: unknown, nodes: Nodes, geographic: boolean): Steps<Float64Array> {
  const nested = isNested("coordinates", source, nodes.size, 2);
  const list = source as ArrayLike<unknown>;
  const points = new Float64Array(2 * nodes.size);
  const limits = geographic ? [90, 360] : [MAX_COORDINATE, MAX_COORDINATE];
  yield* inRanges(nodes.size, (start, end) => {
    for (let position = start; position < end; position++) {
      const pair = nested ? rowAt("coordinates", list, position, 2, nodes) : list;
      const offset = nested ? 0 : 2 * position;
      for (let axis = 0; axis < 2; axis++) {
        const value = pair[offset + axis];
        if (typeof value !== "number" || !(Math.abs(value) <= limits[axis])) {
          const what = (geographic ? ["latitude", "longitude"] : ["x", "y"])[axis];
          const range = `from -${limits[axis]} to ${limits[axis]}`;
          throw nodeError(nodes, position, `needs a number ${range} as its ${what}, but it is ${show(value)}.`);
        }
        points[2 * swapDepot(nodes, position) + axis] = value + 0;
      }
    }
  });
  return points;
}

export function* copyMatrix(source: unknown, nodes: Nodes, round: Rounding): Steps<Float64Array> {
  const { size } = nodes;
  const nested = isNested("matrix", source, size, size);
  const list = source as ArrayLike<unknown>;
  const matrix = new Float64Array(size * size);
  let longestRoad = 0;
  let smallestMarker = Infinity;
  const copyRows = (start: number, end: number): void => {
    for (let from = start; from < end; from++) {
      const row = nested ? rowAt("matrix", list, from, size, nodes) : list;
      const offset = nested ? 0 : from * size;
      const target = swapDepot(nodes, from) * size;
      for (let to = 0; to < size; to++) {
        if (to === from) continue;
        const entry = row[offset + to];
        let length = typeof entry === "number" && entry >= 0 ? entry + 0 : noRoad(entry, nodes, from, to);
        if (length < POSSIBLE_MARKER) longestRoad = Math.max(longestRoad, length);
        else if (length >= CERTAIN_MARKER || INTEGER_MARKERS.includes(length)) length = Infinity;
        else smallestMarker = Math.min(smallestMarker, length);
        if (round !== "none") length = round === "up" ? Math.ceil(length) : Math.floor(length + 0.5);
        matrix[target + swapDepot(nodes, to)] = length;
      }
    }
  };
  yield* inRanges(size, copyRows, size);
  if (smallestMarker < Infinity && longestRoad > 0 && smallestMarker >= MARKER_GAP * longestRoad) {
    yield* inRanges(matrix.length, (start, end) => {
      for (let index = start; index < end; index++) if (matrix[index] >= POSSIBLE_MARKER) matrix[index] = Infinity;
    });
  }
  return matrix;
}

function noRoad(entry: unknown, nodes: Nodes, from: number, to: number): number {
  if (entry === null) return Infinity;
  const advice = "Give a number of 0 or more, or mark a missing road with null or 2147483647.";
  throw nodeError(nodes, from, `has a distance to ${showNode(nodes.ids?.[to], to)} that is ${show(entry)}. ${advice}`);
}

/** Tells rows from one flat list, and checks the length. */
function isNested(key: string, source: unknown, size: number, width: number): boolean {
  if (!isList(source)) throw new AilsError("BAD_INPUT", `${key} must be an array, but it is ${show(source)}.`);
  const nested = typeof source[0] === "object" && source[0] !== null;
  if (source.length === (nested ? size : size * width)) return nested;
  const found = nested ? `${source.length} rows` : `${source.length} numbers`;
  const needed = `${size} rows of ${width}, or ${size * width} numbers in one list`;
  throw new AilsError("BAD_INPUT", `${key} has ${found}, but ${size} demands need ${needed}. Count the depot in both.`);
}

function rowAt(
  key: string,
  rows: ArrayLike<unknown>,
  position: number,
  width: number,
  nodes: Nodes,
): ArrayLike<unknown> {
  const row = rows[position];
  if (isList(row) && row.length === width) return row;
  const found = isList(row) ? `has ${row.length}` : `is ${show(row)}`;
  throw nodeError(nodes, position, `needs an array of ${width} numbers in ${key}, but its entry ${found}.`);
}
