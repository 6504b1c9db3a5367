import { expect, onTestFinished, test } from "vitest";
import { generateProblem } from "../../dist/catalog/generate.js";
import { hashProblem, problemFromPieces, problemPieces } from "../../dist/jobs/problem-bytes.js";
import { openRunner } from "../../dist/jobs/runner.js";
import { check } from "../../dist/problem/check.js";
import { normalize } from "../../dist/problem/normalize.js";
import { loadHeuristic } from "../../dist/sandbox/heuristic.js";
import { solve } from "../../dist/solver/solve.js";

const input = generateProblem({ customers: 60 });
const job = { problem: normalize(input), preset: "default", seed: 3, budget: { iterations: 300 } };

async function pool(jobs: number) {
  const runner = await openRunner({ jobs });
  onTestFinished(() => runner.close());
  return runner;
}

test("a job gives the plan that solve gives, also on a child that has done other work", async () => {
  const runner = await pool(1);
  const withHeuristic = await runner.run({ ...job, heuristic: loadHeuristic("nearest") });
  const result = await runner.run(job);
  const { cost, routes } = await solve(input, { seed: 3, iterations: 300 });
  expect(result).toMatchObject({ cost, routes, iterations: 300 });
  expect(result.trace.at(-1).cost).toBe(cost);
  expect(check(input, withHeuristic).valid).toBe(true);
  expect(withHeuristic.microsecondsPerCall).toBeGreaterThan(0);
});

test("a job takes a slot for each thread, or all that there are", async () => {
  const runner = await pool(2);
  const ended = [];
  const run = (name, more) => runner.run({ ...job, ...more }).finally(() => ended.push(name));
  const [wide] = await Promise.all([run("wide", { threads: 3, budget: { seconds: 1 } }), run("quick", {})]);
  expect(ended).toEqual(["wide", "quick"]);
  expect(check(input, wide).valid).toBe(true);
});

test("a job on several threads gives the plan that solve gives", async () => {
  const runner = await pool(2);
  for (const name of [undefined, "strings"]) {
    const { routes } = await solve(input, { seed: 3, iterations: 300, threads: 2, heuristic: name });
    const heuristic = name && loadHeuristic(name);
    expect((await runner.run({ ...job, threads: 2, heuristic })).routes).toEqual(routes);
  }
});

test("a budget may be CPU time", async () => {
  const result = await (await pool(1)).run({ ...job, budget: { cpuSeconds: 0.05 } });
  expect(result.cpuSeconds).toBeGreaterThan(0.04);
  expect(check(input, result).valid).toBe(true);
});

test.each([
  ["threw", "export default () => {\n throw new Error('no'); }"],
  ["compile", "export default ("],
  ["memory", "export default () => new Array(2e8).fill(0)"],
])("a heuristic's fault (%s) is a result, and the slot goes on", async (kind, source) => {
  const runner = await pool(1);
  const [failed, next] = await Promise.all([
    runner.run({ ...job, heuristic: { name: "bad.ts", source } }),
    runner.run(job),
  ]);
  // On a busy machine, filling the memory may take longer than a call is allowed.
  expect(kind === "memory" ? ["memory", "timeout"] : [kind]).toContain(failed.fault.kind);
  expect(failed.failure).toContain("bad.ts");
  expect(failed.cost).toBeUndefined();
  expect(check(input, next).valid).toBe(true);
});

test("an abort rejects a waiting job at once, and frees the slot of a running one", async () => {
  const runner = await pool(1);
  const endless = { ...job, budget: { seconds: 3600 } };
  await runner.run(job);
  const [first, second] = [new AbortController(), new AbortController()];
  const [running, waiting] = [runner.run(endless, first.signal), runner.run(endless, second.signal)];
  second.abort(new Error("second"));
  await expect(waiting).rejects.toThrow("second");
  first.abort(new Error("first"));
  await expect(running).rejects.toThrow("first");
  expect((await runner.run(job)).iterations).toBe(300);
});

test("closing aborts what is left", async () => {
  const runner = await pool(2);
  const left = Promise.allSettled([1, 2, 3].map((seed) => runner.run({ ...job, seed, budget: { seconds: 3600 } })));
  await runner.close();
  expect((await left).map(({ status }) => status)).toEqual(["rejected", "rejected", "rejected"]);
  await expect(runner.run(job)).rejects.toThrow(/closed/);
});

test("a matrix of several pieces survives the trip, and any change alters its hash", () => {
  const size = 1100;
  const matrix = Float64Array.from({ length: size * size }, (_, index) => (index % 7 ? index / 3 : Infinity));
  const problem = { metric: "matrix", matrix, demands: new Float64Array(size).fill(1), capacity: 9, vehicles: 200 };
  const pieces = problemPieces(problem);
  expect(pieces).toHaveLength(4);
  const copy = problemFromPieces(pieces);
  expect(Buffer.from(copy.matrix.buffer).equals(Buffer.from(matrix.buffer))).toBe(true);
  expect(hashProblem(copy)).toBe(hashProblem(problem));
  expect(hashProblem({ ...problem, vehicles: 201 })).not.toBe(hashProblem(problem));
  copy.matrix[size * size - 2]++;
  expect(hashProblem(copy)).not.toBe(hashProblem(problem));
});
