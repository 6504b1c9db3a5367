/**
 * What the sandbox costs: `strings` through the isolate against the native ruin, and the cost of a call by size.
 * Usage: node scripts/benchmark.js sandbox [ITERATIONS] [INSTANCE…]
 */
import { loadInstance } from "../../src/catalog/instance.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { builtInNames, loadHeuristic } from "../../src/sandbox/heuristic.ts";
import { SearchProcess } from "../../src/sandbox/search-process.ts";

const ROUNDS = 3;
const WANTED_SHARE = 0.6;

const [iterationsText = "300000", ...given] = process.argv.slice(2);
const iterations = Number(iterationsText);
const names = given.length > 0 ? given : ["Leuven1", "Flanders2"];
const child = new SearchProcess();

async function search(problem: NormalProblem, count: number, seed: number, name?: string) {
  const heuristic = name === undefined ? undefined : loadHeuristic(name);
  const outcome = await child.run({ problem, settings: { preset: "default", seed, iterations: count }, heuristic });
  if (outcome.fault) throw new Error(`${name}: ${outcome.fault.message}`);
  return outcome;
}

/** Iterations in a CPU second. A search of one iteration measures the set-up, which is taken off. */
async function rate(problem: NormalProblem, seed: number, name?: string): Promise<number> {
  const setUp = await search(problem, 1, seed, name);
  const whole = await search(problem, iterations, seed, name);
  return (iterations - 1) / (whole.cpuSeconds - setUp.cpuSeconds);
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

const rates: Record<string, object> = {};
const costs: Record<string, object> = {};
for (const name of names) {
  const { normal } = await loadInstance(name);
  // The first search with a heuristic also loads the compiler and isolated-vm.
  await search(normal, 1, 1, "strings");
  const native: number[] = [];
  const sandboxed: number[] = [];
  for (let seed = 1; seed <= ROUNDS; seed++) {
    native.push(await rate(normal, seed));
    sandboxed.push(await rate(normal, seed, "strings"));
  }
  const share = median(sandboxed) / median(native);
  if (share < WANTED_SHARE) process.exitCode = 1;
  rates[name] = {
    nodes: normal.size,
    native: Math.round(median(native)),
    strings: Math.round(median(sandboxed)),
    "share %": Math.round(100 * share),
  };
  const row: Record<string, number> = {};
  for (const heuristic of builtInNames()) {
    const { microsecondsPerCall = Number.NaN } = await search(normal, Math.ceil(iterations / 4), 1, heuristic);
    row[heuristic] = Number(microsecondsPerCall.toFixed(1));
  }
  costs[name] = row;
}
await child.close();

console.log(
  `Iterations a CPU second, median of ${ROUNDS} runs of ${iterations} (the share should be ${100 * WANTED_SHARE}% or more)`,
);
console.table(rates);
console.log("Microseconds a call, with the crossing");
console.table(costs);
