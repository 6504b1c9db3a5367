// What a service sees of `solve`: node scripts/benchmark.js service [--quick]
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { generateProblem } from "../../src/catalog/generate.ts";
import { type Problem, solve } from "../../src/index.ts";

const isQuick = process.argv.includes("--quick");
const MATRIX_NODES = 3000;

function report(figure: string, measured: string, target: string): void {
  console.log(`| ${figure} | ${measured} | ${target} |`);
}

function spread(milliseconds: number[]): string {
  const sorted = milliseconds.toSorted((a, b) => a - b);
  const [median, worst] = [sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  return `median ${median.toFixed(1)} ms, worst ${worst.toFixed(1)} ms of ${sorted.length}`;
}

/** The longest time between turns of the loop, from before the call until after the answer. */
async function longestDelay(problem: Problem): Promise<string> {
  const histogram = monitorEventLoopDelay({ resolution: 1 });
  // Garbage from making the problem is not the solver's, and the histogram needs a turn on each side.
  await sleep(200);
  histogram.enable();
  await sleep(10);
  await solve(problem, { timeLimit: 2, onProgress: () => {} });
  await sleep(10);
  histogram.disable();
  return `${(histogram.max / 1e6).toFixed(1)} ms`;
}

/** `abortWhen` is given the function that aborts, and returns the `onProgress` to use. */
async function abortLatency(problem: Problem, abortWhen: (abort: () => void) => () => void): Promise<string> {
  const latencies: number[] = [];
  for (let seed = 0; seed < (isQuick ? 2 : 10); seed++) {
    const controller = new AbortController();
    let abortedAt: number | undefined;
    const onProgress = abortWhen(() => {
      abortedAt ??= performance.now();
      controller.abort();
    });
    await solve(problem, { timeLimit: 60, seed, signal: controller.signal, onProgress });
    latencies.push(performance.now() - (abortedAt ?? Number.NaN));
  }
  return spread(latencies);
}

async function overshoot(problem: Problem, timeLimit: number): Promise<string> {
  const overshoots: number[] = [];
  for (let seed = 0; seed < (isQuick ? 5 : 100); seed++) {
    const startedAt = performance.now();
    await solve(problem, { timeLimit, seed });
    overshoots.push(performance.now() - startedAt - 1000 * timeLimit);
  }
  return spread(overshoots);
}

/** Resident memory after each fifth of the solves. Nothing forces a collection, as nothing would in a service. */
async function memoryOver(problem: Problem, solves: number): Promise<string> {
  const { signal } = new AbortController();
  const megabytes: string[] = [];
  for (let done = 1; done <= solves; done++) {
    await solve(problem, { iterations: 10, seed: done, signal, onProgress: () => {} });
    if (done % (solves / 5) === 0) megabytes.push((process.memoryUsage.rss() / 1e6).toFixed(1));
  }
  return `${megabytes.join(", ")} MB`;
}

function asMatrix(size: number): Problem {
  const { demands, capacity, coordinates } = generateProblem({ customers: size - 1 });
  const points = coordinates as number[][];
  const matrix = new Float64Array(size * size);
  for (const [from, [x, y]] of points.entries()) {
    for (let to = 0; to < size; to++) matrix[from * size + to] = Math.hypot(x - points[to][0], y - points[to][1]);
  }
  return { matrix, demands, capacity };
}

const small = generateProblem({ customers: 100 });
const large = generateProblem({ customers: 30_000 });
const solves = isQuick ? 500 : 10_000;
const inSearch = (abort: () => void): (() => void) => abort;
const inSetUp = (abort: () => void): (() => void) => {
  setTimeout(abort, 20);
  return () => {};
};

report("Figure", "Measured", "Target");
report("---", "---", "---");
// First, while no code is compiled and the addon is not loaded.
report("Event-loop delay, 30,000 customers, first call", await longestDelay(large), "under 20 ms");
report("Event-loop delay, 30,000 customers, second call", await longestDelay(large), "under 20 ms");
report("Abort to answer, 30,000 customers, searching", await abortLatency(large, inSearch), "within 100 ms");
report("Abort to answer, 30,000 customers, 20 ms into set-up", await abortLatency(large, inSetUp), "within 100 ms");
report("Past a 50 ms limit, 100 stops", await overshoot(small, 0.05), "within 10 ms");
report(`Memory after each fifth of ${solves} solves`, await memoryOver(small, solves), "flat");
report(`Event-loop delay, matrix of ${MATRIX_NODES} nodes`, await longestDelay(asMatrix(MATRIX_NODES)), "under 20 ms");
