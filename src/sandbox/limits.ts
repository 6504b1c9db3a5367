/** What a heuristic may use. docs/sandbox.md states these. */

/** For one call, and for loading the file. */
export const TIME_LIMIT_SECONDS = 2;
export const TIMEOUT_MESSAGE = `loading, and each call, may take ${TIME_LIMIT_SECONDS} s.`;

/** isolated-vm's own timer finds the line of an endless loop but doubles the cost of a crossing, so only early calls get it. */
export const TIMED_CALLS = 10_000;

/** The isolate's heap and typed arrays. It grows with the problem, so that a few arrays by node always fit. */
export function memoryLimitMegabytes(size: number): number {
  return 64 + Math.floor(size / 4096);
}
