import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { usableCores } from "../../src/solver/cores.ts";
import { root, runCli, startCli, temporaryFolder } from "../support/cli.ts";

const input = (name) => join(root, "test", "fixtures", "inputs", name);
const STOPS = [input("stops.csv"), "--capacity", "15"];
const cases = JSON.parse(readFileSync(input("cases.json"), "utf8"));

/** A line of progress, which shows that the search is under way. */
const SEARCHING = /%\s+cost \d/;

describe("files as users bring them", () => {
  test.each(cases.filter((row) => "cost" in row))("$file: $why", async ({ file, args = [], cost, tolerance = 0 }) => {
    const { code, stdout, stderr } = await runCli(["solve", input(file), ...args, "--iterations", "2000", "--json"]);
    expect(code, stderr).toBe(0);
    expect(Math.abs(JSON.parse(stdout).cost - cost)).toBeLessThanOrEqual(tolerance * cost);
  });

  test.each(cases.filter((row) => "exit" in row))("$file: $why", async ({ file, args = [], exit, mentions }) => {
    const { code, stdout, stderr } = await runCli(["solve", input(file), ...args]);
    expect([code, stdout]).toEqual([exit, ""]);
    for (const mention of mentions) expect(stderr).toContain(mention);
  });
});

test("with no argument it solves a bundled instance, and prints the default time limit", async () => {
  const { code, stdout, stderr } = await runCli(["solve", "--target", "1e15"]);
  expect(code).toBe(0);
  expect(stderr).toMatch(/time limit \d+ s \(the default/);
  expect(stdout).toMatch(/^Distances: Euclidean, rounded/m);
  expect(stdout).toMatch(/ended by the target cost/);
});

test.each([
  [[], usableCores()],
  [["--heuristic", "strings"], usableCores()],
  [["--iterations", "10"], 1],
  [["--preset", "paper"], 1],
  [["--iterations", "10", "--threads", "3"], 3],
])("%j searches on %i threads", async (args, threads) => {
  const { stdout } = await runCli(["solve", ...STOPS, "--target", "1e15", "--json", ...args]);
  expect(JSON.parse(stdout).threads).toBe(threads);
});

test("the summary names the rounding and the depot, and lists a small plan by the user's names", async () => {
  const { stdout } = await runCli(["solve", ...STOPS, "--iterations", "2000"]);
  expect(stdout).toMatch(/^Distances: Euclidean, not rounded$/m);
  expect(stdout).toMatch(/^Depot: .*depot/im);
  expect(stdout).toMatch(/^Route \d \(load \d+, distance [\d.]+\): .*=SUM/m);
  expect(stdout).toMatch(/^Cost: 446\.9945/m);
  expect(stdout).not.toContain("Gap");
});

test("every kind of plan file passes ails check, and plots are written", async () => {
  const cwd = temporaryFolder();
  const plans = ["plan.csv", "plan.geojson", "plan.json", "plan.sol"];
  const outputs = [...plans.flatMap((file) => ["--out", file]), "--plot", "routes.html", "--plot", "routes.svg"];
  expect((await runCli(["solve", ...STOPS, "--iterations", "50", ...outputs], { cwd })).code).toBe(0);
  expect(readdirSync(cwd).sort()).toEqual([...plans, "routes.html", "routes.svg"]);
  for (const plan of plans) expect((await runCli(["check", ...STOPS, plan], { cwd })).code, plan).toBe(0);
});

test("--initial starts from the earlier plan, which --out may replace", async () => {
  const cwd = temporaryFolder();
  const costOf = async (...args) => JSON.parse((await runCli(["solve", "--json", ...args], { cwd })).stdout).cost;
  const good = await costOf("--iterations", "3000", "--out", "plan.sol");
  expect(await costOf("--iterations", "1")).toBeGreaterThan(good);
  expect(await costOf("--iterations", "1", "--initial", "plan.sol", "--out", "plan.sol")).toBeLessThanOrEqual(good);
});

test.each([
  [["--time", "soon"], /--time.*soon/],
  [["--threads", "100000"], /--threads.*at most/],
  [["--seed", "1.5"], /--seed.*whole/],
  [["--preset", "fast"], /default, paper/],
  [["--tiem", "3"], /Did you mean --time/],
  [["--param", "lambda=2"], /--heuristic/],
  [["--heuristic", "en", "--param", "mu=2"], /no parameter "mu"/],
  [["--initial", "missing.sol"], /missing\.sol/],
  [["--out", "missing/plan.sol"], /Cannot write missing\/plan\.sol/],
  [["--out", "plan.xlsx"], /\.geojson/],
  [["--out", "./stops.csv"], /holds the problem/],
  [["--plot", "missing/routes.svg"], /Cannot write missing\/routes\.svg/],
  [["--plot", "routes.png"], /\.svg.*\.html/],
])("%j is refused before the search", async (args, message) => {
  const cwd = temporaryFolder();
  copyFileSync(input("stops.csv"), join(cwd, "stops.csv"));
  const { code, stdout, stderr } = await runCli(["solve", "stops.csv", "--capacity", "15", ...args], { cwd });
  expect([code, stdout, readdirSync(cwd)]).toEqual([2, "", ["stops.csv"]]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain("Solving");
});

test("a matrix without coordinates cannot be plotted", async () => {
  const { code, stderr } = await runCli(["solve", input("one-way.vrp"), "--plot", "a.svg"], { cwd: temporaryFolder() });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^error: A plot needs coordinates/)]);
});

