import { inRanges, type Steps } from "./steps.ts";

interface Triangle {
  /** Whether a row's entries come before its diagonal. */
  lower: boolean;
  diagonal: boolean;
}

/** TSPLIB's layouts of a symmetric matrix. One triangle by columns is the other by rows. */
const TRIANGLES = {
  LOWER_ROW: { lower: true, diagonal: false },
  UPPER_ROW: { lower: false, diagonal: false },
  LOWER_DIAG_ROW: { lower: true, diagonal: true },
  UPPER_DIAG_ROW: { lower: false, diagonal: true },
  LOWER_COL: { lower: false, diagonal: false },
  UPPER_COL: { lower: true, diagonal: false },
  LOWER_DIAG_COL: { lower: false, diagonal: true },
  UPPER_DIAG_COL: { lower: true, diagonal: true },
} satisfies Record<string, Triangle>;

export type MatrixLayout = "FULL_MATRIX" | keyof typeof TRIANGLES;
export const MATRIX_LAYOUTS = ["FULL_MATRIX", ...Object.keys(TRIANGLES)] as MatrixLayout[];

export function entryCount(layout: MatrixLayout, size: number): number {
  if (layout === "FULL_MATRIX") return size * size;
  return (size * (size + (TRIANGLES[layout].diagonal ? 1 : -1))) / 2;
}

/** The columns that a layout lists for a row: from the first, up to but not including the second. */
export function columnRange(layout: MatrixLayout, size: number, row: number): [start: number, end: number] {
  if (layout === "FULL_MATRIX") return [0, size];
  const { lower, diagonal } = TRIANGLES[layout];
  return lower ? [0, diagonal ? row + 1 : row] : [diagonal ? row : row + 1, size];
}

/** The full matrix, row after row, of `entryCount` entries in a layout. */
export function* expandLayout(entries: Float64Array, layout: MatrixLayout, size: number): Steps<Float64Array> {
  if (layout === "FULL_MATRIX") return entries;
  const matrix = new Float64Array(size * size);
  let next = 0;
  const fillRows = (start: number, end: number): void => {
    for (let row = start; row < end; row++) {
      const [first, last] = columnRange(layout, size, row);
      for (let column = first; column < last; column++) {
        matrix[row * size + column] = matrix[column * size + row] = entries[next++];
      }
    }
  };
  yield* inRanges(size, fillRows, size);
  return matrix;
}
