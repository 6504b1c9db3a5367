import { loadAddon } from "../../solver/addon.ts";
import type { NativeProblem, NativeSearch, NativeSettings } from "../../solver/native.ts";
import { afterSpending } from "../../solver/settings.ts";
import { type ChildMessage, emptyOutcome, type SearchOutcome } from "../protocol.ts";
import { cpuSeconds } from "./clock.ts";

export const PROGRESS_MILLISECONDS = 50;

/** Resolves once the message has left this process. */
export function send(message: ChildMessage): Promise<void> {
  return new Promise((resolve) => process.send?.(message, () => resolve()));
}

/** One request while it runs in the child. */
export class Task {
  readonly problem: NativeProblem;
  readonly settings: NativeSettings;
  readonly #askedAt: number;
  readonly #cpuAtStart = cpuSeconds();
  #search?: NativeSearch;
  #stopped = false;
  #delaySeconds = 0;

  constructor(problem: NativeProblem, settings: NativeSettings, askedAt: number) {
    this.problem = problem;
    this.settings = settings;
    this.#askedAt = askedAt;
  }

  /** Makes the search, with what is left of the wall time. */
  createSearch(): NativeSearch {
    const { Search } = loadAddon();
    this.#delaySeconds = Math.max(0, Date.now() - this.#askedAt) / 1000;
    this.#search = new Search(this.problem, afterSpending(this.settings, this.#delaySeconds));
    if (this.#stopped) this.#search.stop();
    return this.#search;
  }

  stop(): void {
    this.#stopped = true;
    this.#search?.stop();
  }

  /** The result so far. Its trace counts seconds from the request, as the budget does. */
  outcome(): SearchOutcome {
    const spent = cpuSeconds() - this.#cpuAtStart;
    const search = this.#search;
    if (search === undefined) return { ...emptyOutcome(), cpuSeconds: spent };
    const trace = search.trace().map((value, index) => (index % 3 === 0 ? value + this.#delaySeconds : value));
    return { plan: search.best(), status: search.status(), trace, cpuSeconds: spent };
  }

  dispose(): void {
    this.#search?.dispose();
  }
}
