import type { NativeSeat } from "../../solver/native.ts";
import { FaultError } from "../fault.ts";
import { cpuSeconds } from "./clock.ts";

/** How long a thread iterates before it looks for a request to stop, and reports its progress. */
const SLICE_MILLISECONDS = 20;

/**
 * Reading the clock costs a good part of an iteration, so only the first call of each batch is timed. Batches grow
 * while they are quick, to a prime length, which a heuristic's own cycle is unlikely to share.
 */
const LONGEST_BATCH = 31;
const QUICK_BATCH_MILLISECONDS = 1;

/** Drives one thread of a search with one heuristic. It knows nothing of processes or messages. */
export class Stepper {
  /** The first calls' customers, in the engine's ids. */
  readonly selections: Int32Array[] = [];
  readonly #seat: NativeSeat;
  readonly #select: () => number;
  readonly #selection: Int32Array;
  readonly #recordedCalls: number;
  #calls = 0;
  #callMilliseconds = 0;
  #batch = 1;

  /** `select` fills the start of `selection`, and returns how far. */
  constructor(seat: NativeSeat, select: () => number, selection: Int32Array, recordedCalls = 0) {
    this.#seat = seat;
    this.#select = select;
    this.#selection = selection;
    this.#recordedCalls = recordedCalls;
  }

  get calls(): number {
    return this.#calls;
  }

  get microsecondsPerCall(): number | undefined {
    return this.#calls === 0 ? undefined : (1000 * this.#callMilliseconds) / this.#calls;
  }

  /** Iterates for a slice of time. False once the search is over. Throws a `FaultError`. */
  advance(): boolean {
    const cpuAtStart = cpuSeconds();
    const start = performance.now();
    let now = start;
    let inCalls = 0;
    let running = true;
    while (running && now - start < SLICE_MILLISECONDS) {
      const batchStart = now;
      const length = this.#select();
      const sample = performance.now() - batchStart;
      running = this.#step(length);
      let done = 1;
      for (; running && done < this.#batch; done++) running = this.#step(this.#select());
      inCalls += sample * done;
      now = performance.now();
      this.#batch = now - batchStart < QUICK_BATCH_MILLISECONDS ? Math.min(done + 1, LONGEST_BATCH) : (done + 1) >> 1;
    }
    // A CPU clock is too slow to read for each call, so wall time is scaled by the share of it that this process had.
    const share = Math.min(1, (1000 * (cpuSeconds() - cpuAtStart)) / (now - start));
    this.#callMilliseconds += inCalls * (share || 1);
    return running;
  }

  #step(length: number): boolean {
    let running: boolean;
    try {
      running = this.#seat.step(this.#selection, length);
    } catch (error) {
      throw error instanceof RangeError ? new FaultError("selection", error.message) : error;
    }
    this.#calls++;
    if (this.selections.length < this.#recordedCalls) this.selections.push(this.#selection.slice(0, length));
    return running;
  }
}
