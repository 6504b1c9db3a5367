import fc from "fast-check";
import { expect, test } from "vitest";
import { prepareProblem } from "../../src/problem/normalize.ts";
import { bruteForce, DISTANCE_KINDS, smallProblems } from "../support/brute-force.ts";

const line = { coordinates: [0, 0, 1, 0, 2, 0, 30, 0], demands: [0, 6, 6, 6], capacity: 10 };

test.each([
  [{ demands: [0, 0.6, 1.25, 0.6], capacity: 1.2 }, /node 2 has demand 1.25, more than the capacity 1.2/],
  [{ vehicles: 1 }, /total demand is 18, but 1 vehicle of capacity 10 can carry 10/],
  [{ vehicles: 2 }, /3 orders each take more than half/],
  [{ maxDistance: 61, serviceTime: 2 }, /node 3 needs a route of at least 62/],
  [{ matrix: [0, 1, 1, null, 1, 0, 1, null, 1, 1, 0, null, 1, 1, 1, 0] }, /node 3 cannot be served/],
])("an impossible problem gets its reason %#", async (change, message) => {
  await expect(prepareProblem({ ...line, ...change })).rejects.toMatchObject({
    code: "INFEASIBLE",
    message: expect.stringMatching(message),
  });
});

test.each([
  { matrix: [0, 1, 99, 1, 0, 1, 1, 99, 0], maxDistance: 3 },
  { matrix: [0, 1, null, null, 0, 1, 1, null, 0] },
  { coordinates: [0, 0, 1.4, 0, 2.8, 0], round: "nearest" as const, maxDistance: 5 },
])("a customer in reach only by way of another is not refused %#", async (distances) => {
  await expect(prepareProblem({ ...distances, demands: [0, 1, 1], capacity: 2 })).resolves.toMatchObject({ size: 3 });
});

test("whatever is called impossible has no plan", async () => {
  let refused = 0;
  const problems = fc.oneof(...Object.keys(DISTANCE_KINDS).map(smallProblems));
  const property = fc.asyncProperty(problems, async (problem) => {
    await prepareProblem(problem).catch((error) => {
      refused++;
      expect([error.code, bruteForce(problem)]).toEqual(["INFEASIBLE", Infinity]);
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(refused).toBeGreaterThan(20);
});
