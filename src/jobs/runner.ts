import { setMaxListeners } from "node:events";
import { AilsError } from "../problem/error.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { describeFault } from "../sandbox/fault.ts";
import { usableCores } from "../solver/cores.ts";
import { toRoutes } from "../solver/tour.ts";
import type { Job, JobResult, Runner, RunnerOptions } from "./job.ts";
import { Pool } from "./pool.ts";
import { hashProblem } from "./problem-bytes.ts";
import type { Executor, Task, TaskOutcome } from "./task.ts";
import { verifyPlan } from "./verify.ts";

type Prepared = Pick<Task, "problem" | "problemKey">;

const prepared = new WeakMap<NormalProblem, Prepared>();

/** A problem without its name and labels, which the search must not see, and the hash of what is left. */
function anonymous(normal: NormalProblem): Prepared {
  let known = prepared.get(normal);
  if (known === undefined) {
    const { name: _name, ids: _ids, ...problem } = normal;
    known = { problem, problemKey: hashProblem(problem) };
    prepared.set(normal, known);
  }
  return known;
}

function toTask({ problem, preset, heuristic, seed, threads = 1, budget }: Job): Task {
  const limits = Object.entries(budget).filter(([, limit]) => limit !== undefined);
  return { ...anonymous(problem), settings: { preset, seed, threads, ...Object.fromEntries(limits) }, heuristic };
}

function toResult({ problem, heuristic }: Job, { tour, ...measured }: TaskOutcome): JobResult {
  const { fault } = measured;
  if (fault) {
    const failure = heuristic ? describeFault(heuristic.name, fault) : `the search failed: ${fault.message}`;
    return { ...measured, routes: [], failure };
  }
  if (tour === undefined) return { ...measured, routes: [], failure: "no feasible plan was found within the budget" };
  return { ...measured, ...verifyPlan(problem, toRoutes(Int32Array.from(tour), problem.depot)) };
}

/** Turns jobs into tasks, and trusts no plan that comes back. */
function checkingRunner(executor: Executor): Runner {
  const running = new Set<AbortController>();
  let closed = false;
  return {
    get slots() {
      return executor.slots;
    },
    get appetite() {
      return executor.appetite;
    },
    async run(job, signal) {
      if (closed) throw new AilsError("INTERNAL", "The runner is closed.");
      signal?.throwIfAborted();
      const controller = new AbortController();
      const abort = (): void => controller.abort(signal?.reason);
      if (signal) setMaxListeners(Infinity, signal);
      signal?.addEventListener("abort", abort, { once: true });
      running.add(controller);
      try {
        return toResult(job, await executor.execute(toTask(job), controller.signal));
      } finally {
        running.delete(controller);
        signal?.removeEventListener("abort", abort);
      }
    },
    async close() {
      if (closed) return;
      closed = true;
      for (const controller of running) controller.abort();
      await executor.close();
    },
  };
}

/** Opens a pool on this machine or, with `redis`, a queue. That fails within seconds if Redis or workers are missing. */
export async function openRunner(options: RunnerOptions = {}): Promise<Runner> {
  if (options.redis === undefined) {
    const { jobs, threads = 1 } = options;
    return checkingRunner(new Pool(jobs === undefined ? usableCores() : jobs * threads, threads));
  }
  const { Coordinator } = await import("./redis/coordinator.ts");
  return checkingRunner(await Coordinator.open(options.redis, options));
}
