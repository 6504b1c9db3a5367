import { generateProblem } from "../../../../src/catalog/generate.ts";
import type { AilsError } from "../../../../src/problem/error.ts";
import { sum } from "../../../../src/statistics/summary.ts";
import { oneWayMatrix } from "../one-way.ts";
import { farVillages, VILLAGE_CUSTOMERS } from "../shapes.ts";
import { type Part, rounded } from "./part.ts";

/** For each of `VILLAGE_CUSTOMERS`. */
const SECONDS = [6, 20];

/** Far from the depot, each route more than the demand needs costs a whole trip. */
export const villages: Part = async ({ solve, scale, seed }) => {
  const rows: Record<string, object> = {};
  for (const [index, customers] of VILLAGE_CUSTOMERS.entries()) {
    const plane = generateProblem(farVillages(customers, seed).settings);
    const fewest = Math.ceil(sum(plane.demands) / plane.capacity);
    // With no coordinates, as a table of road distances comes.
    const oneWay = { matrix: oneWayMatrix(plane.coordinates, seed), demands: plane.demands, capacity: plane.capacity };
    for (const [kind, problem] of Object.entries({ plane, "one-way": oneWay })) {
      for (const vehicles of [undefined, fewest]) {
        const outcome = await solve({ ...problem, vehicles }, { timeLimit: scale * SECONDS[index] }).then(
          ({ routes, cost, seconds }) => ({ routes: routes.length, cost, seconds: rounded(seconds, 1) }),
          (error: AilsError) => {
            // Another checkout has its own error class, so the code decides.
            if (error.code !== "INFEASIBLE") throw error;
            return { routes: "no plan" };
          },
        );
        rows[`${customers}, ${kind}, ${vehicles ? "fixed" : "free"} fleet`] = { "fewest routes": fewest, ...outcome };
      }
    }
  }
  return rows;
};
