import type { NativeMirror, NativeProblem, NativeSearch } from "../../solver/native.ts";
import { largestSelection, type SharedView, STATE_LENGTH } from "../guest/shared.ts";

const NEIGHBOUR_COUNT = 100;

/** A row of neighbours, and a generous bound on the other arrays by node. */
const BYTES_A_NODE = 4 * NEIGHBOUR_COUNT + 80;

/** The size that a problem's view will have. */
export function viewMegabytes({ demands, matrix }: NativeProblem): number {
  return Math.ceil((demands.length * BYTES_A_NODE + (matrix?.byteLength ?? 0)) / 2 ** 20);
}

const integers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));
const floats = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));

export function createMirror(size: number): NativeMirror {
  return {
    state: floats(STATE_LENGTH),
    next: integers(size + 1),
    previous: integers(size + 1),
    route: integers(size + 1),
    routeLoad: floats(size + 1),
    routeSize: integers(size + 1),
    routeFirst: integers(size + 1),
    routeLast: integers(size + 1),
  };
}

/** The view of a further thread: the same problem, with a plan and a selection of its own. */
export function forkView(view: SharedView): SharedView {
  return { ...view, mirror: createMirror(view.demands.length), selection: integers(view.selection.length) };
}

/** Copies the problem into shared memory under the ids of a search that has started. */
export function createView(problem: NativeProblem, search: NativeSearch, mirror: NativeMirror): SharedView {
  const ids = search.problemIds();
  const rows = search.neighbours(Math.min(NEIGHBOUR_COUNT, ids.length - 2));
  const neighbours = integers(rows.length);
  neighbours.set(rows);
  return {
    mirror,
    selection: integers(largestSelection(ids.length)),
    neighbours,
    metric: problem.metric,
    demands: renumber(problem.demands, ids, 1),
    coordinates: problem.coordinates && renumber(problem.coordinates, ids, 2),
    matrix: problem.matrix && renumberMatrix(problem.matrix, ids),
    capacity: problem.capacity,
    openRoutes: problem.openRoutes ?? false,
  };
}

function renumber(values: Float64Array, ids: Int32Array, width: number): Float64Array {
  const result = floats(ids.length * width);
  for (let node = 0; node < ids.length; node++) {
    for (let part = 0; part < width; part++) result[node * width + part] = values[ids[node] * width + part];
  }
  return result;
}

function renumberMatrix(matrix: Float64Array, ids: Int32Array): Float64Array {
  const size = ids.length;
  const result = floats(size * size);
  for (let from = 0; from < size; from++) {
    const row = ids[from] * size;
    // The diagonal may hold anything.
    for (let to = 0; to < size; to++) result[from * size + to] = from === to ? 0 : matrix[row + ids[to]];
  }
  return result;
}
