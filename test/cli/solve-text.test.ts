import { expect, test } from "vitest";
import { describeProgress, describeResult, resultObject } from "../../src/cli/solve/text.ts";
import { normalize } from "../../src/problem/normalize.ts";

const normal = normalize({
  coordinates: [
    [0, 0],
    [0, 505],
  ],
  demands: [0, 1],
  capacity: 1,
});
const task = { name: "line", normal, bestKnown: 1000, notes: [], request: { time: { seconds: 40, perNode: false } } };
const result = { cost: 1010, routes: [[1]], iterations: 5, seconds: 10, seed: 1, threads: 1, stopReason: "time" };

test("progress shows the cost, the gap and the time left", () => {
  expect(describeProgress(task, result)).toEqual([0.25, "cost 1,010  gap 1.00%  30 s left"]);
  expect(describeProgress(task, { ...result, cost: Infinity })).toEqual([0.25, "no feasible plan yet  30 s left"]);
});

test("under an iteration budget, the time left follows the rate so far", () => {
  const counted = { ...task, bestKnown: undefined, request: { iterations: 10 } };
  expect(describeProgress(counted, result)).toEqual([0.5, "cost 1,010  10 s left"]);
});

test("the summary and --json give the gap to the best known cost", () => {
  expect(describeResult(task, {}, result, { written: [] })).toContain("Gap: 1.00% to the best known cost, 1000");
  expect(describeResult({ ...task, bestKnown: 1010.004 }, {}, result, { written: [] })).toContain("Gap: 0.00%");
  expect(resultObject(task, result)).toEqual({ ...result, bestKnown: 1000, gap: 1 });
});
