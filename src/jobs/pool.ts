import pLimit, { type LimitFunction } from "p-limit";
import type { SearchRequest } from "../sandbox/protocol.ts";
import { SearchProcess } from "../sandbox/search-process.ts";
import { toTrace } from "../solver/trace.ts";
import { thisMachine } from "./machine.ts";
import type { Executor, Task, TaskOutcome } from "./task.ts";

/** A new child first runs this, so that its start does not come out of the time limit of whichever job is next. */
const WARM_UP: SearchRequest = {
  problem: {
    metric: "euclidean",
    coordinates: Float64Array.of(0, 0, 1, 1),
    demands: Float64Array.of(0, 1),
    capacity: 1,
  },
  settings: { preset: "default", seed: 1, iterations: 1 },
};

/** Loads the compiler and the sandbox, in the same way. */
const WARM_UP_HEURISTIC = { name: "warm-up", source: "export default (): number[] => [1];" };

interface Slot {
  child: SearchProcess;
  /** The problem that the child last searched, and so still holds. */
  problemKey?: string;
  hasSandbox?: boolean;
}

/** Runs tasks on long-lived child processes, which start when they are first needed. */
export class Pool implements Executor {
  readonly slots: number;
  readonly appetite: number;
  readonly #limit: LimitFunction;
  readonly #idle: Slot[] = [];
  readonly #running = new Set<Promise<unknown>>();

  constructor(slots: number) {
    this.slots = slots;
    this.appetite = slots;
    this.#limit = pLimit(slots);
  }

  execute(task: Task, signal: AbortSignal): Promise<TaskOutcome> {
    return new Promise((resolve, reject) => {
      // A task that is still waiting need not wait for its turn to be refused.
      const refuse = (): void => reject(signal.reason);
      signal.addEventListener("abort", refuse, { once: true });
      const ended = this.#limit(() => this.#search(task, signal))
        .then(resolve, reject)
        .finally(() => {
          signal.removeEventListener("abort", refuse);
          this.#running.delete(ended);
        });
      this.#running.add(ended);
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.#running);
    await Promise.all(this.#idle.splice(0).map(({ child }) => child.close()));
  }

  async #search(task: Task, signal: AbortSignal): Promise<TaskOutcome> {
    signal.throwIfAborted();
    const holder = this.#idle.findIndex(({ problemKey }) => problemKey === task.problemKey);
    const slot = this.#idle.splice(holder, 1)[0] ?? { child: new SearchProcess() };
    const { child } = slot;
    try {
      if (child.pid === undefined || (task.heuristic && !slot.hasSandbox)) {
        await child.run({ ...WARM_UP, heuristic: task.heuristic && WARM_UP_HEURISTIC }, { signal });
        slot.hasSandbox = task.heuristic !== undefined;
      }
      const started = performance.now();
      const { plan, status, trace, cpuSeconds, microsecondsPerCall, fault } = await child.run(task, { signal });
      return {
        tour: plan?.feasible ? Array.from(plan.tour) : undefined,
        fault,
        trace: toTrace(trace),
        iterations: status.iterations,
        seconds: (performance.now() - started) / 1000,
        cpuSeconds,
        microsecondsPerCall,
        machine: thisMachine(),
      };
    } finally {
      this.#idle.push({ ...slot, problemKey: task.problemKey });
    }
  }
}
