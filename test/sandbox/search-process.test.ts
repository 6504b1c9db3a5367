import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { normalize } from "../../src/problem/normalize.ts";
import { ProblemCache } from "../../src/sandbox/child/problem-cache.ts";
import { loadHeuristic } from "../../src/sandbox/heuristic.ts";
import { launchChild } from "../../src/sandbox/launch.ts";
import { probeProblem } from "../../src/sandbox/probe.ts";
import type { NativeStatus } from "../../src/solver/native.ts";
import { root, startNode, temporaryFolder } from "../support/cli.ts";
import { expectSoundPlan, failingAfter, isRunning, PATIENTLY, request, ruinWith, sharedChild } from "./support.ts";

const child = sharedChild();
const STRINGS = loadHeuristic("strings").source;
const ENDLESS = { iterations: 1e12 };
const RUINS = [
  ["the native ruin", undefined],
  ["a heuristic", STRINGS],
] as const;

/** Calls `act` once, when the search is under way. */
function whenSearching(act: () => void, iterations = 1) {
  let acted = false;
  return (status: NativeStatus) => {
    if (acted || status.iterations < iterations) return;
    acted = true;
    act();
  };
}

test.each(RUINS)("a search with %s gives its plan, trace and CPU time", async (_, source) => {
  const outcome = await child.run(request(source, { iterations: 2000 }));
  expectSoundPlan(outcome);
  expect(outcome.status).toMatchObject({ iterations: 2000, stopReason: "iterations" });
  expect(outcome.trace.at(-1)).toBe(outcome.status.cost);
  expect(outcome.trace[2]).toBeGreaterThan(outcome.status.cost);
  expect(outcome.cpuSeconds).toBeGreaterThan(0);
  expect(outcome.microsecondsPerCall !== undefined).toBe(source !== undefined);
});

test.each(RUINS)("an abort of %s gives the best plan", async (_, source) => {
  const stop = new AbortController();
  const onProgress = whenSearching(() => stop.abort());
  const during = await child.run(request(source, ENDLESS), { signal: stop.signal, onProgress });
  const before = await child.run(request(source, ENDLESS), { signal: stop.signal });
  for (const outcome of [during, before]) {
    expect(outcome.status.stopReason).toBe("aborted");
    expectSoundPlan(outcome);
  }
});

test.each(RUINS)("%s gives a plan even if starting the child spends the budget", async (_, source) => {
  await child.close();
  const outcome = await child.run(request(source, { iterations: undefined, seconds: 0.001 }));
  expect(outcome.status.stopReason).toBe("time");
  expectSoundPlan(outcome);
});

test("an abort does not wait for a call that never ends", async () => {
  const stop = new AbortController();
  const onProgress = whenSearching(() => setTimeout(() => stop.abort(), 200), 0);
  const outcome = await child.run(request(failingAfter(0, "for (;;);")), { signal: stop.signal, onProgress });
  expect(outcome.fault).toBeUndefined();
  expect(outcome.status.stopReason).toBe("aborted");
  expectSoundPlan(outcome);
});

test("the child's death is the outcome, with a plan saved along the way", async () => {
  const start = await child.run(request(STRINGS, { iterations: 1 }));
  let reports = 0;
  const onProgress = ({ cost }: NativeStatus) => {
    if (cost < start.status.cost && ++reports === 10) process.kill(child.pid!, "SIGKILL");
  };
  const outcome = await child.run(request(STRINGS, { iterations: 1e6 }), { onProgress });
  expect(outcome.fault).toMatchObject({ kind: "crash", message: expect.stringContaining("SIGKILL") });
  expect(outcome.status.cost).toBeLessThan(start.status.cost);
  expectSoundPlan(outcome);
});

test("the parent's own deadline ends a child that is frozen", async () => {
  await child.run(request());
  const pid = child.pid!;
  process.kill(pid, "SIGSTOP");
  const { fault } = await child.run(request(), { patienceSeconds: 0.5 });
  expect(fault?.kind).toBe("timeout");
  expect(isRunning(pid)).toBe(false);
});

test("a throwing onProgress ends the search and rejects", async () => {
  const onProgress = () => {
    throw new Error("mine");
  };
  await expect(child.run(request(STRINGS, ENDLESS), { onProgress })).rejects.toThrow("mine");
  expect(child.pid).toBeUndefined();
});

