/** The two ways in which a caller's code meets a running search. */
import type { SolveProgress } from "./types.ts";

const listenersBySignal = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls `listener` on abort, or now if that has happened, and returns the function that forgets it. All searches that
 * share a signal share one event listener on it, because Node warns of a leak at the eleventh.
 */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  if (signal === undefined || signal.aborted) return () => {};
  const listeners = listenersBySignal.get(signal) ?? watch(signal);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function watch(signal: AbortSignal): Set<() => void> {
  const listeners = new Set<() => void>();
  listenersBySignal.set(signal, listeners);
  signal.addEventListener("abort", () => {
    for (const listener of listeners) listener();
  });
  return listeners;
}

/** Wraps `onProgress`, which runs from a timer where nothing could catch its error. After one failure it is not called again. */
export function guardProgress(onProgress: (progress: SolveProgress) => unknown): (progress: SolveProgress) => void {
  let hasFailed = false;
  const fail = (error: unknown): void => {
    if (hasFailed) return;
    hasFailed = true;
    const warning = new Error("onProgress failed, so the search goes on without it", { cause: error });
    if (error instanceof Error) warning.message += `: ${error.message}`;
    process.emitWarning(Object.assign(warning, { name: "AilsWarning" }));
  };
  return (progress) => {
    if (hasFailed) return;
    try {
      Promise.resolve(onProgress(progress)).catch(fail);
    } catch (error) {
      fail(error);
    }
  };
}
