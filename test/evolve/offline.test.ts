import { expect, it, onTestFinished } from "vitest";
import { OfflineDesigner } from "../../src/evolve/offline/designer.ts";
import { readRules } from "../../src/evolve/offline/grammar.ts";
import type { Operator } from "../../src/evolve/options.ts";
import { type Design, parseDesign } from "../../src/evolve/reply.ts";
import { loadHeuristic } from "../../src/sandbox/heuristic.ts";
import { probeHeuristic } from "../../src/sandbox/probe.ts";
import { SearchProcess } from "../../src/sandbox/search-process.ts";

/** Each child has the two before it for parents. */
async function lineage(seed: number, length: number, operators: Operator[] = ["O1", "O2", "O3", "O4"]) {
  const designer = new OfflineDesigner(seed);
  const sources = [loadHeuristic("seed").source];
  for (let child = 0; child < length; child++) {
    const design = { operator: operators[child % operators.length], parents: sources.slice(-2).reverse() };
    sources.push((parseDesign(await designer.ask({ id: `${child}`, prompt: "", design })) as Design).source);
  }
  return sources.slice(1);
}

it("writes new heuristics, which follow from the seed", async () => {
  const [first, again, other] = [await lineage(1, 100), await lineage(1, 100), await lineage(2, 100)];
  expect(again).toEqual(first);
  expect(new Set([...first, ...other]).size).toBeGreaterThan(160);
});

it("changes only constants when it retunes", async () => {
  const shapes = (await lineage(1, 10, ["O4"])).map((source) => readRules(source).map(({ spread }) => spread));
  expect(shapes).toEqual(Array(10).fill(["outward", "along"]));
});

it("writes heuristics that run, also on a matrix with one customer", async () => {
  const child = new SearchProcess();
  onTestFinished(() => child.close());
  const lone = {
    metric: "matrix",
    matrix: Float64Array.of(0, 1, 2, 0),
    demands: Float64Array.of(0, 1),
    capacity: 1,
  } as const;
  for (const source of await lineage(3, 24)) {
    const heuristic = { name: "child", source };
    const settings = { preset: "default", seed: 1, iterations: 10 } as const;
    expect((await probeHeuristic(child, heuristic, 30)).fault, source).toBeUndefined();
    expect((await child.run({ problem: lone, settings, heuristic })).fault, source).toBeUndefined();
  }
});
