import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { MAX_THREADS } from "../../solver/settings.ts";

/** Positions in the memory that the watchdog shares with the searching threads. */
export const RESIDENT_LIMIT_MEGABYTES = 0;
export const THREADS = 1;
/** Each thread writes to a cache line of its own. */
export const beatOf = (thread: number): number => 32 * (thread + 1);

export interface WatchdogData {
  /** A thread's beat rises by one as untrusted work starts and as it ends, so it is odd during it. */
  shared: Int32Array;
  parent: number;
}

/** Shows the watchdog when one thread does untrusted work. It costs a call two writes to memory. */
export class Guard {
  readonly #shared: Int32Array;
  readonly #beat: number;

  constructor(shared: Int32Array, thread: number) {
    this.#shared = shared;
    this.#beat = beatOf(thread);
  }

  guard<Result>(work: () => Result): Result {
    this.#shared[this.#beat]++;
    try {
      return work();
    } finally {
      this.#shared[this.#beat]++;
    }
  }
}

/**
 * A thread that kills this process when its parent is gone, or when one stretch of untrusted work takes too much time
 * or memory. It holds where isolated-vm's limits do not.
 */
export class Watchdog {
  /** For each thread's `Guard`. */
  readonly shared = new Int32Array(new SharedArrayBuffer(4 * beatOf(MAX_THREADS)));

  /** Resolves once the thread is running. */
  static async start(parent: number): Promise<Watchdog> {
    const watchdog = new Watchdog();
    const workerData: WatchdogData = { shared: watchdog.shared, parent };
    await once(new Worker(new URL("watchdog-thread.js", import.meta.url), { workerData }), "message");
    return watchdog;
  }

  /** Watches so many threads, and lets the process grow from its present size by so much for each. */
  watch(threads: number, megabytesEach: number): void {
    this.shared[RESIDENT_LIMIT_MEGABYTES] = process.memoryUsage.rss() / 2 ** 20 + threads * megabytesEach;
    this.shared[THREADS] = threads;
  }
}
