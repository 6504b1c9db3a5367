/** What a designer is told about an instance. It is coarse on purpose: a prompt leaves the user's machine. */
import type { NormalProblem } from "../problem/problem.ts";
import { mean } from "../statistics/summary.ts";

function demandTrait({ demands, capacity }: NormalProblem): string {
  const largest = demands.reduce((most, demand) => Math.max(most, demand), 0);
  if (demands.subarray(1).every((demand) => demand === largest)) return "equal demands";
  return `demands of up to ${Math.ceil((100 * largest) / capacity)}% of a vehicle`;
}

/** The depot is at the edge if it is farther from the middle than a typical customer is. */
function depotTrait({ coordinates }: NormalProblem): string | undefined {
  if (!coordinates) return undefined;
  const [xs, ys] = [0, 1].map((axis) => Array.from(coordinates.filter((_, index) => index % 2 === axis)));
  const [middleX, middleY] = [mean(xs), mean(ys)];
  const reach = xs.map((x, node) => Math.hypot(x - middleX, ys[node] - middleY));
  return reach[0] > mean(reach) ? "depot at the edge" : "depot among the customers";
}

export function traitsOf(problem: NormalProblem): string {
  const { matrix, coordinates, vehicles, maxDistance, openRoutes } = problem;
  const traits = [
    matrix && `a distance matrix that may be asymmetric, ${coordinates ? "with" : "without"} coordinates`,
    vehicles !== undefined && `at most ${vehicles} routes`,
    maxDistance !== undefined && "a limit on route length",
    openRoutes && "open routes",
    demandTrait(problem),
    depotTrait(problem),
  ];
  return traits.filter(Boolean).join("; ");
}
