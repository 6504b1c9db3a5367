import pLimit, { type LimitFunction } from "p-limit";
import type { SearchRequest } from "../sandbox/protocol.ts";
import { SearchProcess } from "../sandbox/search-process.ts";
import { toTrace } from "../solver/trace.ts";
import { thisMachine } from "./machine.ts";
import { type Executor, jobsAtOnce, type Task, type TaskOutcome } from "./task.ts";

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
  /** How many threads of the child have loaded the sandbox. */
  sandboxes: number;
}

/** Runs tasks on long-lived child processes, which start when they are first needed. */
export class Pool implements Executor {
  readonly slots: number;
  readonly appetite: number;
  readonly #limit: LimitFunction;
  readonly #idle: Slot[] = [];
  readonly #running = new Set<Promise<unknown>>();

  /** A task takes one of the `cores` for each of its threads. `slots` counts tasks that have `usualThreads`. */
  constructor(cores: number, usualThreads = 1) {
    this.slots = jobsAtOnce(cores, usualThreads);
    this.appetite = this.slots;
    this.#limit = pLimit(cores);
  }

  execute(task: Task, signal: AbortSignal): Promise<TaskOutcome> {
    return new Promise((resolve, reject) => {
      // A task that is still waiting need not wait for its turn to be refused.
      const refuse = (): void => reject(signal.reason);
      signal.addEventListener("abort", refuse, { once: true });
      const ended = this.#withCores(task.settings.threads ?? 1, () => this.#search(task, signal))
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

  /** A task's claims are next to each other in the queue, so two tasks never each hold a part of what they need. */
  #withCores(count: number, work: () => Promise<TaskOutcome>): Promise<TaskOutcome> {
    const claim = (): Promise<void> =>
      new Promise((granted) => {
        void this.#limit(() => {
          granted();
          return Promise.allSettled([outcome]);
        });
      });
    const claims = Array.from({ length: Math.min(count, this.#limit.concurrency) }, claim);
    const outcome: Promise<TaskOutcome> = Promise.all(claims).then(work);
    return outcome;
  }

  async #search(task: Task, signal: AbortSignal): Promise<TaskOutcome> {
    signal.throwIfAborted();
    const holder = this.#idle.findIndex(({ problemKey }) => problemKey === task.problemKey);
    const slot = this.#idle.splice(holder, 1)[0] ?? { child: new SearchProcess(), sandboxes: 0 };
    const { child } = slot;
    try {
      const sandboxes = task.heuristic ? (task.settings.threads ?? 1) : 0;
      if (child.pid === undefined || sandboxes > slot.sandboxes) {
        const settings = { ...WARM_UP.settings, threads: Math.max(1, sandboxes) };
        await child.run({ ...WARM_UP, settings, heuristic: task.heuristic && WARM_UP_HEURISTIC }, { signal });
        slot.sandboxes = sandboxes;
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
