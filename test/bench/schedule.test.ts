import { expect, test } from "vitest";
import { listContenders } from "../../src/bench/contenders.ts";
import { Forecast, makespan } from "../../src/bench/forecast.ts";
import { remainingRuns } from "../../src/bench/schedule.ts";
import { campaignOf } from "../support/campaign.ts";

test.each([
  [{}, ["default"]],
  [{ preset: ["paper", "default"] }, ["paper", "default"]],
  [{ preset: ["default", "paper"], heuristic: ["en"] }, ["default/en", "paper/en"]],
  [
    {
      heuristic: ["nearest", "en"],
      param: [
        ["lambda", 2],
        ["lambda", 10],
      ],
    },
    ["nearest", "en lambda=2", "en lambda=10"],
  ],
  [{ solver: ["a=x {instance}"] }, ["a"]],
  [{ heuristic: ["native"], solver: ["a=x {instance}"] }, ["native", "a"]],
])("the flags %j give the contenders %j", (flags, names) => {
  expect(listContenders(flags).map(({ name }) => name)).toEqual(names);
});

test("a repeated contender and an unknown parameter are refused", () => {
  expect(() => listContenders({ heuristic: ["en", "en"] })).toThrow(/"en" is given twice/);
  expect(() => listContenders({ heuristic: ["en"], param: [["mu", 1]] })).toThrow(/no parameter "mu".*lambda/);
});

test("large instances go first, contenders take turns to lead, and finished runs are left out", () => {
  const row = { a: [1, 1], b: [1, 1] };
  const { settings, entries } = campaignOf({ S: row, L: row });
  settings.instances[1].size = 99;
  const order = (finished) =>
    remainingRuns(settings, finished).map((run) => run.instance.name + run.contender.name + run.seed);
  expect(order([])).toEqual(["La1", "Lb1", "Lb2", "La2", "Sa1", "Sb1", "Sb2", "Sa2"]);
  expect(order(entries.slice(1))).toEqual(["Sa1"]);
});

test("the estimate counts an uneven end, and is never below the longest run", () => {
  expect(makespan([10, 10, 10], 2)).toBe(20);
  expect(makespan([10, 4, 3, 3], 2)).toBe(10);
  expect(makespan([10, 1], 36)).toBe(10);
  expect(makespan(Array(3600).fill(2), 36)).toBe(200);
  expect(makespan([], 2)).toBe(0);
});

test("time left falls while a run goes on, and follows the pace of finished runs", () => {
  const { settings } = campaignOf({ S: { a: [1, 1, 1] } }, { time: undefined, iterations: 100 });
  const runs = remainingRuns(settings, []);
  const forecast = new Forecast(settings, runs, new Map([["a", 10]]));
  expect([forecast.secondsLeft(1, 0), forecast.secondsLeft(1, 4)]).toEqual([30, 26]);
  forecast.finished(runs[0], 20, false);
  expect(forecast.secondsLeft(1, 20)).toBe(40);
});
