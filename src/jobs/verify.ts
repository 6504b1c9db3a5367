import { checkPlan } from "../problem/check.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { JobResult } from "./job.ts";

/** The recomputed cost of a plan from another process, or why it has none. What the plan claims to cost is not read. */
export function verifyPlan(problem: NormalProblem, routes: number[][]): Pick<JobResult, "cost" | "routes" | "failure"> {
  const { feasible, cost, violations } = checkPlan(problem, routes);
  return feasible ? { cost, routes } : { routes: [], failure: `the plan failed the check: ${violations[0]}` };
}
