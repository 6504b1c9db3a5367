import { type PairedInterval, pairedInterval } from "../statistics/interval.ts";
import { deviation, gapOf, mean, quantile } from "../statistics/summary.ts";
import { rankSum, signedRank } from "../statistics/wilcoxon.ts";
import type { BenchInstance, Campaign, Run } from "./format.ts";
import { plannedCount } from "./schedule.ts";

export const SIGNIFICANCE = 0.05;
/** The engine's running cost has about nine digits when distances are fractional. */
const COST_DIGITS = 9;

/** As in the paper: `+` when the reference is significantly better than this contender, `-` when it is worse. */
export type Sign = "+" | "-" | "=";

/** A set of runs in figures. Gaps are in percent. A figure that the runs do not give is NaN. */
export interface Effort {
  runs: number;
  failed: number;
  /** Runs that came within the target gap, and the median time to it over all runs: Infinity unless most did. */
  reached: number;
  secondsToTarget: number;
  /** The mean wall time of a run. */
  seconds: number;
  iterationsPerSecond: number;
  microsecondsPerCall: number;
}

/** One contender on one instance. Failed runs have no cost, and rank last in the test. */
export interface Score extends Effort {
  contender: string;
  best: number;
  mean: number;
  deviation: number;
  bestGap: number;
  meanGap: number;
  /** Of the rank-sum test against the reference. */
  sign?: Sign;
  p?: number;
}

export interface InstanceResult extends BenchInstance {
  /** What gaps are measured from: the best known cost, or else the best of this campaign. */
  base: number;
  /** In the order of the contenders. */
  scores: Score[];
}

export interface Standing extends Effort {
  contender: string;
  /** Over the instances of `Results.compared`. */
  meanGap: number;
  bestGap: number;
  signs?: Record<Sign, number>;
  /** This contender's mean gap less the reference's, paired by instance. `p` is that of the signed-rank test. */
  difference?: PairedInterval;
}

export interface Results {
  done: number;
  total: number;
  reference: string;
  targetGap: number;
  instances: InstanceResult[];
  /** The instances on which every contender has a plan, leaving out contenders that have none anywhere. */
  compared: string[];
  standings: Standing[];
}

/** The runs of each instance and contender, by seed, so that no figure depends on the order in which they ended. */
export function groupRuns(entries: readonly Run[]): (instance: string, contender: string) => Run[] {
  const groups = new Map<string, Run[]>();
  for (const run of entries.toSorted((first, second) => first.seed - second.seed)) {
    const key = JSON.stringify([run.instance, run.contender]);
    const group = groups.get(key) ?? [];
    if (group.at(-1)?.seed !== run.seed) group.push(run);
    groups.set(key, group);
  }
  return (instance, contender) => groups.get(JSON.stringify([instance, contender])) ?? [];
}

/** An outside solver leaves no trace, so it is known to reach the target only at its end. */
export function secondsToTarget(run: Run, base: number, targetGap: number): number {
  const target = base * (1 + targetGap / 100) * (1 + 10 ** -COST_DIGITS);
  if (run.cost === undefined || run.cost > target) return Infinity;
  return run.trace.find(([, , cost]) => cost <= target)?.[0] ?? run.seconds;
}

const known = (values: (number | undefined)[]): number[] => values.filter((value) => value !== undefined);

function effortOf(runs: Run[], times: number[]): Effort {
  const good = runs.filter((run) => run.cost !== undefined);
  const seconds = mean(good.map((run) => run.seconds));
  return {
    runs: runs.length,
    failed: runs.length - good.length,
    reached: times.filter(Number.isFinite).length,
    secondsToTarget: quantile(times, 0.5),
    seconds,
    iterationsPerSecond: mean(known(good.map((run) => run.iterations))) / seconds,
    microsecondsPerCall: mean(known(good.map((run) => run.microsecondsPerCall))),
  };
}

/** One plan summed in two orders differs in its last digits, which must not break a tie. */
const level = (cost: number): number => (Number.isInteger(cost) ? cost : Number(cost.toPrecision(12)));

function compare(reference: Run[], other: Run[]): Pick<Score, "sign" | "p"> {
  if (reference.length === 0 || other.length === 0) return {};
  const costs = (runs: Run[]): number[] => runs.map((run) => level(run.cost ?? Infinity));
  const { p, direction } = rankSum(costs(reference), costs(other));
  return { p, sign: p >= SIGNIFICANCE ? "=" : direction < 0 ? "+" : "-" };
}

function scoreOf(contender: string, runs: Run[], base: number, targetGap: number): Score {
  const costs = known(runs.map((run) => run.cost)).map(level);
  const [best, average] = [quantile(costs, 0), mean(costs)];
  const times = runs.map((run) => secondsToTarget(run, base, targetGap));
  const gaps = { bestGap: gapOf(best, base), meanGap: gapOf(average, base) };
  return { contender, best, mean: average, deviation: deviation(costs), ...gaps, ...effortOf(runs, times) };
}

function against(own: Score[], compared: Score[], reference: Score[]): Pick<Standing, "signs" | "difference"> {
  const count = (sign: Sign): number => own.filter((score) => score.sign === sign).length;
  const signs = { "+": count("+"), "-": count("-"), "=": count("=") };
  const differences = compared.map((score, index) => score.meanGap - reference[index].meanGap).filter(Number.isFinite);
  if (differences.length === 0) return { signs };
  return { signs, difference: { ...pairedInterval(differences), p: signedRank(differences).p } };
}

export function analyse({ settings, entries }: Campaign): Results {
  const { reference, targetGap } = settings;
  const names = settings.contenders.map(({ name }) => name);
  const runsOf = groupRuns(entries);

  const instances = settings.instances.map((instance): InstanceResult => {
    const found = known(names.flatMap((name) => runsOf(instance.name, name).map((run) => run.cost)));
    const base = instance.bestKnown ?? level(quantile(found, 0));
    const scores = names.map((name) => ({
      ...scoreOf(name, runsOf(instance.name, name), base, targetGap),
      ...(name === reference ? {} : compare(runsOf(instance.name, reference), runsOf(instance.name, name))),
    }));
    return { ...instance, base, scores };
  });

  const hasPlan = (score: Score): boolean => score.runs > score.failed;
  const isActive = names.map((_, index) => instances.some(({ scores }) => hasPlan(scores[index])));
  const compared = instances.filter(
    ({ scores }) => scores.some(hasPlan) && scores.every((score, index) => hasPlan(score) === isActive[index]),
  );
  const column = (rows: InstanceResult[], name: string): Score[] =>
    rows.map(({ scores }) => scores[names.indexOf(name)]);

  const standings = names.map((contender): Standing => {
    const runs = instances.flatMap(({ name }) => runsOf(name, contender));
    const times = instances.flatMap(({ name, base }) =>
      runsOf(name, contender).map((run) => secondsToTarget(run, base, targetGap)),
    );
    const scores = column(compared, contender);
    return {
      contender,
      meanGap: mean(scores.map((score) => score.meanGap)),
      bestGap: mean(scores.map((score) => score.bestGap)),
      ...effortOf(runs, times),
      ...(contender === reference ? {} : against(column(instances, contender), scores, column(compared, reference))),
    };
  });

  const done = standings.reduce((sum, standing) => sum + standing.runs, 0);
  const total = plannedCount(settings);
  return { done, total, reference, targetGap, instances, compared: compared.map(({ name }) => name), standings };
}
