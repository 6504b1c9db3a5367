import { normalTwoSided } from "./distributions.ts";
import { sum } from "./summary.ts";

export interface RankTest {
  /** Mann and Whitney's U of the first sample, or the sum of the ranks of the positive differences. */
  statistic: number;
  /** Two-sided. */
  p: number;
  /** −1 when the first sample (or the differences) ranks low, 1 when it ranks high. */
  direction: number;
}

/** Up to this many values, p is counted exactly, ties included. Past it the normal curve is close enough. */
const EXACT_LIMIT = 60;

/** Twice each value's rank. Ties share their mean rank, which doubling keeps whole. */
function doubledRanks(values: readonly number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  return values.map((value) => sorted.indexOf(value) + sorted.lastIndexOf(value) + 2);
}

/** Twice the smaller tail of a distribution given as the number of ways to reach each total. */
function exactP(ways: Float64Array, observed: number): number {
  const count = (part: Float64Array): number => part.reduce((total, value) => total + value, 0);
  const tail = Math.min(count(ways.subarray(0, observed + 1)), count(ways.subarray(observed)));
  return Math.min(1, (2 * tail) / count(ways));
}

/** `offset` is in doubled ranks, so the continuity correction of half a rank is 1. */
function approximateP(offset: number, variance: number): number {
  return variance > 0 ? normalTwoSided(Math.max(0, Math.abs(offset) - 1) / Math.sqrt(variance)) : 1;
}

/** Wilcoxon's rank-sum test (the Mann–Whitney U test) of two independent samples. Infinity ranks last. */
export function rankSum(first: readonly number[], second: readonly number[]): RankTest {
  const ranks = doubledRanks([...first, ...second]);
  const size = ranks.length;
  const observed = sum(ranks.slice(0, first.length));
  const offset = observed - first.length * (size + 1);
  const outcome = { statistic: (observed - first.length * (first.length + 1)) / 2, direction: Math.sign(offset) };
  if (size > EXACT_LIMIT) {
    const spread = sum(ranks.map((rank) => (rank - size - 1) ** 2));
    return { ...outcome, p: approximateP(offset, (spread * first.length * second.length) / (size * (size - 1))) };
  }
  const ways = Array.from({ length: first.length + 1 }, () => new Float64Array(sum(ranks) + 1));
  ways[0][0] = 1;
  let reach = 0;
  for (const rank of ranks) {
    reach += rank;
    for (let chosen = first.length; chosen >= 1; chosen--) {
      const [more, fewer] = [ways[chosen], ways[chosen - 1]];
      for (let total = rank; total <= reach; total++) more[total] += fewer[total - rank];
    }
  }
  return { ...outcome, p: exactP(ways[first.length], observed) };
}

/** Wilcoxon's signed-rank test of paired differences. Zeros are dropped, as he did. */
export function signedRank(differences: readonly number[]): RankTest {
  const kept = differences.filter((difference) => difference !== 0);
  const ranks = doubledRanks(kept.map(Math.abs));
  const observed = sum(ranks.filter((_, index) => kept[index] > 0));
  const offset = observed - sum(ranks) / 2;
  const outcome = { statistic: observed / 2, direction: Math.sign(offset) };
  if (kept.length > EXACT_LIMIT) {
    return { ...outcome, p: approximateP(offset, sum(ranks.map((rank) => rank * rank)) / 4) };
  }
  const ways = new Float64Array(sum(ranks) + 1);
  ways[0] = 1;
  for (const rank of ranks) {
    for (let total = ways.length - 1; total >= rank; total--) ways[total] += ways[total - rank];
  }
  return { ...outcome, p: exactP(ways, observed) };
}
