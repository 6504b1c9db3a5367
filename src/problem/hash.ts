import { createHash } from "node:crypto";
import type { NormalProblem } from "./problem.ts";

/** One call to `update` takes less than 2 GB. */
const NUMBERS_PER_UPDATE = 2 ** 24;

/** SHA-256, in hex, of all that decides a plan's cost and feasibility. Names, ids and file layout play no part. */
export function contentHash(problem: NormalProblem): string {
  const { size, depot, metric, capacity, demandScale, vehicles, maxDistance, serviceTime, openRoutes } = problem;
  const hash = createHash("sha256");
  hash.update(
    JSON.stringify([size, depot, metric, capacity, demandScale, vehicles, maxDistance, serviceTime, openRoutes]),
  );
  for (const numbers of [problem.demands, problem.matrix ?? problem.coordinates ?? new Float64Array()]) {
    for (let start = 0; start < numbers.length; start += NUMBERS_PER_UPDATE) {
      hash.update(numbers.subarray(start, start + NUMBERS_PER_UPDATE));
    }
  }
  return hash.digest("hex");
}
