import { measureMemory } from "node:vm";

/** From this size on, the arrays that a search leaves behind are worth a collection. */
const LARGE_PROBLEM_NODES = 1000;

/**
 * V8 is in no hurry to free shared arrays. An eager measurement starts a collection on this thread, and needs no flag
 * that the isolate would also get.
 */
export function collectAfterSearch(size: number): void {
  if (size >= LARGE_PROBLEM_NODES) void measureMemory({ execution: "eager" });
}
