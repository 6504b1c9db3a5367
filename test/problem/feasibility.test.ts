import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../src/problem/check.ts";
import { prepareProblem } from "../../src/problem/normalize.ts";
import { bruteForce, DISTANCE_KINDS, smallProblems } from "../support/brute-force.ts";
import { loadText } from "../support/problems.ts";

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
    reason: "impossible",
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

test.each([
  [{ demands: [0, 11, 6, 12] }, [1, 3]],
  [{ demands: [11, 12, 0, 6], depot: 2 }, [0, 1]],
  [{ maxDistance: 3 }, [2, 3]],
  [{ demands: [0, 11, 6, 6], maxDistance: 10 }, [1, 3]],
  [{ matrix: [0, 1, 9, null, 1, 0, 9, null, 9, 9, 0, null, 1, 1, 1, 0], maxDistance: 5 }, [2, 3]],
  [{ vehicles: 2 }, [1, 2, 3]],
  [{ demands: [0, 4, 4, 4], vehicles: 1 }, []],
])("a proof has every stop that causes it %#", async (change, nodes) => {
  const error = await prepareProblem({ ...line, ...change }).catch((error) => error);
  expect(error.nodes).toEqual(nodes);
  for (const node of nodes) expect(error.message).toContain(`node ${node}`);
});

test("a file's error has all its stops as data, and a message of bounded length", async () => {
  const rows = Array.from({ length: 500 }, (_, index) => `s${index + 1},1,1,9`);
  const table = ["id,x,y,demand", "depot,0,0,0", ...rows].join("\n");
  const error = await loadText("orders.csv", table, { capacity: 5 }).catch((error) => error);
  expect(error).toMatchObject({ reason: "impossible", node: 1, line: 3, nodes: rows.map((_, index) => index + 1) });
  expect(error.message).toMatch(/node "s1" has demand 9.*node "s11" and 489 more\.$/);
});

test.each([0, 4000])("rounding up may make a detour shorter than the direct way, with %i more stops", async (more) => {
  const problem = {
    coordinates: [[0.1, 0], [1.9, 2.4], [6.7, 8.8], ...Array(more).fill([0.1, 0])],
    demands: Array(3 + more).fill(0),
    capacity: 1,
    round: "up" as const,
    openRoutes: true,
    maxDistance: 11,
  };
  const atDepot = Array.from({ length: more }, (_, index) => 3 + index);
  expect(check(problem, [[2]]).cost).toBe(12);
  expect(check(problem, [[1, 2], atDepot]).feasible).toBe(true);
  await expect(prepareProblem(problem)).resolves.toMatchObject({ size: 3 + more });
});

test("a ring of one-way roads is not refused at the lowest limit that the checker accepts", async () => {
  const legs = fc.array(fc.integer({ min: 1, max: 9999 }), { minLength: 3, maxLength: 9 });
  const property = fc.asyncProperty(legs, fc.constantFrom(0, 0.7), async (tenths, serviceTime) => {
    const size = tenths.length;
    const matrix = tenths.map((leg, from) => tenths.map((_, to) => (to === (from + 1) % size ? leg / 10 : null)));
    const ring = { matrix, demands: Array(size).fill(0), capacity: 1, serviceTime };
    const plan = [[...tenths.keys()].slice(1)];
    let [refused, accepted] = [0, 1e5];
    for (let halving = 0; halving < 80; halving++) {
      const maxDistance = (refused + accepted) / 2;
      if (check({ ...ring, maxDistance }, plan).feasible) accepted = maxDistance;
      else refused = maxDistance;
    }
    await expect(prepareProblem({ ...ring, maxDistance: accepted })).resolves.toMatchObject({ size });
    await expect(prepareProblem({ ...ring, maxDistance: accepted * (1 - 1e-12) })).rejects.toThrow(/route limit/);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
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
