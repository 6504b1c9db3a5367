import { breaksRouteLimit, distanceFunction } from "../../src/problem/distance.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";

/** For each set of customers, as a bit mask, the shortest route that serves just those within the limits. */
function shortestRoutes(problem: NormalProblem): number[] {
  const distance = distanceFunction(problem);
  const shortest = new Array(2 ** (problem.size - 1)).fill(Infinity);
  const extend = (set: number, last: number, length: number, load: number, stops: number) => {
    const whole = length + (problem.openRoutes ? 0 : distance(last, 0));
    if (!breaksRouteLimit(problem, whole, stops)) shortest[set] = Math.min(shortest[set], whole);
    for (let next = 1; next < problem.size; next++) {
      const bit = 1 << (next - 1);
      if (set & bit || load + problem.demands[next] > problem.capacity) continue;
      extend(set | bit, next, length + distance(last, next), load + problem.demands[next], stops + 1);
    }
  };
  extend(0, 0, 0, 0, 0);
  return shortest;
}

/** The optimum of a problem of up to about eight customers, by trying everything. Infinity if it has no plan. */
export function optimalCost(problem: NormalProblem): number {
  const shortest = shortestRoutes(problem);
  const cheapest = (set: number, vehicles: number): number => {
    if (set === 0) return 0;
    if (vehicles === 0) return Infinity;
    const lowestBit = set & -set;
    let best = Infinity;
    for (let route = set; route > 0; route = (route - 1) & set) {
      if (route & lowestBit) best = Math.min(best, shortest[route] + cheapest(set ^ route, vehicles - 1));
    }
    return best;
  };
  return cheapest(shortest.length - 1, problem.vehicles ?? Infinity);
}
