import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { optimalCost } from "../support/brute-force.ts";

const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const hundredths = (min, max) => whole(100 * min, 100 * max).map((value) => value / 100);

const points = (size, settings = {}, number = hundredths(0, 80)) =>
  exactly(size, exactly(2, number)).map((coordinates) => ({ coordinates, ...settings }));
const matrix = (size, entry) => fc.record({ matrix: exactly(size, exactly(size, entry)) });
const roadOrNone = fc.oneof({ weight: 4, arbitrary: whole(0, 100) }, fc.constantFrom(null, 2147483647));

const DISTANCES = {
  exact: (size) => points(size),
  rounded: (size) => points(size, { round: "nearest" }),
  "rounded up": (size) => points(size, { round: "up" }),
  "crowded and rounded": (size) => points(size, { round: "nearest" }, whole(0, 3)),
  Manhattan: (size) => points(size, { metric: "manhattan" }),
  ATT: (size) => points(size, { metric: "att" }),
  GEO: (size) => points(size, { metric: "geo" }, hundredths(50, 51)),
  "great-circle": (size) => points(size, { metric: "greatCircle" }, hundredths(-60, 60)),
  "asymmetric matrix": (size) => matrix(size, whole(0, 100)),
  "fractional matrix": (size) => matrix(size, hundredths(0, 100)),
  "matrix with missing roads": (size) => matrix(size, roadOrNone),
};

const LIMITS = {
  "a fleet limit": ({ demands, capacity }) => {
    const least = Math.max(1, Math.ceil(demands.reduce((sum, demand) => sum + demand) / capacity));
    return fc.record({ vehicles: whole(least, least + 1) });
  },
  "a route limit with service time": () => fc.record({ maxDistance: whole(130, 260), serviceTime: whole(0, 15) }),
  "open routes": () => fc.constant({ openRoutes: true }),
  "open routes with a route limit and a fleet limit": () =>
    fc.record({ openRoutes: fc.constant(true), maxDistance: whole(90, 200), vehicles: whole(2, 4) }),
  "fractional demands": ({ demands, capacity }) =>
    fc.constant({ demands: demands.map((demand) => demand / 10), capacity: capacity / 10 }),
  "very large demands": ({ demands, capacity }) =>
    fc.constant({ demands: demands.map((demand) => demand * (1e13 + 1)), capacity: capacity * (1e13 + 1) }),
};

/** Two to seven customers, with the depot anywhere. */
const problems = (distances) =>
  whole(3, 8).chain((size) =>
    fc
      .tuple(distances(size), exactly(size, whole(0, 9)), whole(0, size - 1), whole(9, 30))
      .map(([base, demands, depot, capacity]) => ({ ...base, demands: demands.with(depot, 0), depot, capacity })),
  );

async function expectOptimal(problem) {
  const optimum = optimalCost(normalize(problem));
  const slack = 1e-7 * optimum;
  const solving = solve(problem, { iterations: 5000, targetCost: optimum < Infinity ? optimum + slack : 0 });
  if (optimum === Infinity) await expect(solving).rejects.toMatchObject({ code: "INFEASIBLE" });
  else expect(Math.abs((await solving).cost - optimum)).toBeLessThanOrEqual(2 * slack);
}

const SETTINGS = { seed: 7, numRuns: 60, endOnFailure: true };

test.each(Object.keys(DISTANCES))("%s distances: the cost equals brute force", async (kind) => {
  await fc.assert(fc.asyncProperty(problems(DISTANCES[kind]), expectOptimal), SETTINGS);
});

test.each(Object.keys(LIMITS))("%s: the cost equals brute force", async (kind) => {
  const bases = [DISTANCES.exact, DISTANCES.rounded, DISTANCES["asymmetric matrix"]].map(problems);
  const limited = fc.oneof(...bases).chain((base) => LIMITS[kind](base).map((limits) => ({ ...base, ...limits })));
  await fc.assert(fc.asyncProperty(limited, expectOptimal), SETTINGS);
});

test("a fleet that is exactly full: the cost equals brute force", async () => {
  const full = fc.tuple(DISTANCES.rounded(8), whole(1, 19), whole(1, 19), whole(1, 9), whole(1, 9));
  const problemsOfThreeFullRoutes = full.map(([base, a, b, c, d]) => ({
    ...base,
    demands: [0, a, b, c, 20 - a, 20 - b, d, 20 - c - d],
    capacity: 20,
    vehicles: 3,
  }));
  await fc.assert(fc.asyncProperty(problemsOfThreeFullRoutes, expectOptimal), SETTINGS);
});
