import { expect, test } from "vitest";
import { formatDuration, formatNumber } from "../../src/report/format.ts";

test("numbers and durations read well", () => {
  const numbers = [0, 1200, -7256529, 446.99453, 79951.762183, 0.00123456789, 999.9999999];
  expect(numbers.map(formatNumber)).toEqual([
    "0",
    "1,200",
    "-7,256,529",
    "446.995",
    "79,951.76",
    "0.00123457",
    "1,000",
  ]);
  expect([0.25, 12.54, 60, 185, 7380].map(formatDuration)).toEqual([
    "0.25 s",
    "12.5 s",
    "60 s",
    "3 min 05 s",
    "2 h 03 min",
  ]);
});
