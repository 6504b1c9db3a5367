import fc from "fast-check";
import { expect, test } from "vitest";
import { check, solve } from "../../src/index.ts";
import { bruteForce, DISTANCE_KINDS, smallProblems } from "../support/brute-force.ts";

test.each(Object.keys(DISTANCE_KINDS))("solve equals brute force, under every limit: %s", async (kind) => {
  let solved = 0;
  const property = fc.asyncProperty(smallProblems(kind), async (problem) => {
    const optimum = bruteForce(problem);
    const solving = solve(problem, { iterations: 3000, seed: 1 });
    if (optimum === Infinity) {
      await expect(solving).rejects.toMatchObject({ code: "INFEASIBLE" });
      return;
    }
    const result = await solving;
    expect(check(problem, result).violations).toEqual([]);
    expect(Math.abs(result.cost - optimum), `${result.cost} for ${optimum}`).toBeLessThanOrEqual(1e-8 * optimum);
    solved++;
  });
  await fc.assert(property, { seed: 7, numRuns: 40, endOnFailure: true });
  expect(solved).toBeGreaterThan(20);
});
