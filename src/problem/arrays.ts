import { AilsError } from "./error.ts";
import { MAX_COORDINATE } from "./limits.ts";
import { swapDepot } from "./problem.ts";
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

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function nodeError(nodes: Nodes, position: number, cause: string): AilsError {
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
  const { list, nested } = readList("coordinates", source);
  if (list.length !== (nested ? 1 : 2) * nodes.size) {
    throw wrongLength("coordinates", list, nodes, `${nodes.size} pairs, or ${2 * nodes.size} numbers in one list`);
  }
  const points = new Float64Array(2 * nodes.size);
  const limits = geographic ? [90, 360] : [MAX_COORDINATE, MAX_COORDINATE];
  yield* inRanges(nodes.size, (start, end) => {
    for (let position = start; position < end; position++) {
      const pair = nested ? rowOf("coordinates", list[position], 2, nodes, position) : list;
      const offset = nested ? 0 : 2 * position;
      for (let axis = 0; axis < 2; axis++) {
        const value = pair[offset + axis];
        if (typeof value !== "number" || !(Math.abs(value) <= limits[axis])) {
          const what = (geographic ? ["latitude", "longitude"] : ["x", "y"])[axis];
          const range = `within ±${geographic ? limits[axis] : MAX_COORDINATE.toExponential()}`;
          throw nodeError(nodes, position, `needs a number ${range} as its ${what}, but it is ${show(value)}.`);
        }
        points[2 * swapDepot(nodes, position) + axis] = value + 0;
      }
    }
  });
  return points;
}

/** Tells rows from one flat list. */
export function readList(key: string, list: unknown): { list: ArrayLike<unknown>; nested: boolean } {
  if (!isList(list)) throw new AilsError("BAD_INPUT", `${key} must be an array, but it is ${show(list)}.`);
  return { list, nested: typeof list[0] === "object" && list[0] !== null };
}

export function wrongLength(key: string, list: ArrayLike<unknown>, nodes: Nodes, needed: string): AilsError {
  const cause = `${key} has ${list.length} entries, but ${nodes.size} demands need ${needed}.`;
  return new AilsError("BAD_INPUT", `${cause} Both count the depot.`);
}

export function rowOf(key: string, row: unknown, width: number, nodes: Nodes, position: number): ArrayLike<unknown> {
  if (isList(row) && row.length === width) return row;
  const found = isList(row) ? `has ${row.length}` : `is ${show(row)}`;
  throw nodeError(nodes, position, `needs an array of ${width} numbers in ${key}, but its entry ${found}.`);
}