test("a problem is sent once for each key and child", async () => {
  const first = await child.run({ ...request(), problemKey: "key" });
  const changed = { ...request(undefined, {}, { ...probeProblem(), capacity: 50 }), problemKey: "key" };
  expect((await child.run(changed)).plan).toEqual(first.plan);
  await child.close();
  expect((await child.run(changed)).status.routeCount).toBeGreaterThan(2 * first.status.routeCount);
});

test("a matrix above the isolate's memory limit arrives whole, and leaves the heuristic its memory", async () => {
  const size = 3000;
  const matrix = new Float64Array(size * size).map((_, index) => 1 + ((index * 7919) % 1009));
  const hungry = ruinWith("kept ??= new Uint8Array(50 * 2 ** 20); return [ctx.randomCustomer()];", "let kept;");
  const problem = normalize({ matrix, demands: Array(size).fill(1).fill(0, 0, 1), capacity: 20 });
  const outcome = await child.run(request(hungry, {}, problem));
  expect(outcome.fault).toBeUndefined();
  expectSoundPlan(outcome, problem);
  expectSoundPlan(await child.run(request(STRINGS)));
});

test("the cache drops the least recently used problems, but never the latest", () => {
  const cache = new ProblemCache();
  const withMatrix = (megabytes: number) => ({ ...probeProblem(), matrix: new Float64Array(megabytes * 2 ** 17) });
  for (const key of ["a", "b", "a", "c"]) cache.use(key, withMatrix(12));
  expect(cache.keys()).toEqual(["a", "c"]);
  cache.use("d", withMatrix(40));
  expect(cache.keys()).toEqual(["d"]);
});

test("the child has no environment, and may not read the user's files, write or start programs", async () => {
  const folder = temporaryFolder();
  const script = join(root, "build", `permissions-${process.pid}.cjs`);
  onTestFinished(() => rmSync(script));
  writeFileSync(join(folder, "secret"), "key");
  writeFileSync(
    script,
    `const fs = require("node:fs");
    const attempts = [
      () => fs.readFileSync(${JSON.stringify(join(folder, "secret"))}),
      () => fs.readFileSync(${JSON.stringify(join(root, "tsconfig.json"))}),
      () => fs.writeFileSync(${JSON.stringify(join(folder, "new"))}, ""),
      () => require("node:child_process").spawnSync(process.execPath, ["--version"]),
    ];
    const results = attempts.map((attempt) => { try { attempt(); } catch (error) { return error.code; } });
    process.send({ results, names: Object.keys(process.env) }, () => process.exit());`,
  );
  const [{ results, names }] = await once(launchChild(script), "message");
  expect(results).toEqual(Array(4).fill("ERR_ACCESS_DENIED"));
  // macOS adds a variable of its own to every process.
  expect(names.filter((name: string) => !name.startsWith("__CF"))).toEqual([]);
});

test.each([
  ["idle", STRINGS, { iterations: 1 }],
  ["in a native search", undefined, ENDLESS],
  ["in a loop that V8 cannot interrupt", failingAfter(0, "[].includes.call({ length: 2 ** 53 - 1 }, 1)"), ENDLESS],
])("a child that is %s does not outlive kill -9 of its parent", async (_, source, settings) => {
  const { heuristic, settings: all } = request(source, settings);
  const script = `import { SearchProcess } from "./dist/sandbox/search-process.js";
    import { probeProblem } from "./dist/sandbox/probe.js";
    const child = new SearchProcess();
    const onProgress = () => setTimeout(() => console.log("child", child.pid, "runs"), 200);
    setInterval(() => {}, 1000);
    await child.run({ problem: probeProblem(), ...${JSON.stringify({ heuristic, settings: all })} }, { onProgress });`;
  const parent = startNode(["--input-type=module", "--eval", script]);
  const pid = Number((await parent.waitFor(/child (\d+) runs/))[1]);
  parent.child.kill("SIGKILL");
  await vi.waitFor(() => expect(isRunning(pid)).toBe(false), PATIENTLY);
});

test("an idle child that was never closed lets its parent end, and ends too", async () => {
  const script = `import { SearchProcess } from "./dist/sandbox/search-process.js";
    import { probeHeuristic } from "./dist/sandbox/probe.js";
    const child = new SearchProcess();
    await probeHeuristic(child, { name: "one", source: "export default () => [1]" });
    console.log(child.pid);`;
  const { code, stdout } = await startNode(["--input-type=module", "--eval", script]).done;
  expect(code).toBe(0);
  expect(Number(stdout)).toBeGreaterThan(0);
  await vi.waitFor(() => expect(isRunning(Number(stdout))).toBe(false), PATIENTLY);
});
