import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ProgressBar } from "../../src/cli/progress.ts";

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
