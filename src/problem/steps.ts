import { setImmediate } from "node:timers/promises";

/** Long work that yields now and then, so that one piece of code serves blocking and non-blocking callers. */
export type Steps<Result = void> = Generator<void, Result, void>;

const SLICE_MILLISECONDS = 3;
export const ITEMS_PER_STEP = 8192;

/** Calls `work` on consecutive ranges that cover 0 to `count`, yielding between them. `weight` is the size of one item. */
export function* inRanges(count: number, work: (start: number, end: number) => void, weight = 1): Steps {
  const stride = Math.ceil(ITEMS_PER_STEP / weight);
  for (let start = 0; start < count; start += stride) {
    if (start > 0) yield;
    work(start, Math.min(count, start + stride));
  }
}

export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Starts at once, and lets the event loop turn every few milliseconds. */
export async function runInSlices<Result>(steps: Steps<Result>): Promise<Result> {
  let sliceStart = performance.now();
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE_MILLISECONDS) continue;
    await setImmediate();
    sliceStart = performance.now();
  }
}
