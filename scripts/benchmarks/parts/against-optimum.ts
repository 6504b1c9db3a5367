import { AilsError, check, solve } from "../../../src/index.ts";
import { LIMIT_TOLERANCE } from "../../../src/problem/tolerance.ts";
import type { AwkwardProblem } from "./awkward-problems.ts";
import { cheapestPlan } from "./brute-force.ts";

export const ITERATIONS = 3000;

/** A route this near its limit meets it exactly, and must be found. One between this and the checker's tolerance may be. */
const TIE_TOLERANCE = 1e-12;
const COST_TOLERANCE = 1e-8;

export interface Comparison {
  hasPlan: boolean;
  /** What `solve` got wrong, if anything. */
  fault?: string;
}

export async function compareWithOptimum(
  { problem, lengths }: AwkwardProblem,
  iterations: number,
): Promise<Comparison> {
  const optimum = cheapestPlan(problem, lengths, TIE_TOLERANCE);
  const lowestAccepted = cheapestPlan(problem, lengths, LIMIT_TOLERANCE);
  const hasPlan = optimum < Infinity;
  try {
    const result = await solve(problem, { iterations });
    const { violations } = check(problem, result);
    if (violations.length > 0) return { hasPlan, fault: violations[0] };
    const isOptimal =
      result.cost <= optimum * (1 + COST_TOLERANCE) && result.cost >= lowestAccepted * (1 - COST_TOLERANCE);
    return isOptimal ? { hasPlan } : { hasPlan, fault: `cost ${result.cost}, but the optimum is ${optimum}` };
  } catch (error) {
    if (!(error instanceof AilsError)) throw error;
    if (error.code !== "INFEASIBLE") return { hasPlan, fault: `${error.code}: ${error.message}` };
    const missed = error.reason === "impossible" ? lowestAccepted : optimum;
    return missed === Infinity ? { hasPlan } : { hasPlan, fault: `${error.reason}, but the optimum is ${missed}` };
  }
}
