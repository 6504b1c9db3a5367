import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { curve } from "../../src/bench/figures.ts";
import { resultsToText, writeReports } from "../../src/bench/output.ts";
import { beatsBestKnown } from "../../src/bench/plans.ts";
import { analyse } from "../../src/bench/results.ts";
import { campaignOf } from "../support/campaign.ts";
import { temporaryFolder } from "../support/cli.ts";

const low = [1000, 1002, 1004, 1006, 1008];
const high = low.map((cost) => cost + 20);

test("a score has the best, mean, deviation, gap, speed and time to target", () => {
  const [score] = analyse(campaignOf({ A: { a: low } }, { targetGap: 0.5 })).instances[0].scores;
  expect(score).toMatchObject({
    best: 1000,
    mean: 1004,
    bestGap: 0,
    meanGap: 0.4,
    iterationsPerSecond: 500,
    reached: 3,
  });
  expect(score.deviation).toBeCloseTo(Math.sqrt(10), 12);
  expect(score.secondsToTarget).toBeCloseTo(0.3, 12);
});

test("+ means that the reference is better, as in the paper", () => {
  const costs = { A: { a: low, b: high }, B: { a: low, b: high }, C: { a: high, b: low }, D: { a: low, b: low } };
  const { instances, standings } = analyse(campaignOf(costs));
  expect(instances.map(({ scores }) => scores[1].sign)).toEqual(["+", "+", "-", "="]);
  expect(instances[0].scores[1].p).toBeCloseTo(2 / 252, 12);
  expect(standings[1].signs).toEqual({ "+": 2, "-": 1, "=": 1 });
  expect(standings[1].difference!.mean).toBeCloseTo(0.5, 12);
  expect(analyse(campaignOf(costs, { reference: "b" })).standings[0].signs).toEqual({ "+": 1, "-": 2, "=": 1 });
});

test("the paired test counts instances, not runs", () => {
  const costs = Object.fromEntries([..."ABCDEF"].map((name) => [name, { a: low, b: high }]));
  expect(analyse(campaignOf(costs)).standings[1].difference!.p).toBe(2 / 64);
});

test("a contender gains nothing by failing on the hard instance", () => {
  const none = Array(5).fill(null);
  const campaign = campaignOf({ easy: { a: low, b: low, c: none }, hard: { a: high, b: none, c: none } });
  const results = analyse(campaign);
  expect(results.standings.map(({ meanGap }) => meanGap)).toEqual([0.4, 0.4, Number.NaN]);
  expect(results.standings[1].signs).toEqual({ "+": 1, "-": 0, "=": 1 });
  const text = resultsToText(campaign, results);
  expect(text).toMatch(/b failed in 5 of 10 runs[\s\S]*cover the 1 of 2 instances/);
  expect(text).not.toMatch(/NaN|Infinity|undefined/);
});

test("with no best known cost, gaps are from the campaign's best, and rounding noise is a tie", () => {
  const campaign = campaignOf({ A: { a: Array(5).fill(0.1 + 0.2), b: Array(5).fill(0.3), c: [0.33] } });
  campaign.settings.instances[0].bestKnown = undefined;
  const [{ base, scores }] = analyse(campaign).instances;
  expect([base, scores[0].meanGap, scores[1].sign]).toEqual([0.3, 0, "="]);
  expect(scores[2].meanGap).toBeCloseTo(10, 9);
});

test("a record must beat the published digits", () => {
  const beats = (bestKnown, cost) => beatsBestKnown({ bestKnown }, cost);
  expect([beats(524.61, 524.606), beats(524.61, 524.5), beats(100, 100), beats(100, 99), beats(undefined, 1)]).toEqual([
    false,
    true,
    false,
    true,
    false,
  ]);
});

test("a curve starts when every run has a plan, and ends at the mean of the table", () => {
  const points = curve([
    [
      [
        [1, 8],
        [10, 2],
      ],
      [
        [2, 4],
        [100, 0],
      ],
    ],
  ]);
  expect(points[0]).toEqual({ x: 2, y: 6, low: 4, high: 8 });
  expect(points.at(-1)).toEqual({ x: 100, y: 1, low: 0.001, high: 2 });
});

test("names stay text in CSV, Markdown and the terminal", async () => {
  const campaign = { ...campaignOf({ "=SUM(A1)": { "<b>|\x1b[2J": low, b: high } }), path: temporaryFolder() };
  const results = analyse(campaign);
  await writeReports(campaign, results);
  const read = (name: string) => readFileSync(join(campaign.path, name), "utf8");
  expect(parse(read("results.csv"), { columns: true })[1]).toMatchObject({
    instance: "'=SUM(A1)",
    reference_is: "better",
  });
  expect(parse(read("runs.csv"), { columns: true })).toHaveLength(10);
  expect(read("results.md")).toContain("| \\<b\\>\\|");
  expect(resultsToText(campaign, results) + read("results.md")).not.toContain("\x1b");
});
