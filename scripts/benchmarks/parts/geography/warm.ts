import { generateProblem } from "../../../../src/catalog/generate.ts";
import { BUNDLED } from "../../../../src/catalog/names.ts";
import { mean } from "../../../../src/statistics/summary.ts";
import { movedStops } from "./moved-stops.ts";
import { type Part, rounded, seedsFrom } from "./part.ts";

const SEEDS = 5;
const NEW_ORDERS = 5;
const FIRST_SECONDS = 10;
const AGAIN_SECONDS = 2;

/** A few orders arrive after the plan is made. A warm start should be cheaper than a cold one, and change less. */
export const warm: Part = async ({ solve, scale, seed: firstSeed }) => {
  const problem = generateProblem(BUNDLED["mixed-1000"]);
  const side = 2 * problem.coordinates[0][0];
  const rows: Record<string, Record<string, number>> = {};
  for (const seed of seedsFrom(firstSeed, SEEDS)) {
    const { routes } = await solve(problem, { seed, timeLimit: scale * FIRST_SECONDS });
    const orders = generateProblem({ customers: NEW_ORDERS, side, seed });
    const grown = {
      ...problem,
      coordinates: problem.coordinates.concat(orders.coordinates.slice(1)),
      demands: problem.demands.concat(orders.demands.slice(1)),
    };
    const cold = await solve(grown, { seed, timeLimit: scale * AGAIN_SECONDS });
    const warmed = await solve(grown, { seed, timeLimit: scale * AGAIN_SECONDS, initial: routes });
    rows[`seed ${seed}`] = {
      "cold cost": cold.cost,
      "warm cost": warmed.cost,
      "cold, stops moved": movedStops(routes, cold.routes),
      "warm, stops moved": movedStops(routes, warmed.routes),
    };
  }
  const runs = Object.values(rows);
  const means = Object.keys(runs[0]).map((column) => [column, rounded(mean(runs.map((run) => run[column])))]);
  return { ...rows, mean: Object.fromEntries(means) };
};
