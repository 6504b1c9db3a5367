/** The optimum of a small problem by enumeration. Uses none of the product's code. */
import type { Metric, Rounding } from "../../../src/index.ts";

export interface SmallProblem {
  coordinates?: number[][];
  matrix?: (number | null)[][];
  metric?: Metric;
  round?: Rounding;
  demands: number[];
  capacity: number;
  depot: number;
  vehicles?: number;
  maxDistance?: number;
  serviceTime?: number;
  openRoutes?: boolean;
}

export function leg({ coordinates = [], matrix, metric, round }: SmallProblem, from: number, to: number): number {
  if (matrix) return matrix[from][to] === 2147483647 ? Infinity : (matrix[from][to] ?? Infinity);
  const [[a, b], [c, d]] = [coordinates[from], coordinates[to]];
  if (metric === "att") return Math.ceil(Math.sqrt(((a - c) ** 2 + (b - d) ** 2) / 10));
  if (metric === "geo" || metric === "greatCircle") {
    const radians = (angle: number) =>
      metric === "geo"
        ? (Number("3.141592") * (Math.trunc(angle) + ((angle % 1) * 5) / 3)) / 180
        : (angle * Math.PI) / 180;
    const onSphere = (north: number, east: number) => [
      Math.cos(north) * Math.cos(east),
      Math.cos(north) * Math.sin(east),
      Math.sin(north),
    ];
    const [p, q] = [onSphere(radians(a), radians(b)), onSphere(radians(c), radians(d))];
    const angle = 2 * Math.asin(Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) / 2);
    return metric === "geo" ? Math.floor(6378.388 * angle + 1) : 6_371_008.8 * angle;
  }
  const length = metric === "manhattan" ? Math.abs(a - c) + Math.abs(b - d) : Math.sqrt((a - c) ** 2 + (b - d) ** 2);
  return round === "nearest" ? Math.round(length) : round === "up" ? Math.ceil(length) : length;
}

/** By set of customers, a bit each: the shortest route through just those. Infinity if the capacity or the roads allow none. */
export function shortestRoutes(problem: SmallProblem): number[] {
  const { demands, capacity, depot } = problem;
  const customers = [...demands.keys()].filter((node) => node !== depot);
  const lengths = new Array<number>(1 << customers.length).fill(Infinity);
  const extend = (set: number, last: number, length: number, load: number): void => {
    if (load > capacity * (1 + 1e-14) || length === Infinity) return;
    const total = length + (problem.openRoutes || set === 0 ? 0 : leg(problem, last, depot));
    lengths[set] = Math.min(lengths[set], total);
    customers.forEach((next, bit) => {
      if (!(set & (1 << bit))) extend(set | (1 << bit), next, length + leg(problem, last, next), load + demands[next]);
    });
  };
  extend(0, depot, 0, 0);
  return lengths;
}

/** What the route through a set counts toward `maxDistance`. */
export function duration({ serviceTime = 0 }: SmallProblem, lengths: number[], set: number): number {
  return lengths[set] + set.toString(2).replaceAll("0", "").length * serviceTime;
}

/** The cheapest plan made of `shortestRoutes`, which may pass `maxDistance` by the share `tolerance`. */
export function cheapestPlan(problem: SmallProblem, lengths: number[], tolerance: number): number {
  const { demands, vehicles = Infinity, maxDistance = Infinity } = problem;
  const fits = (set: number): boolean => duration(problem, lengths, set) <= maxDistance * (1 + tolerance);
  const route = lengths.map((length, set) => (fits(set) ? length : Infinity));
  let best: number[] = route.map((_, set) => (set === 0 ? 0 : Infinity));
  for (let used = 0; used < Math.min(vehicles, demands.length - 1); used++) {
    best = best.map((cost, set, earlier) => {
      for (let part = set; part > 0; part = (part - 1) & set) cost = Math.min(cost, route[part] + earlier[set ^ part]);
      return cost;
    });
  }
  return best[best.length - 1];
}

/** Infinity if there is no feasible plan. */
export function bruteForce(problem: SmallProblem): number {
  return cheapestPlan(problem, shortestRoutes(problem), 1e-10);
}
