/** A search in this process. One with a heuristic, in `run-sandboxed.ts`, ends with the same kind of outcome. */
import { AilsError } from "../problem/error.ts";
import { loadAddon } from "./addon.ts";
import { onAbort } from "./callbacks.ts";
import type { NativePlan, NativeProblem, NativeSettings, NativeStatus } from "./native.ts";

export interface RunHooks {
  signal?: AbortSignal;
  onStatus?: (status: NativeStatus) => void;
}

export interface RunOutcome {
  /** Absent only when a fault came before the first plan. */
  plan?: NativePlan;
  status: NativeStatus;
  /** Only with a heuristic. */
  heuristicCalls?: number;
  fault?: AilsError;
}

const POLL_MILLISECONDS = 100;

/** On a thread of this process that the addon starts itself, so that libuv's pool stays free. */
export async function runNative(
  problem: NativeProblem,
  settings: NativeSettings,
  hooks: RunHooks,
): Promise<RunOutcome> {
  const { signal, onStatus } = hooks;
  const { Search } = loadAddon();
  const search = new Search(problem, settings);
  const finished = new Promise<Error | null>((resolve) => search.run(resolve));
  const forget = onAbort(signal, () => search.stop());
  const poll = onStatus && setInterval(() => onStatus(search.status()), POLL_MILLISECONDS);
  try {
    const cause = await finished;
    if (cause) throw new AilsError("INTERNAL", `The search failed: ${cause.message}`, {}, { cause });
    return { plan: search.best(), status: search.status() };
  } finally {
    clearInterval(poll);
    forget();
    search.dispose();
  }
}
