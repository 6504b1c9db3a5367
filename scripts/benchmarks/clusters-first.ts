/**
 * A yardstick for tight clusters, to run as an outside solver. It solves one stop for each cluster, expands that plan,
 * and gives it to the search as `initial`.
 * usage: ails bench FILES --preset default --time 10 \
 *   --solver 'clusters=node scripts/benchmark.js clusters-first {instance} {seed} {out} --link 100'
 */
import { loadInstance } from "../../src/catalog/instance.ts";
import { parseNonNegative, parsePositive, parseWhole } from "../../src/cli/flags.ts";
import { assertWritable, writeAtomically } from "../../src/formats/files.ts";
import { writeSol } from "../../src/formats/plan-writers.ts";
import { AilsError } from "../../src/problem/error.ts";
import { type NormalProblem, type Problem, swapDepot } from "../../src/problem/problem.ts";
import { mean, sum } from "../../src/statistics/summary.ts";
import { benchmarkCommand, runCommand } from "./parts/arguments.ts";
import { solveOf } from "./parts/checkout.ts";
import { findClusters, splitToFit } from "./parts/clusters.ts";

interface Flags {
  link: number;
  seconds: number;
  checkout?: string;
}

/** Of the time, for the plan of the clusters. */
const COARSE_SHARE = 0.1;

/** One stop for each group, at its middle and with its demand. Limits other than the capacity are left to the full search. */
function coarseProblem(normal: NormalProblem, points: Float64Array, groups: number[][]): Problem {
  return {
    coordinates: groups.map((group) => [0, 1].map((axis) => mean(group.map((node) => points[2 * node + axis])))),
    demands: groups.map((group) => sum(group.map((node) => normal.demands[node]))),
    capacity: normal.capacity,
    round: normal.round,
    openRoutes: normal.openRoutes,
  };
}

async function run(instance: string, seed: number, out: string, { link, seconds, checkout }: Flags): Promise<void> {
  const solve = await solveOf(checkout);
  const { problem, normal } = await loadInstance(instance);
  const points = normal.coordinates;
  if (points === undefined || normal.geographic) {
    throw new AilsError("BAD_INPUT", `${instance} has no coordinates on a plane, which finding clusters needs.`);
  }
  await assertWritable(out);
  const groups = [[0], ...findClusters(points, link).flatMap((cluster) => splitToFit(cluster, normal))];
  const coarse = await solve(coarseProblem(normal, points, groups), { seed, timeLimit: COARSE_SHARE * seconds });
  const initial = coarse.routes.map((route) =>
    route.flatMap((stop) => groups[stop]).map((node) => swapDepot(normal, node)),
  );
  const result = await solve(problem, { seed, initial, timeLimit: (1 - COARSE_SHARE) * seconds });
  await writeAtomically(out, writeSol(normal, result));
  console.error(`${groups.length - 1} clusters, cost ${result.cost} on ${result.routes.length} routes`);
}

await runCommand(
  benchmarkCommand("clusters-first")
    .argument("<instance>", "a file or a name")
    .argument("<seed>", "of both searches", parseWhole)
    .argument("<out>", "where to write the plan, in .sol format")
    .requiredOption(
      "--link <distance>",
      "stops this near are in one cluster; 0 joins only shared addresses",
      parseNonNegative,
    )
    .option("--seconds <time>", "a tenth for the clusters, and the rest for all stops", parsePositive, 10)
    .action(run),
);
