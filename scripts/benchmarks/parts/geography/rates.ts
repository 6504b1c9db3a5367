import { toDegrees } from "../../../../src/catalog/degrees.ts";
import { loadInstance } from "../../../../src/catalog/instance.ts";
import { GENERATOR_DEFAULTS } from "../../../../src/catalog/names.ts";
import { check } from "../../../../src/problem/check.ts";
import type { Problem } from "../../../../src/problem/problem.ts";
import { quantile } from "../../../../src/statistics/summary.ts";
import { oneWayMatrix } from "../one-way.ts";
import { type Bench, type Part, rounded, seedsFrom } from "./part.ts";

const ITERATIONS = 200_000;
const RUNS = 3;
/** Never met. Any stall rule keeps the search to one anneal, where a population would do other work in an iteration. */
const STALL_LIMIT = "1h";
/**
 * In round trips to the farthest stop, so that every build gets the same problem. A limit must allow that trip, which
 * few routes exceed by their length alone: the service time makes it bind on more.
 */
const ROUTE_LIMIT_TRIPS = 1.02;
const SERVICE_TRIPS = 0.01;

type Plane = Problem & { coordinates: number[][] };

async function stopsOf(name: string): Promise<Plane> {
  const { normal } = await loadInstance(name);
  const points = normal.coordinates as Float64Array;
  const coordinates = Array.from({ length: normal.size }, (_, node) => [points[2 * node], points[2 * node + 1]]);
  return { coordinates, demands: normal.demands, capacity: normal.capacity, round: normal.round };
}

/** A run of one iteration is all set-up, so its time is taken off. */
async function iterationsPerSecond({ solve, scale }: Bench, problem: Problem, seed: number): Promise<number> {
  const run = (iterations: number) => solve(problem, { iterations, seed, stallLimit: STALL_LIMIT });
  const setUp = await run(1);
  const whole = await run(1 + Math.ceil(scale * ITERATIONS));
  return (whole.iterations - setUp.iterations) / (whole.seconds - setUp.seconds);
}

/** The kinds take turns, so that a change in the machine's speed falls on all of them. */
async function compare(bench: Bench, name: string, kinds: { plane: Problem } & Record<string, Problem>) {
  const runs = Object.entries(kinds).map(([kind, problem]) => ({ kind, problem, rates: [] as number[] }));
  for (const seed of seedsFrom(bench.seed, RUNS)) {
    for (const { problem, rates } of runs) rates.push(await iterationsPerSecond(bench, problem, seed));
  }
  const medians = new Map(runs.map(({ kind, rates }) => [kind, quantile(rates, 0.5)]));
  const plane = medians.get("plane") as number;
  return [...medians].map(([kind, rate]): [string, object] => [
    `${name}, ${kind}`,
    { "iterations a second": rounded(rate), "against the plane": rounded(rate / plane, 2) },
  ]);
}

/** The limit, with a label that says how many routes of a plan made without it are too long. */
async function routeLimit({ solve, scale, seed }: Bench, plane: Plane): Promise<Record<string, Problem>> {
  const [[depotX, depotY]] = plane.coordinates;
  const farthest = Math.max(...plane.coordinates.map(([x, y]) => Math.hypot(x - depotX, y - depotY)));
  const maxDistance = Math.ceil(ROUTE_LIMIT_TRIPS * 2 * farthest);
  const serviceTime = Math.round(SERVICE_TRIPS * 2 * farthest);
  const { routes } = await solve(plane, { seed, iterations: Math.ceil(scale * ITERATIONS) });
  const measured = check(plane, routes).routes;
  const broken = routes.filter((route, index) => measured[index].distance + route.length * serviceTime > maxDistance);
  return { [`route limit (binds on ${broken.length} of ${routes.length})`]: { ...plane, maxDistance, serviceTime } };
}

/** What other kinds of distance and limit cost in speed, on the same stops. */
export const rates: Part = async (bench) => {
  const [city, square] = [await stopsOf("Leuven1"), await stopsOf("X-n801-k40")];
  const angles = toDegrees(city.coordinates, city.coordinates[0], GENERATOR_DEFAULTS.place);
  const { demands, capacity } = square;
  return Object.fromEntries([
    ...(await compare(bench, "Leuven1", {
      plane: city,
      degrees: { ...city, coordinates: angles, metric: "greatCircle", round: "none" },
    })),
    ...(await compare(bench, "X-n801-k40", {
      plane: square,
      "one-way matrix": { matrix: oneWayMatrix(square.coordinates, bench.seed), demands, capacity },
      "open routes": { ...square, openRoutes: true },
      ...(await routeLimit(bench, square)),
    })),
  ]);
};
