import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Fault } from "../fault.ts";
import type { SharedView } from "../guest/shared.ts";

/** What a worker thread needs to take its seat in one search. */
export interface SeatOrder {
  thread: number;
  /** From `NativeSearch.share`. */
  search: number;
  /** The compiled heuristic. */
  code: string;
  seed: number;
  /** Thread 0's. */
  view: SharedView;
  viewMegabytes: number;
  /** `Watchdog.shared`. */
  beats: Int32Array;
  /** Shared: each thread's iterations so far. */
  iterations: Float64Array;
}

/** Sent once the thread has left its seat. */
export interface SeatReport {
  fault?: Fault;
}

/** They last as long as the process, which is never shut down in order, so later searches need not wait for them. */
const workers: Promise<Worker>[] = [];

async function startWorker(): Promise<Worker> {
  const worker = new Worker(new URL("seat-thread.js", import.meta.url));
  await once(worker, "message");
  return worker;
}

/** The further threads of one search with a heuristic. The main thread is thread 0. */
export class Crew {
  readonly #workers: Promise<Worker[]>;
  readonly #iterations: Float64Array;
  #reports: Promise<SeatReport>[] = [];

  /** Starts the threads that are not running yet. */
  constructor(threads: number) {
    while (workers.length < threads - 1) workers.push(startWorker());
    this.#workers = Promise.all(workers.slice(0, threads - 1));
    // `ready` reports a failure, if the search gets that far.
    this.#workers.catch(() => {});
    this.#iterations = new Float64Array(new SharedArrayBuffer(8 * threads));
  }

  /** Of the further threads, including the round under way, which the engine has yet to count. */
  get iterations(): number {
    return this.#iterations.reduce((sum, count) => sum + count, 0);
  }

  /** Thread 0 must not step before this, or it could wait for ever for a thread that failed to start. */
  async ready(): Promise<void> {
    await this.#workers;
  }

  async seat(order: Omit<SeatOrder, "thread" | "iterations">): Promise<void> {
    this.#reports = (await this.#workers).map(async (worker, index) => {
      worker.postMessage({ ...order, thread: index + 1, iterations: this.#iterations } satisfies SeatOrder);
      const [report] = await once(worker, "message");
      return report;
    });
    // `finish` reports a failure.
    void Promise.allSettled(this.#reports);
  }

  /** Waits until all have left their seats, and gives the fault of the first that had one. */
  async finish(): Promise<Fault | undefined> {
    return (await Promise.all(this.#reports)).find(({ fault }) => fault)?.fault;
  }
}
