import { isList } from "./arrays.ts";
import { breaksRouteLimit, type Distance, distanceFunction } from "./distance.ts";
import { AilsError } from "./error.ts";
import { normalize } from "./normalize.ts";
import { idAt, inputLoad, type NormalProblem, type Problem, swapDepot } from "./problem.ts";
import { show, showList, showNumber } from "./show.ts";
import { inRanges, runAtOnce, type Steps } from "./steps.ts";
import type { Violation } from "./violation.ts";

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
  /** The same as data, with an entry for every missing or repeated stop. Routes are counted from 0. */
  violationDetails: Violation[];
}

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
  const tally: Tally = { visits: new Uint32Array(problem.size), violations: [], details: [] };
  const distance = distanceFunction(problem);
  const measured: CheckResult["routes"] = [];
  const measureRoutes = (start: number, end: number): void => {
    for (let index = start; index < end; index++) {
      measured.push(measureRoute(problem, distance, routes[index], index, tally));
    }
  };
  yield* inRanges(routes.length, measureRoutes, problem.size / Math.max(1, routes.length));
  reportVisits(problem, tally);
  const { violations, details } = tally;
  const used = routes.filter((route) => route.length > 0).length;
  const { vehicles = Infinity } = problem;
  if (used > vehicles) {
    violations.push(`The plan has ${used} routes, more than the vehicle limit ${vehicles}.`);
    details.push({ kind: "vehicles", amount: used - vehicles });
  }
  const feasible = violations.length === 0;
  const cost = measured.reduce((sum, route) => sum + route.distance, 0);
  if (stated !== undefined && !statesCost(stated, cost)) {
    violations.push(`The stated cost ${show(stated)} differs from the recomputed cost ${showNumber(cost)}.`);
    const amount = stated - cost;
    details.push({ kind: "cost", ...(Number.isFinite(amount) && { amount }) });
  }
  return { valid: violations.length === 0, feasible, cost, violations, routes: measured, violationDetails: details };
}

interface Tally {
  visits: Uint32Array;
  violations: string[];
  details: Violation[];
}

function measureRoute(
  problem: NormalProblem,
  distance: Distance,
  stops: ArrayLike<number>,
  route: number,
  { visits, violations, details }: Tally,
): CheckResult["routes"][number] {
  let previous = 0;
  let length = 0;
  let load = 0;
  const report = ({ kind, ...facts }: Violation, fault: string): void => {
    violations.push(`Route ${route + 1} ${fault}.`);
    details.push({ kind, route, ...facts });
  };
  const driveTo = (node: number): void => {
    const leg = distance(previous, node);
    if (leg === Infinity) {
      const fault = `goes from ${stop(problem, previous)} to ${stop(problem, node)}, where there is no road`;
      report({ kind: "noRoad", from: swapDepot(problem, previous), stop: swapDepot(problem, node) }, fault);
    }
    length += leg;
    previous = node;
  };
  for (let index = 0; index < stops.length; index++) {
    const position = stops[index];
    if (!Number.isInteger(position) || position < 0 || position >= problem.size) {
      const fault = `visits ${show(position)}, but positions go from 0 to ${problem.size - 1}`;
      report({ kind: "unknownStop", ...(Number.isFinite(position) && { stop: position }) }, fault);
    } else if (position === problem.depot) {
      report({ kind: "depotAsStop", stop: position }, `lists the depot (${position}) as a stop`);
    } else {
      const node = swapDepot(problem, position);
      if (visits[node]++ > 0) details.push({ kind: "repeated", route, stop: position });
      load += problem.demands[node];
      driveTo(node);
    }
  }
  if (!problem.openRoutes) driveTo(0);
  const { capacity, maxDistance = Infinity, serviceTime } = problem;
  if (load > capacity) {
    const fault = `carries ${inputLoad(problem, load)}, more than the capacity ${inputLoad(problem, capacity)}`;
    report({ kind: "capacity", amount: inputLoad(problem, load - capacity) }, fault);
  }
  if (length < Infinity && breaksRouteLimit(problem, length, stops.length)) {
    const taken = length + stops.length * serviceTime;
    const service = serviceTime > 0 ? " with service time" : "";
    const fault = `is ${showNumber(taken)} long${service}, more than the route limit ${maxDistance}`;
    report({ kind: "maxDistance", amount: taken - maxDistance }, fault);
  }
  return { load: inputLoad(problem, load), distance: length };
}

function stop(problem: NormalProblem, node: number): string {
  if (node === 0) return "the depot";
  const position = swapDepot(problem, node);
  return `customer ${position}${problem.ids ? ` (id ${show(idAt(problem, position))})` : ""}`;
}

/** A repeated stop has its details already, from the route that repeats it. */
function reportVisits(problem: NormalProblem, { visits, violations, details }: Tally): void {
  const missing: number[] = [];
  const repeated: number[] = [];
  for (let node = 1; node < problem.size; node++) {
    if (visits[node] !== 1) (visits[node] === 0 ? missing : repeated).push(node);
  }
  const name = (node: number): string => stop(problem, node);
  if (missing.length > 0) violations.push(`Missing from the plan: ${showList(missing, name)}.`);
  if (repeated.length > 0) violations.push(`Repeated in the plan: ${showList(repeated, name)}.`);
  for (const node of missing) details.push({ kind: "missing", stop: swapDepot(problem, node) });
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
