import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { normalTwoSided, studentCritical } from "../../src/statistics/distributions.ts";
import { pairedInterval } from "../../src/statistics/interval.ts";
import { deviation, mean, quantile } from "../../src/statistics/summary.ts";
import { rankSum, signedRank } from "../../src/statistics/wilcoxon.ts";

const range = (length: number) => Array.from({ length }, (_, index) => index);

describe("the rank-sum test", () => {
  /** Two samples with no ties, in which the first beats the second `u` times. */
  const samplesWith = (m: number, n: number, u: number): [number[], number[]] => [
    range(m).map((index) => Math.min(n, Math.max(0, u - index * n)) - 0.5 + index / 1000),
    range(n),
  ];

  // The standard table of Mann and Whitney's U: the largest value that is significant at 0.05, two-sided.
  test.each([
    [4, 4, 0],
    [5, 5, 2],
    [5, 10, 8],
    [8, 8, 13],
    [10, 10, 23],
    [15, 15, 64],
    [20, 20, 127],
    [30, 30, 317],
  ])("for %i and %i values turns significant at the published U = %i", (m, n, u) => {
    const at = rankSum(...samplesWith(m, n, u));
    expect(at).toMatchObject({ statistic: u, direction: -1 });
    expect(at.p).toBeLessThanOrEqual(0.05);
    expect(rankSum(...samplesWith(m, n, u + 1)).p).toBeGreaterThan(0.05);
  });

  test("gives Hollander and Wolfe's value for the permeability data", () => {
    const term = [0.8, 0.83, 1.89, 1.04, 1.45, 1.38, 1.91, 1.64, 0.73, 1.46];
    const { statistic, p } = rankSum(term, [1.15, 0.88, 0.9, 0.74, 1.21]);
    expect(statistic).toBe(35);
    expect(p / 2).toBeCloseTo(0.1272, 4);
  });

  test("with ties, equals a count over every way to split the values", () => {
    const sample = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 1, maxLength: 5 });
    const wins = (first: number[], second: number[]) =>
      first.flatMap((a) => second.map((b) => Math.sign(a - b))).reduce((sum, sign) => sum + sign, 0);
    const property = fc.property(sample, sample, (first, second) => {
      const all = [...first, ...second];
      const side = (mask: number, bit: number) => all.filter((_, index) => ((mask >> index) & 1) === bit);
      const splits = range(2 ** all.length).filter((mask) => side(mask, 1).length === first.length);
      const offsets = splits.map((mask) => wins(side(mask, 1), side(mask, 0)) - wins(first, second));
      const tail = Math.min(offsets.filter((by) => by <= 0).length, offsets.filter((by) => by >= 0).length);
      expect(rankSum(first, second).p).toBeCloseTo(Math.min(1, (2 * tail) / splits.length), 12);
    });
    fc.assert(property, { seed: 1 });
  });

  test("on large samples with ties, agrees with SciPy's mannwhitneyu", () => {
    const result = rankSum(
      range(40).map((index) => (index * 37) % 23),
      range(35).map((index) => ((index * 11) % 19) + 4),
    );
    expect(result.statistic).toBe(570.5);
    expect(result.p).toBeCloseTo(0.170262564, 8);
  });

  test("finds nothing when all runs reach one cost, and ranks failures last", () => {
    for (const size of [10, 50]) expect(rankSum(Array(size).fill(7), Array(size).fill(7)).p).toBe(1);
    expect(rankSum([1, 2, 3, 4], Array(4).fill(Infinity))).toEqual({ statistic: 0, direction: -1, p: 2 / 70 });
  });
});

describe("the signed-rank test", () => {
  /** The differences 1 to n, with the positive ones summing to `total`. */
  function differencesWith(n: number, total: number) {
    let left = total;
    return range(n).map((index) => {
      if (n - index > left) return index - n;
      left -= n - index;
      return n - index;
    });
  }

  // The standard table of Wilcoxon's T: the largest value that is significant at 0.05, two-sided.
  test.each([
    [6, 0],
    [8, 3],
    [10, 8],
    [15, 25],
    [20, 52],
    [25, 89],
    [30, 137],
  ])("for %i pairs turns significant at the published T = %i", (n, total) => {
    const at = signedRank(differencesWith(n, total));
    expect(at).toMatchObject({ statistic: total, direction: -1 });
    expect(at.p).toBeLessThanOrEqual(0.05);
    expect(signedRank(differencesWith(n, total + 1)).p).toBeGreaterThan(0.05);
  });

  test("on many pairs with ties and zeros, agrees with SciPy's wilcoxon", () => {
    expect(signedRank(range(100).map((index) => ((index * 37) % 23) - 9)).p).toBeCloseTo(0.010737257, 8);
  });

  test("finds nothing in zeros", () => {
    expect(signedRank([0, 0, 0]).p).toBe(1);
  });
});

test.each([
  [0.95, 1, 12.706],
  [0.95, 2, 4.303],
  [0.95, 5, 2.571],
  [0.95, 30, 2.042],
  [0.95, 120, 1.98],
  [0.99, 10, 3.169],
])("Student's t for level %f and %i degrees is the published %f", (level, degrees, value) => {
  expect(studentCritical(level, degrees)).toBeCloseTo(value, 3);
});

test("the normal curve has its published tails", () => {
  expect(normalTwoSided(1.959964)).toBeCloseTo(0.05, 7);
  expect(normalTwoSided(-3.290527)).toBeCloseTo(0.001, 8);
  expect(normalTwoSided(6) / 1.973175e-9).toBeCloseTo(1, 5);
});

test("Student's sleep data give the textbook interval", () => {
  const { mean, low, high, p } = pairedInterval([1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4]);
  expect([mean, low, high, p].map((value) => value.toFixed(4))).toEqual(["1.5800", "0.7001", "2.4599", "0.0028"]);
});

test("an interval needs two pairs, and equal pairs show nothing", () => {
  expect(pairedInterval([3])).toEqual({ mean: 3, low: -Infinity, high: Infinity, p: 1 });
  expect(pairedInterval([0, 0])).toEqual({ mean: 0, low: 0, high: 0, p: 1 });
});

test("summaries are exact for equal values, and interpolate between others", () => {
  expect([mean([0.1, 0.1, 0.1]), deviation([0.1, 0.1, 0.1])]).toEqual([0.1, 0]);
  expect(deviation([2, 4, 4, 4, 5, 5, 7, 9])).toBeCloseTo(Math.sqrt(32 / 7), 12);
  expect([0, 0.25, 0.5, 1].map((share) => quantile([10, 2, 1, 3], share))).toEqual([1, 1.75, 2.5, 10]);
  expect(quantile([1, Infinity], 0.5)).toBe(Infinity);
});
