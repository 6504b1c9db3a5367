import { expect, test } from "vitest";
import { defaultSeconds, parseTime, secondsFor } from "../../src/solver/budget.ts";
import { toNativeSettings } from "../../src/solver/settings.ts";
import { toRoutes, toTour } from "../../src/solver/tour.ts";

test.each([
  [30, 30],
  ["30", 30],
  ["1.5s", 1.5],
  ["250ms", 0.25],
  ["2m", 120],
  [" 1 H ", 3600],
  ["0.01n", 5],
  [".5", 0.5],
])("the time %j is %d seconds for 500 nodes", (text, seconds) => {
  expect(secondsFor(parseTime(text, "timeLimit"), 500)).toBe(seconds);
});

test.each(["", "0", "-1", "2x", "n", "1,5", "1m30s", 0, -1, Number.NaN, Infinity])("%j is no time", (text) => {
  expect(() => parseTime(text, "timeLimit")).toThrow(
    expect.objectContaining({ code: "BAD_OPTION", option: "timeLimit" }),
  );
});

test("the default time grows from a second to a minute", () => {
  expect([1, 101, 1001, 6001, 30_001, 1e6].map(defaultSeconds)).toEqual([1, 1, 5, 30, 60, 60]);
});

const problem = { size: 1001, depot: 0 };

test("time already spent comes off the limit, but never all of it", () => {
  expect(toNativeSettings({}, problem, 2).seconds).toBe(3);
  expect(toNativeSettings({}, problem, 9).seconds).toBeGreaterThan(0);
});

test("an iteration budget replaces the default time limit", () => {
  expect(toNativeSettings({ iterations: 5 }, problem)).not.toHaveProperty("seconds");
});

test("a tour keeps each customer once, under the engine's ids", () => {
  const tour = toTour([[0, 2, 9], [], [1, 0, 3]], 4, 2);
  expect([...tour]).toEqual([2, 0, 1, 3, 0]);
  expect(toRoutes(tour, 2)).toEqual([[0], [1, 3]]);
});
