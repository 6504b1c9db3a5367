import type { NativeMetric, NativeMirror } from "../../solver/native.ts";

/** What the isolate is given. Every array lies in shared memory that holds a copy, never the engine's own data. */
export interface SharedView {
  mirror: NativeMirror;
  /** Where a call leaves its customers. */
  selection: Int32Array;
  /** A row a node, all of one length. */
  neighbours: Int32Array;
  metric: NativeMetric;
  /** By engine id, as are the coordinates and the matrix. */
  demands: Float64Array;
  coordinates?: Float64Array;
  matrix?: Float64Array;
  capacity: number;
  openRoutes: boolean;
}

/** Positions in `NativeMirror.state`. */
export const COUNT = 0;
export const START_CUSTOMER = 1;
export const PROGRESS = 2;
export const ROUTE_COUNT = 3;
export const LAST_GAIN = 4;
export const STATE_LENGTH = 5;

export function largestSelection(count: number): number {
  return 4 * count + 100;
}

/** Separates the kind, the message and the stack in the text that reports a fault. Only text leaves the isolate. */
export const FIELD_SEPARATOR = "\0";
