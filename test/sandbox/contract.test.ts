/** What a heuristic sees, through the real engine and a real isolate. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { distanceFunction } from "../../src/problem/distance.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { Problem } from "../../src/problem/problem.ts";
import { contractText } from "../../src/sandbox/contract.ts";
import { createRandom } from "../../src/sandbox/guest/random.ts";
import { builtInNames, loadHeuristic } from "../../src/sandbox/heuristic.ts";
import { probeHeuristic } from "../../src/sandbox/probe.ts";
import { expectSoundPlan, request, ruinWith, sharedChild } from "./support.ts";

const child = sharedChild();
const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");
const CONTRACT_1 = read("fixtures/contract-1.ts");

const SIZE = 130;
const random = createRandom(3);
const list = <Item>(make: (index: number) => Item) => Array.from({ length: SIZE }, (_, index) => make(index));
const points = (scale: number, offset = 0) => list(() => [offset + scale * random(), scale * random()]);
// A node's demand is its position, which lets a heuristic tell who is who.
const base = { demands: list((node) => node), capacity: 900 };
const plane = { ...base, coordinates: points(100) };
const matrix = list((from) => list((to) => (from && to && random() < 0.2 ? null : 1 + 99 * random())));

const KINDS: Record<string, Problem> = {
  euclidean: plane,
  rounded: { ...plane, round: "nearest" },
  ceiling: { ...plane, round: "up" },
  manhattan: { ...plane, metric: "manhattan" },
  "rounded manhattan": { ...plane, metric: "manhattan", round: "nearest" },
  att: { ...plane, metric: "att" },
  geo: { ...base, coordinates: points(5, 50), metric: "geo" },
  "great circle": { ...base, coordinates: points(0.5, 60), metric: "greatCircle" },
  "one-way matrix with missing roads": { ...base, matrix },
  "matrix with coordinates": { ...plane, matrix },
  "open routes": { ...plane, openRoutes: true },
  "fleet and route limits": { ...plane, vehicles: 11, maxDistance: 400, serviceTime: 2 },
  "one spot": { ...base, coordinates: points(0) },
  "one customer": { coordinates: [0, 0, 3, 4], demands: [0, 1], capacity: 1 },
  "two customers": { coordinates: [0, 0, 3, 4, 5, 5], demands: [0, 1, 2], capacity: 2 },
};

describe.each(Object.entries(KINDS))("on %s", (_, input) => {
  const problem = normalize(input);

  test.each(["default", "paper"] as const)("contract 1 holds under the %s preset", async (preset) => {
    const outcome = await child.run(request(CONTRACT_1, { preset, iterations: 150 }, problem));
    expect(outcome.fault).toBeUndefined();
    expectSoundPlan(outcome, problem);
  });

  test("lastGain is the change in the plan's cost", async () => {
    const body = `let cost = 0;
    for (let i = 1; i < ctx.size; i++) cost += ctx.distance(ctx.previous(i), i) + (ctx.next(i) ? 0 : ctx.distance(i, 0));
    if (Math.abs((before ?? cost) - cost - ctx.lastGain) > 1e-6 * (1 + cost)) throw new Error("lastGain");
    before = cost < Infinity ? cost : undefined;
    return [ctx.randomCustomer()];`;
    const outcome = await child.run(request(ruinWith(body, "let before;"), { iterations: 300 }, problem));
    expect(outcome.fault).toBeUndefined();
  });

  test("distances and coordinates are the problem's", async () => {
    const distance = distanceFunction(problem);
    const nodes = [...Array(problem.size).keys()];
    const rows = nodes.map((from) => `[${nodes.map((to) => (input.openRoutes && to === 0 ? 0 : distance(from, to)))}]`);
    const [x, y] = problem.metric === "geo" || problem.metric === "greatCircle" ? [1, 0] : [0, 1];
    const body = `for (let i = 0; i < ctx.size; i++) {
      const at = 2 * ctx.demand(i);
      if (ctx.x(i) !== (places[at + ${x}] ?? 0) || ctx.y(i) !== (places[at + ${y}] ?? 0)) throw new Error("place");
      for (let j = 0; j < ctx.size; j++) {
        if (ctx.distance(i, j) !== rows[ctx.demand(i)][ctx.demand(j)]) throw new Error("distance");
      }
    }
    return [1];`;
    const source = ruinWith(body, `const rows = [${rows}], places = [${problem.coordinates ?? ""}];`);
    const { fault, microsecondsPerCall } = await child.run(request(source, { iterations: 1 }, problem));
    expect(fault).toBeUndefined();
    expect(microsecondsPerCall).toBeGreaterThan(0);
  });

  test("every built-in heuristic runs", async () => {
    for (const name of builtInNames()) {
      const outcome = await child.run(request(loadHeuristic(name).source, { iterations: 100 }, problem));
      expect(outcome.fault, name).toBeUndefined();
      expectSoundPlan(outcome, problem);
    }
  });

  test("en with another lambda equals its plain rule on the engine's own neighbour lists", async () => {
    const source = `${loadHeuristic("en").source.replace("export default ", "")}
    export default function compare(ctx) {
      const centre = ctx.randomCustomer();
      const plain = [];
      for (let radius = lambda; plain.length < ctx.count; radius += lambda) {
        for (let c = 1; c < ctx.size && plain.length < ctx.count; c++) {
          if (ctx.distance(centre, c) <= radius && !plain.includes(c)) plain.push(c);
        }
      }
      const fast = ruin({ ...ctx, randomCustomer: () => centre });
      if (lambda !== 16 || String(fast) !== String(plain)) throw new Error(fast + " is not " + plain);
      return fast;
    }`;
    const heuristic = { name: "compare", source, parameters: { lambda: 16 } };
    expect((await child.run({ ...request(source, {}, problem), heuristic })).fault).toBeUndefined();
  });
});

test("the fixture uses every member of the declaration, and the docs list each", () => {
  const members = Array.from(contractText().matchAll(/^ {2}(?:readonly )?(\w+)[:(]/gm), ([, name]) => name);
  expect(members).toContain("randomCustomer");
  for (const member of members) {
    expect(CONTRACT_1).toContain(`ctx.${member}`);
    expect(read("../../docs/heuristics.md")).toMatch(new RegExp(`\`${member}[\`(]`));
  }
});

test("the examples in the docs run", async () => {
  const examples = Array.from(read("../../docs/heuristics.md").matchAll(/```ts\n(\/\*\*.*?)```/gs), ([, code]) => code);
  expect(examples).toHaveLength(2);
  for (const source of examples)
    expect((await probeHeuristic(child, { name: "example", source })).fault).toBeUndefined();
});

test("a seed and an iteration count give one plan, in a new child or a used one", async () => {
  const run = async (seed: number) =>
    (await child.run(request(loadHeuristic("pfd").source, { seed, iterations: 2000 }))).plan;
  const first = await run(5);
  expect(await run(6)).not.toEqual(first);
  expect(await run(5)).toEqual(first);
  await child.close();
  expect(await run(5)).toEqual(first);
});

test("a repeated id is dropped, and a typed array will do", async () => {
  const probe = (body: string) => probeHeuristic(child, { name: "idea", source: ruinWith(body) }, 20);
  const { selections } = await probe("return [4, 9];");
  expect(selections).toHaveLength(20);
  expect((await probe("return [4, 9, 4, 4];")).selections).toEqual(selections);
  expect((await probe("return Int32Array.of(4, 9);")).selections).toEqual(selections);
  expect((await probe("return [4, 10];")).selections).not.toEqual(selections);
});

test("nothing of the host, the clock or memory outside the limit is in reach", async () => {
  const body = `const global = Function("return this")();
    for (const name of ["process", "require", "fetch", "setTimeout", "Date", "WebAssembly", "Atomics", "SharedArrayBuffer"]) {
      if (name in global) throw new Error(name);
    }
    const { buffer } = ctx.neighbours(1);
    if (buffer.constructor !== Object || buffer.slice) throw new Error("buffer");
    console.log("goes nowhere");
    return [1];`;
  expect((await child.run(request(ruinWith(body)))).fault).toBeUndefined();
});

test("nothing lasts from one search to the next", async () => {
  const source = ruinWith("return [1];", "if (Array.seen) throw new Error('seen'); Array.seen = true;");
  for (const _ of [1, 2]) expect((await child.run(request(source))).fault).toBeUndefined();
});

test("the contract's type may be imported without the word `type`", async () => {
  const source = ruinWith("return [1];", 'import { RuinContext } from "ails-ahd";');
  expect((await child.run(request(source))).fault).toBeUndefined();
});
