import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { main, runCli, temporaryFolder } from "../support/cli.ts";
import { inputFixture } from "../support/problems.ts";

const STOPS = [inputFixture("stops.csv"), "--capacity", "15"];
const SOLVE = ["solve", ...STOPS, "--iterations", "50"];
const STACK_TRACE = /^\s+at /m;

/** In `script`, "$@" is the command. */
const runInShell = (script: string, args: string[], cwd = temporaryFolder()) =>
  spawnSync("sh", ["-c", script, "sh", process.execPath, main, ...args], { cwd, encoding: "utf8" });

describe.skipIf(!existsSync("/dev/full"))("a full disk", () => {
  test.each([
    [">/dev/full", [], 1],
    [">/dev/full", ["--json"], 1],
    ["2>/dev/full", [], 0],
    ["2>/dev/full", ["--json"], 0],
    [">/dev/full 2>&1", [], 1],
  ])("%s %j still writes --out", async (redirection, flags, code) => {
    const cwd = temporaryFolder();
    const { status, stderr } = runInShell(`"$@" ${redirection}`, [...SOLVE, "--out", "plan.sol", ...flags], cwd);
    expect(status).toBe(code);
    expect(stderr).not.toMatch(STACK_TRACE);
    expect((await runCli(["check", ...STOPS, "plan.sol"], { cwd })).code).toBe(0);
  });

  test("with no plan file, the routes go to stderr", () => {
    const { stderr } = runInShell('"$@" >/dev/full', [...SOLVE, "--json"]);
    expect(stderr.match(/^error: Cannot write to stdout: ENOSPC/gm)).toHaveLength(1);
    expect(stderr).toMatch(/^Route 1 \(load/m);
  });

  test("a file that takes only the start of the result is a failure too", () => {
    const { status, stderr } = runInShell('ulimit -f 1; "$@" >result.json', ["solve", "--iterations", "1", "--json"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^Route 1 \(load/m);
  });

  test("another command fails without a stack, and an error keeps its own exit code", () => {
    const help = runInShell('"$@" >/dev/full', ["--help"]);
    expect([help.status, help.stderr]).toEqual([1, expect.stringMatching(/^error: Cannot write to stdout.*\n$/)]);
    expect(runInShell('"$@" 2>/dev/full', [...SOLVE, "--capacity", "1"]).status).toBe(3);
  });
});
