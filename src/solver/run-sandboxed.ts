import { faultToError } from "../sandbox/fault.ts";
import type { Heuristic } from "../sandbox/heuristic.ts";
import { emptyOutcome, type SearchOutcome, type SearchRequest, type Stage } from "../sandbox/protocol.ts";
import { SearchProcess } from "../sandbox/search-process.ts";
import { onAbort } from "./callbacks.ts";
import type { NativeProblem, NativeSettings } from "./native.ts";
import { type RunHooks, type RunOutcome, runNative } from "./run.ts";
import { SetUpGuard } from "./set-up-guard.ts";
import { afterSpending, SHORTEST_SECONDS } from "./settings.ts";
import { StartQueue } from "./start-queue.ts";

const starts = new StartQueue();

/**
 * In a child process, which is gone by the time this settles. If the time limit or an abort comes before the child
 * has a plan, the first plan is built in this process instead: that needs no heuristic.
 */
export async function runSandboxed(
  problem: NativeProblem,
  settings: NativeSettings,
  heuristic: Heuristic,
  hooks: RunHooks,
): Promise<RunOutcome> {
  const { plan, status, fault, heuristicCalls = 0 } = await runChild({ problem, settings, heuristic }, hooks);
  if (fault) return { plan, status, heuristicCalls, fault: faultToError(heuristic.name, fault) };
  const outcome = plan ? { plan, status } : await runNative(problem, { ...settings, seconds: SHORTEST_SECONDS }, hooks);
  // The child calls it an abort also when the clock made this process give up.
  const cause = hooks.signal?.aborted ? "aborted" : "time";
  const stopReason = status.stopReason === "aborted" ? cause : status.stopReason;
  return { plan: outcome.plan, status: { ...outcome.status, stopReason }, heuristicCalls };
}

async function runChild(request: SearchRequest, { signal, onStatus }: RunHooks): Promise<SearchOutcome> {
  const queuedAt = performance.now();
  const guard = new SetUpGuard(request.settings.seconds, signal);
  const leaveQueue = await starts.enter(guard.giveUp);
  const child = new SearchProcess();
  const stop = new AbortController();
  const forget = onAbort(signal, () => stop.abort());
  const onStage = (stage: Stage): void => {
    leaveQueue();
    guard.reach(stage);
  };
  try {
    const unstarted = emptyOutcome();
    if (guard.giveUp.aborted) return { ...unstarted, status: { ...unstarted.status, stopReason: "aborted" } };
    const settings = afterSpending(request.settings, (performance.now() - queuedAt) / 1000);
    const options = { signal: stop.signal, abandon: guard.giveUp, onProgress: onStatus, onStage };
    return await child.run({ ...request, settings }, options);
  } finally {
    leaveQueue();
    forget();
    guard.dispose();
    await child.close();
  }
}
