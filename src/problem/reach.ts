import { type Distance, distanceFunction } from "./distance.ts";
import type { NormalProblem } from "./problem.ts";
import { inRanges, type Steps } from "./steps.ts";
import { exceedsLimit } from "./tolerance.ts";

/** Shortest paths take n² steps, which coordinates of any number cannot afford. */
const MOST_POINTS_FOR_PATHS = 3000;
/** Between opposite sides of the Earth, the arcsine keeps only half of a distance's digits. */
const GREAT_CIRCLE_ERROR = 1e-7;
/** The roundings in the formulas of the two distances to and from a stop, generously counted. */
const ROUNDINGS_IN_A_TRIP = 16;

export interface FarStop {
  node: number;
  /** No route through the stop is shorter, before its own service time. Infinity if the roads allow none. */
  trip: number;
}

/**
 * The customers that no route within `maxDistance` can serve, as the checker measures routes. One that is out of reach
 * directly may be in reach by way of others: matrices and rounding break the triangle inequality.
 */
export function* stopsOutOfReach(problem: NormalProblem): Steps<FarStop[]> {
  const { size, metric, openRoutes, serviceTime, maxDistance = Infinity } = problem;
  if (metric !== "matrix" && maxDistance === Infinity) return [];
  const distance = distanceFunction(problem);
  const directTrip = (node: number): number => distance(0, node) + (openRoutes ? 0 : distance(node, 0));
  // The checker adds up the same legs in another order, and may come out lower in the last digits.
  const error = metric === "greatCircle" ? GREAT_CIRCLE_ERROR : (size + ROUNDINGS_IN_A_TRIP) * Number.EPSILON;
  const isTooLong = (trip: number): boolean =>
    trip === Infinity || exceedsLimit((trip + serviceTime) * (1 - error), maxDistance);
  const suspects: number[] = [];
  yield* inRanges(size, (start, end) => {
    for (let node = Math.max(1, start); node < end; node++) if (isTooLong(directTrip(node))) suspects.push(node);
  });
  if (suspects.length === 0) return [];

  const saving = mostSavedByDetours(problem);
  const isSearched = metric === "matrix" || (saving > 0 && size <= MOST_POINTS_FOR_PATHS);
  const shortestTrip = isSearched
    ? yield* shortestTrips(problem, distance)
    : (node: number) => directTrip(node) - saving;
  const far: FarStop[] = [];
  yield* inRanges(suspects.length, (start, end) => {
    for (const node of suspects.slice(start, end)) {
      const trip = shortestTrip(node);
      if (isTooLong(trip)) far.push({ node, trip });
    }
  });
  return far;
}

/** How much shorter than the direct trip a route can be that takes in other stops. */
function mostSavedByDetours({ metric, size, serviceTime }: NormalProblem): number {
  switch (metric) {
    case "euclidean":
    case "manhattan":
    case "greatCircle":
      return 0;
    case "ceiling":
    case "att":
    case "geo":
      // A length of 11 may be computed as 11.000000000000002 and become 12, while its parts stay 3 and 8. So 1 each way.
      return 2;
    case "rounded":
    case "roundedManhattan":
      // A step of rounded length r covers less than r + 0.5, so a trip saves at most 0.5 for each step it could take.
      return serviceTime >= 0.5 ? 2 : size / 2 + 1;
    case "matrix":
      return Infinity;
  }
}

function* shortestTrips(problem: NormalProblem, distance: Distance): Steps<(node: number) => number> {
  const out = yield* shortestPaths(problem, distance);
  if (problem.openRoutes) return (node) => out[node];
  const back = problem.metric === "matrix" ? yield* shortestPaths(problem, (from, to) => distance(to, from)) : out;
  return (node) => out[node] + back[node];
}

/** Dijkstra's method from the depot. Each customer passed on the way adds its service time. */
function* shortestPaths({ size, serviceTime }: NormalProblem, distance: Distance): Steps<Float64Array> {
  const lengths = new Float64Array(size).fill(Infinity);
  const settled = new Uint8Array(size);
  lengths[0] = 0;
  let nearest = 0;
  while (nearest >= 0) {
    const from = nearest;
    const departure = from === 0 ? 0 : lengths[from] + serviceTime;
    settled[from] = 1;
    nearest = -1;
    for (let to = 1; to < size; to++) {
      if (settled[to]) continue;
      lengths[to] = Math.min(lengths[to], departure + distance(from, to));
      if (lengths[to] < (nearest < 0 ? Infinity : lengths[nearest])) nearest = to;
    }
    yield;
  }
  return lengths;
}
