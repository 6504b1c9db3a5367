import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compareWithOptimum, ITERATIONS } from "../../scripts/benchmarks/parts/against-optimum.ts";
import { awkwardProblem } from "../../scripts/benchmarks/parts/awkward-problems.ts";
import { check, readInstance, solve } from "../../src/index.ts";
import { root } from "../support/cli.ts";

const folder = join(root, "test", "fixtures", "hard");
const cases: { file: string; cost: number; tolerance: number; why: string }[] = JSON.parse(
  readFileSync(join(folder, "cases.json"), "utf8"),
);

test.for(cases)("$file: $why", async ({ file, cost, tolerance }) => {
  const problem = await readInstance(join(folder, file));
  const result = await solve(problem, { iterations: ITERATIONS });
  expect(check(problem, result).violations).toEqual([]);
  expect(Math.abs(result.cost - cost), `${result.cost} for ${cost}`).toBeLessThanOrEqual(tolerance * cost);
});

test("solve equals brute force on awkward matrices, also exactly at a route limit", async () => {
  const faults: string[] = [];
  let withPlan = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const { hasPlan, fault } = await compareWithOptimum(awkwardProblem(seed), ITERATIONS);
    if (hasPlan) withPlan++;
    if (fault !== undefined) faults.push(`seed ${seed}: ${fault}`);
  }
  expect(withPlan).toBeGreaterThan(250);
  expect(faults).toEqual([]);
});
