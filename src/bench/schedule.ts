import type { JobBudget } from "../jobs/job.ts";
import { defaultSeconds, secondsFor } from "../solver/budget.ts";
import type { BenchInstance, Contender, Run, Settings } from "./format.ts";

export interface PlannedRun {
  instance: BenchInstance;
  contender: Contender;
  seed: number;
}

/** With no budget given, each instance gets the time that `ails solve` would give it. */
export function budgetFor({ time, iterations }: Pick<Settings, "time" | "iterations">, size: number): JobBudget {
  if (time) return { seconds: Number(secondsFor(time, size).toPrecision(12)), iterations };
  return iterations === undefined ? { seconds: defaultSeconds(size) } : { iterations };
}

export function plannedCount({ instances, contenders, seeds }: Settings): number {
  return instances.length * contenders.length * seeds;
}

/**
 * The runs that the journal lacks. Large instances take longest, so they go first and leave short runs to fill the end.
 * The contenders of one instance and seed run side by side and take turns to lead, so that all meet the same noise.
 */
export function remainingRuns({ instances, contenders, seeds }: Settings, finished: readonly Run[]): PlannedRun[] {
  const key = (...parts: [string, string, number]): string => JSON.stringify(parts);
  const done = new Set(finished.map((run) => key(run.instance, run.contender, run.seed)));
  const runs: PlannedRun[] = [];
  let round = 0;
  for (const instance of instances.toSorted((first, second) => second.size - first.size)) {
    for (let seed = 1; seed <= seeds; seed++, round++) {
      for (let turn = 0; turn < contenders.length; turn++) {
        const contender = contenders[(round + turn) % contenders.length];
        if (!done.has(key(instance.name, contender.name, seed))) runs.push({ instance, contender, seed });
      }
    }
  }
  return runs;
}
