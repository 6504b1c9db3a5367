import { AilsError } from "../problem/error.ts";
import type { NativeStatus } from "../solver/native.ts";
import { ChildHandle } from "./child-handle.ts";
import { checkParameters } from "./parameters.ts";
import { emptyOutcome, type SearchOutcome, type SearchRequest, type Stage } from "./protocol.ts";

export interface RunOptions {
  /** Ends the search early. The outcome then has the best plan so far, and the stop reason "aborted". */
  signal?: AbortSignal;
  /** Ends the search by killing the child at once. The outcome has the last saved plan, if there is one. */
  abandon?: AbortSignal;
  /** Called as a search with a heuristic reaches each stage after the first. Must not throw. */
  onStage?: (stage: Stage) => void;
  /** Called up to 20 times a second. If it throws, the search is ended and `run` rejects with that error. */
  onProgress?: (status: NativeStatus) => void;
  /** How long the child may go without finishing an iteration. The default leaves ample time for set-up. */
  patienceSeconds?: number;
}

const TICK_MILLISECONDS = 250;

/** After an abort, a child that is stuck in a call gets this long before its last saved plan is used. */
const ABORT_GRACE_MILLISECONDS = 70;

/**
 * Runs searches, one at a time, in a supervised child process that starts when needed and is replaced when lost.
 * Whatever a heuristic does, `run` resolves: a fault, or the child's death, is part of the outcome.
 */
export class SearchProcess {
  #child?: ChildHandle;
  #busy = false;

  /** The child's process id, while there is one. */
  get pid(): number | undefined {
    return this.#child?.usable ? this.#child.pid : undefined;
  }

  async run(request: SearchRequest, options: RunOptions = {}): Promise<SearchOutcome> {
    if (this.#busy) throw new AilsError("INTERNAL", "A search process runs one search at a time.");
    if (request.heuristic) checkParameters(request.heuristic);
    const askedAt = Date.now();
    if (!this.#child?.usable) this.#child = new ChildHandle();
    const child = this.#child;
    this.#busy = true;
    try {
      return await supervise(child, request, askedAt, options);
    } catch (error) {
      await child.kill();
      throw error;
    } finally {
      this.#busy = false;
    }
  }

  /** Ends the child, and any search that it is running. A later `run` starts another. */
  async close(): Promise<void> {
    await this.#child?.kill();
  }
}

async function supervise(
  child: ChildHandle,
  request: SearchRequest,
  askedAt: number,
  { signal, abandon, onStage, onProgress, patienceSeconds = 30 + request.problem.demands.length / 500 }: RunOptions,
): Promise<SearchOutcome> {
  let saved = emptyOutcome();
  let iterations = 0;
  let heuristicCalls: number | undefined;
  let idleTicks = 0;
  let abandoned = false;
  let grace: NodeJS.Timeout | undefined;

  // Ticks, not clock readings: time for which this process was suspended or blocked is not the child's fault.
  const overdue = (): boolean => idleTicks * TICK_MILLISECONDS > patienceSeconds * 1000;
  const deadline = setInterval(() => {
    idleTicks++;
    if (overdue()) void child.kill();
  }, TICK_MILLISECONDS);

  const abandonNow = (): void => {
    abandoned = true;
    void child.kill();
  };
  const abandonSoon = (): void => {
    if (!signal?.aborted || saved.plan === undefined) return;
    grace ??= setTimeout(abandonNow, ABORT_GRACE_MILLISECONDS);
  };
  const stop = (): void => {
    void child.send({ type: "stop" });
    abandonSoon();
  };

  try {
    return await new Promise<SearchOutcome>((resolve, reject) => {
      const report = (status: NativeStatus): void => {
        if (status.iterations > iterations) [iterations, idleTicks] = [status.iterations, 0];
        try {
          onProgress?.(status);
        } catch (error) {
          reject(error);
        }
      };
      child.listen({
        message(message) {
          if (message.type === "stage") return onStage?.(message.stage);
          if (message.type === "progress") {
            heuristicCalls = message.heuristicCalls;
            return report(message.status);
          }
          if (message.type === "failed") return reject(new AilsError(message.code, message.message));
          if (message.type === "done") return resolve(message.outcome);
          saved = message.outcome;
          heuristicCalls = saved.heuristicCalls;
          abandonSoon();
          report(saved.status);
        },
        ended(cause) {
          if (cause instanceof AilsError) return reject(cause);
          const status = { ...saved.status, iterations };
          const outcome = { ...saved, status, heuristicCalls };
          const { stopReason = "aborted" } = status;
          if (abandoned) return resolve({ ...outcome, status: { ...status, stopReason } });
          const message = `the search made no progress for ${Math.round(patienceSeconds)} s.`;
          resolve({ ...outcome, fault: overdue() ? { kind: "timeout", message } : cause });
        },
      });
      // The child ignores a stop that comes before the whole request.
      child.sendRequest(request, askedAt).then(() => signal?.aborted && stop(), reject);
      signal?.addEventListener("abort", stop);
      if (abandon?.aborted) abandonNow();
      abandon?.addEventListener("abort", abandonNow);
    });
  } finally {
    clearInterval(deadline);
    clearTimeout(grace);
    signal?.removeEventListener("abort", stop);
    abandon?.removeEventListener("abort", abandonNow);
    child.listen(undefined);
  }
}
