/**
 * How the engine scales on one thread: the time to a first plan, the time of an iteration, and peak memory.
 * Each figure is the median of three whole `ails solve` processes. Gaps are measured by `ails bench`.
 * usage: node scripts/benchmark.js engine [INSTANCE…], Leuven2 and Flanders2 unless given.
 */
import { quantile } from "../../src/statistics/summary.ts";
import { measureSolve } from "./parts/measure-solve.ts";

const SEEDS = [1, 2, 3];
const ITERATIONS = 600_000;

const given = process.argv.slice(2);
const median = (values: number[]): number => quantile(values, 0.5);

const rows: Record<string, object> = {};
for (const name of given.length > 0 ? given : ["Leuven2", "Flanders2"]) {
  const first = median(SEEDS.map((seed) => measureSolve(name, { threads: 1, seed, iterations: 1 }).seconds));
  const runs = SEEDS.map((seed) => measureSolve(name, { threads: 1, seed, iterations: 1 + ITERATIONS }));
  rows[name] = {
    "first plan, s": Number(first.toFixed(2)),
    "iteration, µs": Number(((1e6 * (median(runs.map((run) => run.seconds)) - first)) / ITERATIONS).toFixed(1)),
    "peak, MB": Math.round(median(runs.map((run) => run.megabytes))),
  };
}
console.table(rows);
