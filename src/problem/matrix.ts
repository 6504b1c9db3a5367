import { isList, type Nodes, nodeError, readList, rowOf, wrongLength } from "./arrays.ts";
import { AilsError } from "./error.ts";
import { columnRange, entryCount, MATRIX_LAYOUTS, type MatrixLayout } from "./layouts.ts";
import { type Rounding, swapDepot } from "./problem.ts";
import { show, showNode } from "./show.ts";
import { inRanges, type Steps } from "./steps.ts";

/** Matrix entries from here up always mean no road, as do the largest 32-bit integers. */
const CERTAIN_MARKER = 1e15;
const INTEGER_MARKERS = [2 ** 31 - 1, 2 ** 32 - 1];
/** Entries from here up mean no road if they dwarf every entry below, by `MARKER_GAP` times. */
const POSSIBLE_MARKER = 999_999_999;
const MARKER_GAP = 100;

export function* copyMatrix(source: unknown, layout: MatrixLayout, nodes: Nodes, round: Rounding): Steps<Float64Array> {
  const { size } = nodes;
  const { list, nested } = readList("matrix", source);
  const skippedRows = checkShape(list, nested, layout, nodes);
  const isTriangle = layout !== "FULL_MATRIX";
  const matrix = new Float64Array(size * size);
  let longestRoad = 0;
  let smallestMarker = Infinity;
  let entriesRead = 0;
  const copyRow = (from: number): void => {
    const [first, end] = columnRange(layout, size, from);
    if (first === end) return;
    const row = nested ? rowOf("matrix", list[from - skippedRows], end - first, nodes, from) : list;
    const offset = (nested ? 0 : entriesRead) - first;
    const origin = swapDepot(nodes, from);
    entriesRead += end - first;
    for (let to = first; to < end; to++) {
      if (to === from) continue;
      const entry = row[offset + to];
      let length = typeof entry === "number" && entry >= 0 ? entry + 0 : noRoad(entry, nodes, from, to);
      if (length < POSSIBLE_MARKER) longestRoad = Math.max(longestRoad, length);
      else if (length >= CERTAIN_MARKER || INTEGER_MARKERS.includes(length)) length = Infinity;
      else smallestMarker = Math.min(smallestMarker, length);
      if (round !== "none") length = round === "up" ? Math.ceil(length) : Math.floor(length + 0.5);
      matrix[origin * size + swapDepot(nodes, to)] = length;
      if (isTriangle) matrix[swapDepot(nodes, to) * size + origin] = length;
    }
  };
  const copyRows = (start: number, end: number): void => {
    for (let from = start; from < end; from++) copyRow(from);
  };
  yield* inRanges(size, copyRows, size);
  if (smallestMarker < Infinity && longestRoad > 0 && smallestMarker >= MARKER_GAP * longestRoad) {
    yield* inRanges(matrix.length, (start, end) => {
      for (let index = start; index < end; index++) if (matrix[index] >= POSSIBLE_MARKER) matrix[index] = Infinity;
    });
  }
  return matrix;
}

/** A triangle without its diagonal has one empty row, which may be left out. Returns 1 if the first row is. */
function checkShape(list: ArrayLike<unknown>, nested: boolean, layout: MatrixLayout, nodes: Nodes): number {
  const { size } = nodes;
  if (!MATRIX_LAYOUTS.includes(layout)) {
    throw new AilsError("BAD_INPUT", `matrixLayout must be one of ${MATRIX_LAYOUTS.join(", ")}, not ${show(layout)}.`);
  }
  const count = entryCount(layout, size);
  const hasEmptyRow = 2 * count < size * size;
  const width = (row: unknown): number => (isList(row) ? row.length : 0);
  const isRagged = nested && Math.min(width(list[0]), width(list[list.length - 1])) <= 1 && size > 2;
  if (layout === "FULL_MATRIX" && isRagged) {
    throw new AilsError("BAD_INPUT", 'matrix is not square. For a triangle, give matrixLayout, such as "LOWER_ROW".');
  }
  if (list.length === (nested ? size : count)) return 0;
  if (nested && hasEmptyRow && list.length === size - 1) return columnRange(layout, size, 0)[1] === 0 ? 1 : 0;
  throw wrongLength("matrix", list, nodes, `${size} rows, or ${count} numbers in one list, as ${layout}`);
}

function noRoad(entry: unknown, nodes: Nodes, from: number, to: number): number {
  if (entry === null) return Infinity;
  const advice = "Give a number of 0 or more, or null for no road.";
  throw nodeError(nodes, from, `has a distance to ${showNode(nodes.ids?.[to], to)} that is ${show(entry)}. ${advice}`);
}
