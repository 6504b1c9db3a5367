import { once } from "node:events";
import { Worker } from "node:worker_threads";

/** Positions in the memory that the two threads share. */
export const BEAT = 0;
export const RESIDENT_LIMIT_MEGABYTES = 1;

export interface WatchdogData {
  /** `BEAT` rises by one as untrusted work starts and as it ends, so it is odd during it. */
  shared: Int32Array;
  parent: number;
}

/**
 * A thread that kills this process when its parent is gone, or when one stretch of untrusted work takes too much time
 * or memory. It holds where isolated-vm's limits do not, and costs a call two writes to memory.
 */
export class Watchdog {
  readonly #shared = new Int32Array(new SharedArrayBuffer(8));

  /** Resolves once the thread is running. */
  static async start(parent: number): Promise<Watchdog> {
    const watchdog = new Watchdog();
    const workerData: WatchdogData = { shared: watchdog.#shared, parent };
    await once(new Worker(new URL("watchdog-thread.js", import.meta.url), { workerData }), "message");
    return watchdog;
  }

  /** Lets the process grow by so much from its present size. */
  allowGrowth(megabytes: number): void {
    this.#shared[RESIDENT_LIMIT_MEGABYTES] = process.memoryUsage.rss() / 2 ** 20 + megabytes;
  }

  guard<Result>(work: () => Result): Result {
    this.#shared[BEAT]++;
    try {
      return work();
    } finally {
      this.#shared[BEAT]++;
    }
  }
}
