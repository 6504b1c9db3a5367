/** When to give up on a child before it has had all its runs. */
import { deviation, mean } from "../statistics/summary.ts";
import type { Dice } from "./dice.ts";
import type { EvolveSettings } from "./options.ts";
import type { Population } from "./population.ts";

/** A training instance, and which of its seeds. */
export interface Trial {
  instance: number;
  round: number;
}

export interface Score extends Trial {
  gap: number;
}

/** Called once after each run, with the child's scores so far out of `total`. Returns the reason to stop, if any. */
export type StopRule = (scores: readonly Score[], total: number) => string | undefined;

/**
 * How many standard errors a child may trail by at the start. The allowance shrinks with the runs left to catch up in.
 * It trades CPU time against the winner's quality, both measured by `scripts/benchmarks/racing.ts`.
 */
const ALLOWED_ERRORS = 0.1;
/** One instance may just not suit a good heuristic, so one run never decides. */
const FEWEST_RUNS = 2;
/** An instance's own noise rests on few runs, so it is blended with this many runs' worth of the overall noise. */
const BLEND = 2;
/** Without repeated seeds the noise comes from the race itself, which needs a few runs first. */
const RUNS_TO_MEASURE_NOISE = 3;
/** An instance so many times larger than all that a child has met may reward what they do not. */
const OTHER_SCALE = 4;
/** Until it has met such an instance, a child may trail by this many standard errors. */
const ALLOWED_ERRORS_ON_SMALL = 2;

/** For each instance, the variance of a gap from seed to seed. Undefined until some member has two seeds. */
function seedNoise(population: Population): number[] | undefined {
  const repeated = population.filter(({ gaps }) => gaps[0].length > 1);
  if (repeated.length === 0) return undefined;
  const degrees = repeated.reduce((sum, { gaps }) => sum + gaps[0].length - 1, 0);
  const own = population[0].gaps.map(
    (_, instance) =>
      repeated.reduce((sum, { gaps }) => sum + deviation(gaps[instance]) ** 2 * (gaps[0].length - 1), 0) / degrees,
  );
  return own.map((variance) => (degrees * variance + BLEND * mean(own)) / (degrees + BLEND));
}

/**
 * Stops a child once it is behind the best member, on the same instances, by more than it is likely to make up.
 * `sizes` has each training instance's number of nodes.
 */
export function race(population: Population, sizes: readonly number[]): StopRule {
  const [incumbent] = population;
  const noise = seedNoise(population);
  const inflation = 1 + 1 / incumbent.gaps[0].length;
  return (scores, total) => {
    if (scores.length < (noise ? FEWEST_RUNS : RUNS_TO_MEASURE_NOISE)) return undefined;
    // The incumbent has had these seeds and more. Its mean over them all is steadier than its one run on the same seed.
    const deficits = scores.map(({ instance, gap }) => gap - mean(incumbent.gaps[instance]));
    // Instances weigh alike, as in fitness, though in the middle of a round some have had one run more.
    const byInstance = incumbent.gaps.map((_, instance) =>
      deficits.filter((_, run) => scores[run].instance === instance),
    );
    const deficit = mean(byInstance.filter((runs) => runs.length > 0).map(mean));
    const variance = noise ? inflation * mean(scores.map(({ instance }) => noise[instance])) : deviation(deficits) ** 2;
    // Until every instance has been seen, the deficit must also stand out from how it varies among them.
    const isFirstRound = scores.length < incumbent.gaps.length;
    if (isFirstRound && deficit <= deviation(deficits) / Math.sqrt(scores.length)) return undefined;
    const error = Math.sqrt(variance / scores.length);
    const largestMet = Math.max(...scores.map(({ instance }) => sizes[instance]));
    const hasMetEveryScale = Math.max(...sizes) <= OTHER_SCALE * largestMet;
    const allowed = hasMetEveryScale ? ALLOWED_ERRORS * (1 - scores.length / total) : ALLOWED_ERRORS_ON_SMALL;
    if (deficit <= allowed * error) return undefined;
    return `It was ${deficit.toFixed(3)} points behind ${incumbent.name} after run ${scores.length}.`;
  };
}

/** The paper's equation 7: after a run that is worse than the worst member's, stop by a chance that follows the gap. */
export function paperStop(population: Population, lowest: number, dice: Dice): StopRule {
  const worst = population[population.length - 1];
  return (scores) => {
    const { instance, round, gap } = scores[scores.length - 1];
    if (gap <= worst.gaps[instance][round]) return undefined;
    if (!dice.chance(Math.min(lowest + 0.1, Math.max(lowest, gap)))) return undefined;
    return `Run ${scores.length} was worse than that of ${worst.name}, and the draw ended it.`;
  };
}

export function stopRule(
  { stop, stopChance }: Pick<EvolveSettings, "stop" | "stopChance">,
  population: Population,
  sizes: readonly number[],
  dice: Dice,
): StopRule | undefined {
  if (stop === "none") return undefined;
  return stop === "race" ? race(population, sizes) : paperStop(population, stopChance, dice);
}

/** Every instance on one seed before any on the next. */
export function trialsOf(instances: readonly number[], rounds: number): Trial[] {
  return Array.from({ length: rounds }, (_, round) => instances.map((instance) => ({ instance, round }))).flat();
}

/** Scores `trials` one by one, until they are done or the rule gives its reason to stop. */
export async function runUntilStopped(
  trials: readonly Trial[],
  rule: StopRule,
  measure: (trial: Trial) => Promise<number>,
): Promise<string | undefined> {
  const scores: Score[] = [];
  for (const trial of trials) {
    scores.push({ ...trial, gap: await measure(trial) });
    // After the last run there is nothing left to save.
    const reason = scores.length < trials.length ? rule(scores, trials.length) : undefined;
    if (reason) return reason;
  }
  return undefined;
}
