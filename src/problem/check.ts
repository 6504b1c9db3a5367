import { isList } from "./arrays.ts";
import { breaksRouteLimit, type Distance, distanceFunction } from "./distance.ts";
import { AilsError } from "./error.ts";
import { normalize } from "./normalize.ts";
import { idAt, inputLoad, type NormalProblem, type Problem, swapDepot } from "./problem.ts";
import { show, showNumber } from "./show.ts";
import { inRanges, runAtOnce, type Steps } from "./steps.ts";

/** Routes hold input positions, without the depot. A result of `solve` is a plan. */
export interface Plan {
  routes: readonly ArrayLike<number>[];
  /** The cost that the plan claims. */
  cost?: number;
}

export interface CheckResult {
  /** The plan is feasible, and the cost that it states, if any, is right. */
  valid: boolean;
  /** Every customer is visited once, over roads that exist, within all limits. */
  feasible: boolean;
  /** Recomputed from the routes. */
  cost: number;
  /** What is wrong, a sentence each. Routes are numbered from 1. */
  violations: string[];
  routes: { load: number; distance: number }[];
}

const MOST_LISTED = 10;

/** Recomputes a plan's cost and feasibility, without the addon. Takes a plan, or just its routes. */
export function check(problem: Problem, plan: Plan | Plan["routes"]): CheckResult {
  return checkPlan(normalize(problem), plan);
}

/** `check` for a problem that is already in normal form. Routes still hold input positions. */
export function checkPlan(problem: NormalProblem, plan: Plan | Plan["routes"]): CheckResult {
  return runAtOnce(checkInSteps(problem, plan));
}

/** For `runInSlices`, where the event loop must keep turning. */
export function* checkInSteps(problem: NormalProblem, plan: Plan | Plan["routes"]): Steps<CheckResult> {
  const { routes, cost: stated } = (Array.isArray(plan) ? { routes: plan } : (plan ?? {})) as Plan;
  if (!isList(routes) || !routes.every?.((route): boolean => isList(route))) {
    throw new AilsError("BAD_INPUT", "A plan needs routes: an array with an array of node positions for each route.");
  }
  const tally: Tally = { visits: new Uint32Array(problem.size), violations: [] };
  const distance = distanceFunction(problem);
  const measured: CheckResult["routes"] = [];
  const measureRoutes = (start: number, end: number): void => {
    for (let index = start; index < end; index++) {
      measured.push(measureRoute(problem, distance, routes[index], `Route ${index + 1}`, tally));
    }
  };
  yield* inRanges(routes.length, measureRoutes, problem.size / Math.max(1, routes.length));
  const { violations, visits } = tally;
  violations.push(...visitViolations(problem, visits));
  const used = routes.filter((route) => route.length > 0).length;
  if (used > (problem.vehicles ?? Infinity)) {
    violations.push(`The plan has ${used} routes, more than the vehicle limit ${problem.vehicles}.`);
  }
  const feasible = violations.length === 0;
  const cost = measured.reduce((sum, route) => sum + route.distance, 0);
  if (stated !== undefined && !statesCost(stated, cost)) {
    violations.push(`The stated cost ${show(stated)} differs from the recomputed cost ${showNumber(cost)}.`);
  }
  return { valid: violations.length === 0, feasible, cost, violations, routes: measured };
}

interface Tally {
  visits: Uint32Array;
  violations: string[];
}

function measureRoute(
  problem: NormalProblem,
  distance: Distance,
  route: ArrayLike<number>,
  label: string,
  { visits, violations }: Tally,
): CheckResult["routes"][number] {
  let previous = 0;
  let length = 0;
  let load = 0;
  const driveTo = (node: number): void => {
    const leg = distance(previous, node);
    if (leg === Infinity) {
      violations.push(
        `${label} goes from ${stop(problem, previous)} to ${stop(problem, node)}, where there is no road.`,
      );
    }
    length += leg;
    previous = node;
  };
  for (let index = 0; index < route.length; index++) {
    const position = route[index];
    if (!Number.isInteger(position) || position < 0 || position >= problem.size) {
      violations.push(`${label} visits ${show(position)}, but positions go from 0 to ${problem.size - 1}.`);
    } else if (position === problem.depot) {
      violations.push(`${label} lists the depot (${position}) as a stop.`);
    } else {
      const node = swapDepot(problem, position);
      visits[node]++;
      load += problem.demands[node];
      driveTo(node);
    }
  }
  if (!problem.openRoutes) driveTo(0);
  if (load > problem.capacity) {
    const capacity = inputLoad(problem, problem.capacity);
    violations.push(`${label} carries ${inputLoad(problem, load)}, more than the capacity ${capacity}.`);
  }
  if (length < Infinity && breaksRouteLimit(problem, length, route.length)) {
    const taken = showNumber(length + route.length * problem.serviceTime);
    const service = problem.serviceTime > 0 ? " with service time" : "";
    violations.push(`${label} is ${taken} long${service}, more than the route limit ${problem.maxDistance}.`);
  }
  return { load: inputLoad(problem, load), distance: length };
}

function stop(problem: NormalProblem, node: number): string {
  if (node === 0) return "the depot";
  const position = swapDepot(problem, node);
  return `customer ${position}${problem.ids ? ` (id ${show(idAt(problem, position))})` : ""}`;
}

function visitViolations(problem: NormalProblem, visits: Uint32Array): string[] {
  const missing: number[] = [];
  const repeated: number[] = [];
  for (let node = 1; node < problem.size; node++) {
    if (visits[node] !== 1) (visits[node] === 0 ? missing : repeated).push(node);
  }
  const sentence = (what: string, nodes: number[]): string[] => {
    const listed = nodes.slice(0, MOST_LISTED).map((node) => stop(problem, node));
    const rest = nodes.length > MOST_LISTED ? ` and ${nodes.length - MOST_LISTED} more` : "";
    return nodes.length === 0 ? [] : [`${what}: ${listed.join(", ")}${rest}.`];
  };
  return [...sentence("Missing from the plan", missing), ...sentence("Repeated in the plan", repeated)];
}

/**
 * A stated cost must be right to its last decimal, and at least to the second. Published plans print a fractional cost
 * to six digits, or sum it in single precision, so that much is allowed too.
 */
function statesCost(stated: number, cost: number): boolean {
  const decimals = Math.max(2, String(stated).split(".")[1]?.length ?? 0);
  const printingError = Number.isInteger(cost) || cost === Infinity ? 0 : 5e-6 * cost;
  return Math.abs(stated - cost) < Math.max(10 ** -decimals, printingError);
}
