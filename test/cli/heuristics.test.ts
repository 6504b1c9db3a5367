import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { TIMED_CALLS } from "../../src/sandbox/limits.ts";
import { addonPath } from "../../src/solver/addon.ts";
import { childrenOf, failingAfter, isRunning, PATIENTLY, ruinWith } from "../sandbox/support.ts";
import { root, runCli, startCli, startNode, temporaryFolder } from "../support/cli.ts";

/** A folder with `stops.json`, and `source` as `idea.ts`. */
function folderWith(source: string): string {
  const folder = temporaryFolder();
  const coordinates = Array.from({ length: 60 }, (_, node) => [(node * 37) % 101, (node * 53) % 97]);
  const demands = coordinates.map((_, node) => node % 7);
  writeFileSync(join(folder, "stops.json"), JSON.stringify({ coordinates, demands, capacity: 30 }));
  writeFileSync(join(folder, "idea.ts"), source);
  return folder;
}

const SOLVE = ["solve", "stops.json", "--heuristic", "idea.ts", "--out", "plan.sol"];

test("`ails heuristics` lists names, descriptions and parameters", async () => {
  const { code, stdout } = await runCli(["heuristics"]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^en +Grows a circle.*\n +Parameters: lambda=2$/m);
  expect(JSON.parse((await runCli(["heuristics", "--json"])).stdout)).toHaveLength(8);
});

test("`ails heuristics FILE` points to `check`", async () => {
  expect(await runCli(["heuristics", "idea.ts"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("heuristics check"),
  });
});

describe("`ails heuristics check`", () => {
  test("gives the cost of a call, takes parameters, and draws a few calls", async () => {
    const cwd = folderWith(
      ruinWith("return ctx.neighbours(ctx.randomCustomer()).slice(0, many);", "export const many = 2;"),
    );
    const { code, stdout } = await runCli(["heuristics", "check", "idea.ts", "--param", "many=5", "--plot"], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(/Cost per call +[\d.]+ µs/);
    expect(stdout).toMatch(/Removed +5 a call/);
    const groups = readFileSync(join(cwd, "heuristic.svg"), "utf8").match(/<g class="highlight".*/g)!;
    expect(groups.map((group) => group.match(/h0/g)!.length)).toEqual([5, 5, 5, 5, 5, 5]);
  });

  test("names the file, the kind of fault and the line", async () => {
    const cwd = folderWith(ruinWith("return ctx.nearest(1);"));
    expect(await runCli(["heuristics", "check", "idea.ts"], { cwd })).toMatchObject({
      code: 2,
      stdout: "",
      stderr: "error: idea.ts line 3: the heuristic threw: TypeError: ctx.nearest is not a function\n",
    });
  });
});

describe("`ails solve --heuristic`", () => {
  test.each([
    ["throw new Error('late')", "idea.ts line 3: the heuristic threw"],
    ["new Array(2e8).fill(0)", "idea.ts: the heuristic ran out of memory"],
  ])("still writes the best plan after `%s`", async (body, message) => {
    const cwd = folderWith(failingAfter(TIMED_CALLS, body));
    const { code, stderr } = await runCli([...SOLVE, "--iterations", `${2 * TIMED_CALLS}`], { cwd });
    expect(stderr).toContain(message);
    expect(code).toBe(2);
    expect((await runCli(["check", "stops.json", "plan.sol"], { cwd })).code).toBe(0);
  });

  test("writes no plan for a heuristic that does not compile", async () => {
    const cwd = folderWith(ruinWith("return [;"));
    const { code, stderr } = await runCli([...SOLVE, "--iterations", "10"], { cwd });
    expect(stderr).toContain("idea.ts line 3: the heuristic does not compile");
    expect(code).toBe(2);
    expect(existsSync(join(cwd, "plan.sol"))).toBe(false);
  });

  test("writes the best plan on Ctrl-C, and leaves no child", async () => {
    const cwd = folderWith(ruinWith("return [ctx.randomCustomer()];"));
    const { child, done } = startCli([...SOLVE, "--time", "1h"], { cwd });
    const [pid] = await vi.waitUntil(() => childrenOf(child.pid!).length > 0 && childrenOf(child.pid!), PATIENTLY);
    child.kill("SIGINT");
    expect((await done).code).toBe(130);
    expect(isRunning(pid)).toBe(false);
    expect((await runCli(["check", "stops.json", "plan.sol"], { cwd })).code).toBe(0);
  });

  test("says what to install without isolated-vm, and works once that is linked in", async () => {
    const cwd = folderWith(ruinWith("return [ctx.randomCustomer()];"));
    const modules = join(cwd, "node_modules");
    const installed = join(modules, "ails-ahd");
    mkdirSync(installed, { recursive: true });
    for (const name of ["package.json", "dist", "heuristics", "instances"]) {
      cpSync(join(root, name), join(installed, name), { recursive: true });
    }
    cpSync(addonPath(), join(installed, "prebuilds", `${process.platform}-${process.arch}`, "ails.node"));
    const link = (name: string) => symlinkSync(join(root, "node_modules", name), join(modules, name), "junction");
    for (const name of readdirSync(join(root, "node_modules"))) if (name !== "isolated-vm") link(name);
    const ails = (args: string[]) =>
      startNode([join(installed, "dist/cli/main.js"), ...args, "--iterations", "10"], { cwd }).done;

    expect((await ails(["solve", "stops.json"])).code).toBe(0);
    expect(await ails(SOLVE)).toMatchObject({ code: 1, stderr: expect.stringContaining("npm install isolated-vm") });
    link("isolated-vm");
    expect(await ails(SOLVE)).toMatchObject({ code: 0 });
  });
});
