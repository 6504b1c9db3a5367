/** The two places where a search can run. Both end with the same kind of outcome. */
import { AilsError } from "../problem/error.ts";
import type { Heuristic } from "../sandbox/heuristic.ts";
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

/** In a child process, which is gone by the time this settles. */
export async function runSandboxed(
  problem: NativeProblem,
  settings: NativeSettings,
  heuristic: Heuristic,
  hooks: RunHooks,
): Promise<RunOutcome> {
  const [{ SearchProcess }, { faultToError }] = await Promise.all([
    import("../sandbox/search-process.ts"),
    import("../sandbox/fault.ts"),
  ]);
  const child = new SearchProcess();
  const stop = new AbortController();
  const forget = onAbort(hooks.signal, () => stop.abort());
  try {
    const request = { problem, settings, heuristic };
    const { plan, status, fault } = await child.run(request, { signal: stop.signal, onProgress: hooks.onStatus });
    return { plan, status, fault: fault && faultToError(heuristic.name, fault) };
  } finally {
    forget();
    await child.close();
  }
}