test.each([
  ["the native ruin", []],
  ["a heuristic", ["--heuristic", "strings"]],
])("Ctrl-C writes the best plan so far with %s", async (_, args) => {
  const cwd = temporaryFolder();
  const running = startCli(
    ["solve", ...STOPS, "--time", "1h", "--threads", "2", "--out", "plan.sol", "--json", ...args],
    { cwd },
  );
  await running.waitFor(SEARCHING);
  running.child.kill("SIGINT");
  const { code, stdout } = await running.done;
  expect([code, JSON.parse(stdout).stopReason]).toEqual([130, "aborted"]);
  expect((await runCli(["check", ...STOPS, "plan.sol"], { cwd })).code).toBe(0);
});

test("when the plan's folder vanishes during the search, the routes are printed and the plot is still written", async () => {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, "plans"));
  const running = startCli(
    ["solve", "--time", "1h", "--threads", "1", "--out", "plans/plan.sol", "--plot", "routes.svg"],
    { cwd },
  );
  await running.waitFor(SEARCHING);
  rmSync(join(cwd, "plans"), { recursive: true });
  running.child.kill("SIGINT");
  const { code, stdout, stderr } = await running.done;
  expect([code, existsSync(join(cwd, "routes.svg"))]).toEqual([1, true]);
  expect(stdout).toMatch(/^Route 1 /);
  expect(stderr).toContain("Cannot write plans/plan.sol");
});

test("a heuristic's fault in mid-search exits with 2, after writing the best plan", async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "tired.ts"), "let calls = 0;\nexport default () => (++calls > 20 ? [0] : [1, 2]);\n");
  const args = ["solve", ...STOPS, "--iterations", "99", "--heuristic", "tired.ts", "--out", "plan.sol"];
  const { code, stderr } = await runCli(args, { cwd });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/error: tired\.ts.*bad selection/)]);
  expect((await runCli(["check", ...STOPS, "plan.sol"], { cwd })).code).toBe(0);
});

test("a heuristic that gets no call is reported on stderr and in --json", async () => {
  const run = (...args) => runCli(["solve", ...STOPS, "--heuristic", "nearest", "--json", ...args]);
  const idle = await run("--time", "1ms");
  expect([idle.code, JSON.parse(idle.stdout).heuristicCalls]).toEqual([0, 0]);
  expect(idle.stderr).toMatch(/^warning: .*before the heuristic completed a call.*--time/m);
  expect((await run("--iterations", "5")).stderr).not.toContain("warning");
});

test("a reader that closes the pipe early loses no file", async () => {
  const cwd = temporaryFolder();
  const running = startCli(["solve", "--iterations", "10", "--out", "plan.sol"], { cwd });
  running.child.stdout.destroy();
  running.child.stderr.destroy();
  expect([(await running.done).code, readdirSync(cwd)]).toEqual([0, ["plan.sol"]]);
});
