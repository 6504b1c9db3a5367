import type { NativeSearch } from "../../solver/native.ts";
import { FaultError } from "../fault.ts";
import { cpuSeconds } from "./clock.ts";

/** Drives one search with one heuristic on the calling thread. It knows nothing of processes or messages. */
export class Stepper {
  /** The first calls' customers, in the problem's ids. */
  readonly selections: number[][] = [];
  readonly #search: NativeSearch;
  readonly #select: () => number;
  readonly #selection: Int32Array;
  readonly #recordedCalls: number;
  readonly #problemIds: Int32Array;
  #calls = 0;
  #callMilliseconds = 0;

  /** `select` fills the start of `selection`, and returns how far. */
  constructor(search: NativeSearch, select: () => number, selection: Int32Array, recordedCalls: number) {
    this.#search = search;
    this.#select = select;
    this.#selection = selection;
    this.#recordedCalls = recordedCalls;
    this.#problemIds = search.problemIds();
  }

  get microsecondsPerCall(): number | undefined {
    return this.#calls === 0 ? undefined : (1000 * this.#callMilliseconds) / this.#calls;
  }

  /** Iterates for about so long. False once the search is over. Throws a `FaultError`. */
  advance(milliseconds: number): boolean {
    const cpuAtStart = cpuSeconds();
    const start = performance.now();
    let now = start;
    let inCalls = 0;
    let calls = 0;
    let running = true;
    while (running && now - start < milliseconds) {
      const length = this.#select();
      inCalls += performance.now() - now;
      calls++;
      running = this.#step(length);
      now = performance.now();
    }
    // A CPU clock is too slow to read for each call, so wall time is scaled by the share of it that this process had.
    const share = Math.min(1, (1000 * (cpuSeconds() - cpuAtStart)) / (now - start));
    this.#callMilliseconds += inCalls * (share || 1);
    this.#calls += calls;
    return running;
  }

  #step(length: number): boolean {
    let running: boolean;
    try {
      running = this.#search.step(this.#selection, length);
    } catch (error) {
      throw error instanceof RangeError ? new FaultError("selection", error.message) : error;
    }
    if (this.selections.length < this.#recordedCalls) {
      this.selections.push(Array.from(new Set(this.#selection.subarray(0, length)), (id) => this.#problemIds[id]));
    }
    return running;
  }
}
