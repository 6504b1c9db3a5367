import { openRunner } from "../jobs/runner.ts";
import { AilsError } from "../problem/error.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { sum } from "../statistics/summary.ts";
import type { Contender, Settings } from "./format.ts";
import { budgetFor, type PlannedRun } from "./schedule.ts";

const TRIAL_SECONDS = 0.3;
/** With more runs than this for each slot, the uneven end hardly counts. */
const MANY_ROUNDS = 20;

/** The time until all are done, when each in turn takes the first slot that is free. */
export function makespan(durations: readonly number[], slots: number): number {
  if (durations.length > MANY_ROUNDS * slots) {
    const total = sum(durations);
    return durations.reduce((longest, seconds) => Math.max(longest, seconds), total / slots);
  }
  // Kept in rising order, so the first is the slot that is free first.
  const ends = new Array<number>(Math.min(slots, durations.length)).fill(0);
  for (const seconds of durations) {
    const end = (ends.shift() ?? 0) + seconds;
    ends.splice(ends.findLastIndex((other) => other <= end) + 1, 0, end);
  }
  return ends.at(-1) ?? 0;
}

/** How long each contender takes for the campaign's iterations, scaled up from a short trial on this machine. */
export async function timeIterations(
  settings: Settings,
  problem: NormalProblem,
  signal: AbortSignal,
): Promise<Map<string, number>> {
  const { iterations, threads } = settings;
  const seconds = new Map<string, number>();
  if (iterations === undefined) return seconds;
  const runner = await openRunner({ threads });
  const tryOut = async (contender: Contender): Promise<void> => {
    if ("command" in contender) return;
    const { preset, heuristic } = contender;
    const trial = await runner.run(
      { problem, preset, heuristic, seed: 0, threads, budget: { seconds: TRIAL_SECONDS } },
      signal,
    );
    const setUp = trial.trace[0]?.seconds ?? 0;
    if (trial.iterations > 0)
      seconds.set(contender.name, setUp + ((trial.seconds - setUp) * iterations) / trial.iterations);
  };
  try {
    await Promise.all(settings.contenders.map(tryOut));
  } catch (error) {
    // Workers may have what this machine lacks. If they do not, the first real run says so.
    if (!(error instanceof AilsError) && !signal.aborted) throw error;
  } finally {
    await runner.close();
  }
  return seconds;
}

/** Says how long the rest of a campaign will take, and corrects itself by the runs that finish. */
export class Forecast {
  /** In order, so the first of them are those that are running. */
  readonly #left = new Map<PlannedRun, { expected: number; startedAt?: number }>();
  #expectedSoFar = 0;
  #takenSoFar = 0;

  constructor(settings: Settings, runs: readonly PlannedRun[], iterationSeconds: ReadonlyMap<string, number>) {
    const fallback = Math.max(0, ...iterationSeconds.values()) || 1;
    for (const run of runs) {
      const { seconds } = budgetFor(settings, run.instance.size);
      const measured = iterationSeconds.get(run.contender.name);
      this.#left.set(run, { expected: Math.min(seconds ?? Infinity, measured ?? seconds ?? fallback) });
    }
  }

  finished(run: PlannedRun, seconds: number, failed: boolean): void {
    if (!failed) {
      this.#expectedSoFar += this.#left.get(run)?.expected ?? 0;
      this.#takenSoFar += seconds;
    }
    this.#left.delete(run);
  }

  /** Call it about once a second while runs go on: that is how it learns when they start. */
  secondsLeft(slots: number, now?: number): number {
    const pace = this.#expectedSoFar > 0 ? this.#takenSoFar / this.#expectedSoFar : 1;
    const durations = Array.from(this.#left.values(), (run, position) => {
      if (now === undefined || position >= slots) return pace * run.expected;
      run.startedAt ??= now;
      return Math.max(0, pace * run.expected - (now - run.startedAt));
    });
    return makespan(durations, slots);
  }
}
