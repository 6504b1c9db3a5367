/** A moment at which the best cost fell. */
export interface TracePoint {
  seconds: number;
  iterations: number;
  cost: number;
}

const NUMBERS_PER_POINT = 3;

/** Unpacks `NativeSearch.trace()`. */
export function toTrace(packed: Float64Array): TracePoint[] {
  const points: TracePoint[] = [];
  for (let at = 0; at < packed.length; at += NUMBERS_PER_POINT) {
    points.push({ seconds: packed[at], iterations: packed[at + 1], cost: packed[at + 2] });
  }
  return points;
}
