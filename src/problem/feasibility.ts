import { breaksRouteLimit, type Distance, distanceFunction } from "./distance.ts";
import { AilsError } from "./error.ts";
import { inputLoad, type NormalProblem, swapDepot } from "./problem.ts";
import { showNode, showNumber } from "./show.ts";
import { inRanges, type Steps } from "./steps.ts";

/** Shortest paths take n² steps, which coordinates of any number cannot afford. */
const MOST_POINTS_FOR_PATHS = 3000;

/** Throws INFEASIBLE if a bound proves that no plan exists. Passing does not prove that one does. */
export function* refuseImpossible(problem: NormalProblem): Steps {
  yield* checkLoads(problem);
  if (problem.matrix || problem.maxDistance !== undefined) yield* checkReach(problem);
}

function impossibleNode(problem: NormalProblem, node: number, cause: string): AilsError {
  const position = swapDepot(problem, node);
  return new AilsError("INFEASIBLE", `${showNode(problem.ids?.[node], position)} ${cause}`, { node: position });
}

function* checkLoads(problem: NormalProblem): Steps {
  const { demands, capacity, vehicles } = problem;
  const shown = (load: number): number => inputLoad(problem, load);
  let total = 0;
  let overHalf = 0;
  yield* inRanges(problem.size, (start, end) => {
    for (let node = start; node < end; node++) {
      const demand = demands[node];
      if (demand > capacity) {
        const cause = `has demand ${shown(demand)}, more than the capacity ${shown(capacity)}.`;
        throw impossibleNode(problem, node, `${cause} Split the order or raise the capacity.`);
      }
      total += demand;
      if (2 * demand > capacity) overHalf++;
    }
  });
  if (vehicles === undefined) return;
  const fleet = `${vehicles} ${vehicles === 1 ? "vehicle" : "vehicles"}`;
  if (total > vehicles * capacity) {
    const carried = `${fleet} of capacity ${shown(capacity)} can carry ${shown(vehicles * capacity)}`;
    const advice = `At least ${Math.ceil(total / capacity)} vehicles are needed.`;
    throw new AilsError("INFEASIBLE", `The total demand is ${shown(total)}, but ${carried}. ${advice}`);
  }
  if (overHalf > vehicles) {
    const cause = `${overHalf} orders each take more than half the capacity ${shown(capacity)}, so no two share a route`;
    throw new AilsError("INFEASIBLE", `${cause}, but the fleet is ${fleet}. Add vehicles or split orders.`);
  }
}

/** A customer that is out of reach directly may be in reach by way of others: matrices and rounding break the triangle inequality. */
function* checkReach(problem: NormalProblem): Steps {
  const { size, openRoutes, serviceTime, metric } = problem;
  const distance = distanceFunction(problem);
  const outOfReach = (length: number): boolean => length === Infinity || breaksRouteLimit(problem, length, 1);
  const directTrip = (node: number): number => distance(0, node) + (openRoutes ? 0 : distance(node, 0));
  const suspects: number[] = [];
  yield* inRanges(size, (start, end) => {
    for (let node = Math.max(1, start); node < end; node++) if (outOfReach(directTrip(node))) suspects.push(node);
  });
  if (suspects.length === 0) return;

  let shortestTrip = directTrip;
  const roundsDown = metric === "rounded" || metric === "roundedManhattan";
  if (metric === "matrix" || (roundsDown && size <= MOST_POINTS_FOR_PATHS)) {
    const out = yield* shortestPaths(size, serviceTime, distance);
    const back = openRoutes ? undefined : yield* shortestPaths(size, serviceTime, (from, to) => distance(to, from));
    shortestTrip = (node) => out[node] + (back?.[node] ?? 0);
  } else if (roundsDown) {
    // A step of rounded length r covers less than r + 0.5, so a trip saves at most 0.5 for each step it could take.
    const saving = serviceTime >= 0.5 ? 2 : size / 2 + 1;
    shortestTrip = (node) => directTrip(node) - saving;
  }
  for (const node of suspects) {
    const trip = shortestTrip(node);
    if (trip === Infinity) {
      throw impossibleNode(problem, node, "cannot be served: no roads lead from the depot to it, or none lead back.");
    }
    if (!outOfReach(trip)) continue;
    const needed = `${showNumber(trip + serviceTime)}${serviceTime > 0 ? " with service time" : ""}`;
    const cause = `needs a route of at least ${needed}, more than the route limit ${problem.maxDistance}.`;
    throw impossibleNode(problem, node, `${cause} Raise the limit or leave the stop out.`);
  }
}

/** Dijkstra's method from the depot. Each customer passed on the way adds its service time. */
function* shortestPaths(size: number, serviceTime: number, distance: Distance): Steps<Float64Array> {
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
