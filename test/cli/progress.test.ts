import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ProgressBar } from "../../src/cli/progress.ts";
import { formatDuration, formatNumber } from "../../src/cli/terminal.ts";

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv("TERM", "xterm");
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function barOn(stream) {
  const writes = [];
  return { writes, bar: new ProgressBar({ ...stream, write: (text) => writes.push(text) }) };
}

test("on a terminal, one line is redrawn, logs go above it, and it is erased at the end", () => {
  const { bar, writes } = barOn({ isTTY: true, columns: 80 });
  bar.update(0.5, "cost 9");
  bar.log("note");
  bar.finish();
  const line = `${"█".repeat(12)}${"░".repeat(12)}  50%  cost 9`;
  expect(writes).toEqual([`\r${line}\x1b[K`, `\r\x1b[Knote\n${line}`, "\r\x1b[K"]);
});

test.each([10, 30, 45, 80])("the line never wraps in %d columns", (columns) => {
  const { bar, writes } = barOn({ isTTY: true, columns });
  bar.update(0.5, "cost 1,234,567  gap 0.52%");
  expect(writes[0].slice(1, -"\x1b[K".length).length).toBeLessThan(columns);
});

test("in a log, lines are plain and grow rarer", () => {
  const { bar, writes } = barOn({});
  for (let tenth = 0; tenth < 600; tenth++) {
    bar.update(tenth / 600, "a \x1b[31mname");
    vi.advanceTimersByTime(100);
  }
  bar.finish();
  expect(writes).toEqual(["  1", "  5", " 11", " 25", " 51"].map((share) => `${share}%  a \\u001b[31mname\n`));
});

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
