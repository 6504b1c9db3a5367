import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { runCli, temporaryFolder } from "../support/cli.ts";
import { inputFixture } from "../support/problems.ts";

const list = inputFixture("cases.json");
const cases: any[] = JSON.parse(readFileSync(list, "utf8"));
const FORMATS = ["sol", "json", "csv"];
// Run beside the files, so that no part of a path can pass for a mention.
const run = (...args: string[]) => runCli(args, { cwd: dirname(list) });

test.for(cases.filter((row) => row.exit === undefined))("$file: $why", async (row) => {
  const { file, args = [], cost, tolerance = 0 } = row;
  const plan = join(temporaryFolder(), `plan.${FORMATS[cases.indexOf(row) % FORMATS.length]}`);
  const solved = await run("solve", file, ...args, "--iterations", "2000", "--json", "--out", plan);
  expect(solved.code, solved.stderr).toBe(0);
  const checked = await run("check", file, plan, ...args, "--json");
  expect(checked.code, checked.stdout + checked.stderr).toBe(0);
  for (const { stdout } of [solved, checked]) {
    expect(Math.abs(JSON.parse(stdout).cost - cost)).toBeLessThanOrEqual(tolerance * cost);
  }
});

test.for(cases.filter((row) => row.exit !== undefined))("$file: $why", async ({ file, args = [], exit, mentions }) => {
  const { code, stdout, stderr } = await run("solve", file, ...args);
  expect([code, stdout]).toEqual([exit, ""]);
  for (const mention of mentions) expect(stderr.replaceAll(file, "")).toContain(mention);
});
