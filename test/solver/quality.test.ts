// The search's quality on shapes that real orders have. Seeds and iteration budgets make each plan the same every time.
// A bound is the cost of a run with twenty times the budget, plus an allowance.
import { describe, expect, test } from "vitest";
import { movedStops } from "../../scripts/benchmarks/parts/geography/moved-stops.ts";
import { oneWayMatrix } from "../../scripts/benchmarks/parts/one-way.ts";
import { toDegrees } from "../../src/catalog/degrees.ts";
import { generateProblem } from "../../src/catalog/generate.ts";
import { solve } from "../../src/index.ts";

const ITERATIONS = 60_000;

const fewestRoutes = ({ demands, capacity }) => Math.ceil(demands.reduce((sum, demand) => sum + demand) / capacity);
const villages = generateProblem({
  customers: 1200,
  layout: "villages",
  side: 30_000,
  depot: "far",
  maxDemand: 4,
  capacity: 70,
  seed: 21,
});
const mixed = generateProblem({ customers: 1000, layout: "mixed", routeSize: 20, seed: 22 });
const asMatrix = ({ coordinates, demands, capacity }) => ({ matrix: oneWayMatrix(coordinates, 1), demands, capacity });
const inDegrees = (problem, place) => ({
  ...problem,
  coordinates: toDegrees(problem.coordinates, problem.coordinates[0], place),
  metric: "greatCircle",
  round: "none",
});

const SHAPES = [
  { name: "villages", problem: villages, best: 3_439_811, allowance: 0.5 },
  { name: "villages as a one-way matrix", problem: asMatrix(villages), best: 3_464_439, allowance: 0.5 },
  {
    name: "villages across the date line",
    problem: inDegrees(villages, [-17, 179.7]),
    best: 3_438_130,
    allowance: 0.5,
  },
  { name: "villages on open routes", problem: { ...villages, openRoutes: true }, best: 1_736_802, allowance: 0.5 },
  {
    name: "hamlets",
    problem: generateProblem({
      customers: 1200,
      layout: "hamlets",
      side: 20_000,
      maxDemand: 1,
      capacity: 420,
      seed: 23,
    }),
    best: 135_576,
    allowance: 0.5,
  },
  {
    name: "shared addresses",
    problem: generateProblem({
      customers: 1200,
      layout: "addresses",
      side: 10_000,
      maxDemand: 3,
      capacity: 210,
      seed: 24,
    }),
    best: 120_939,
    allowance: 1.5,
  },
  {
    name: "towns",
    problem: generateProblem({ customers: 550, layout: "clustered", routeSize: 40, seed: 5 }),
    best: 19_106,
    allowance: 0.7,
  },
  {
    name: "roads",
    problem: generateProblem({ customers: 1000, layout: "roads", routeSize: 80, seed: 25 }),
    best: 286_692,
    allowance: 0.6,
  },
  {
    name: "a region",
    problem: generateProblem({ customers: 1000, layout: "region", routeSize: 30, seed: 26 }),
    best: 418_955,
    allowance: 0.8,
  },
  { name: "scattered stops and towns", problem: mixed, best: 84_149, allowance: 0.7 },
  {
    name: "the same under a route limit",
    problem: { ...mixed, maxDistance: 2600, serviceTime: 15 },
    best: 84_587,
    allowance: 1.2,
  },
];

test.for(SHAPES)(
  "$name: within $allowance% of a long run, on the fewest routes",
  async ({ problem, best, allowance }) => {
    const { cost, routes } = await solve(problem, { iterations: ITERATIONS });
    expect(routes.length).toBe(fewestRoutes(problem));
    expect(cost).toBeLessThanOrEqual(best * (1 + allowance / 100));
  },
);

describe.for([
  { name: "a plane", problem: villages },
  { name: "a one-way matrix", problem: asMatrix(villages) },
])("far villages on $name", ({ problem }) => {
  const fewest = fewestRoutes(problem);

  test("the first plan has no needless route, with or without a fleet limit", async () => {
    for (const fleet of [{}, { vehicles: fewest }]) {
      expect((await solve({ ...problem, ...fleet }, { iterations: 1 })).routes).toHaveLength(fewest);
    }
  });
});

describe("a warm start", () => {
  const good = solve(mixed, { iterations: 5 * ITERATIONS });
  const cold = solve(mixed, { iterations: ITERATIONS });

  test.for([1, 2])("keeps most stops on their route after five new orders, on %i threads", async (threads) => {
    const orders = generateProblem({ customers: 5, side: 2 * mixed.coordinates[0][0], seed: 1 });
    const grown = {
      ...mixed,
      coordinates: mixed.coordinates.concat(orders.coordinates.slice(1)),
      demands: mixed.demands.concat(orders.demands.slice(1)),
    };
    const initial = (await good).routes;
    const warm = await solve(grown, { initial, iterations: ITERATIONS, threads });
    expect(movedStops(initial, warm.routes)).toBeLessThanOrEqual(100);
    const inPlace = initial.flatMap((route, index) => route.filter((stop) => warm.routes[index]?.includes(stop)));
    expect(inPlace.length).toBeGreaterThanOrEqual(900);
    expect(warm.cost).toBeLessThan((await solve(grown, { iterations: ITERATIONS, threads })).cost);
  });

  test("improves a good large plan, even in a tenth of the time that made it", async () => {
    const large = generateProblem({ customers: 6000, layout: "mixed", seed: 27 });
    const first = await solve(large, { iterations: 5 * ITERATIONS });
    const again = await solve(large, { initial: first.routes, iterations: ITERATIONS / 2, seed: 2 });
    expect(again.cost).toBeLessThan(first.cost);
  });

  test("from a poor plan ends about as well as a cold start", async () => {
    const inFileOrder = Array.from({ length: 100 }, (_, route) =>
      Array.from({ length: 10 }, (_, at) => 1 + 10 * route + at),
    );
    const unsearched = (await solve(mixed, { iterations: 1 })).routes;
    for (const initial of [inFileOrder, unsearched]) {
      const warm = await solve(mixed, { initial, iterations: ITERATIONS });
      expect(warm.cost).toBeLessThan(1.004 * (await cold).cost);
    }
  });
});
