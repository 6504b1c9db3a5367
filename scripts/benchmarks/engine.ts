/**
 * How the engine scales on one thread: the time to a first plan, the time of an iteration, and peak memory.
 * Each figure is the median of three whole `ails solve` processes. Gaps are measured by `ails bench`.
 * usage: node scripts/benchmark.js engine [INSTANCE…], Leuven2 and Flanders2 unless given.
 */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { SolveResult } from "../../src/solver/types.ts";
import { quantile } from "../../src/statistics/summary.ts";

const SEEDS = [1, 2, 3];
const ITERATIONS = 600_000;
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const given = process.argv.slice(2);
const median = (values: number[]): number => quantile(values, 0.5);

function solve(name: string, seed: number, iterations: number): { seconds: number; megabytes: number } {
  const args = [name, "--threads", "1", "--seed", String(seed), "--iterations", String(iterations), "--json"];
  const started = performance.now();
  const run = spawnSync(process.execPath, ["--import", PRINT_PEAK, main, "solve", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0 || (JSON.parse(run.stdout) as SolveResult).iterations !== iterations) {
    throw new Error(`ails solve ${args.join(" ")} failed: ${run.stderr}`);
  }
  return { seconds, megabytes: Number(/^peak (\d+)$/m.exec(run.stderr)?.[1]) / 1024 };
}

const rows: Record<string, object> = {};
for (const name of given.length > 0 ? given : ["Leuven2", "Flanders2"]) {
  const first = median(SEEDS.map((seed) => solve(name, seed, 1).seconds));
  const runs = SEEDS.map((seed) => solve(name, seed, 1 + ITERATIONS));
  rows[name] = {
    "first plan, s": Number(first.toFixed(2)),
    "iteration, µs": Number(((1e6 * (median(runs.map((run) => run.seconds)) - first)) / ITERATIONS).toFixed(1)),
    "peak, MB": Math.round(median(runs.map((run) => run.megabytes))),
  };
}
console.table(rows);
