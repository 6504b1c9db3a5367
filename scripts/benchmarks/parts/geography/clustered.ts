import { generateProblem } from "../../../../src/catalog/generate.ts";
import { gapOf, mean } from "../../../../src/statistics/summary.ts";
import { type Part, rounded, seedsFrom } from "./part.ts";

const DRAWS = 10;
const ITERATIONS = 100_000;
const GAP = "native above strings, %";

/** Towns larger than a stop's list of neighbours, where a ruin that sees farther can do better than the engine's own. */
export const clustered: Part = async ({ solve, scale, seed: firstSeed }) => {
  const iterations = Math.ceil(scale * ITERATIONS);
  const rows: Record<string, object> = {};
  const gaps: number[] = [];
  for (const seed of seedsFrom(firstSeed, DRAWS)) {
    const problem = generateProblem({ customers: 550, layout: "clustered", routeSize: 40, seed });
    const native = await solve(problem, { iterations });
    const strings = await solve(problem, { iterations, heuristic: "strings" });
    const gap = gapOf(native.cost, strings.cost);
    gaps.push(gap);
    rows[`seed ${seed}`] = {
      "native cost": native.cost,
      "native routes": native.routes.length,
      "strings cost": strings.cost,
      "strings routes": strings.routes.length,
      [GAP]: rounded(gap, 2),
    };
  }
  return { ...rows, mean: { [GAP]: rounded(mean(gaps), 2) } };
};
