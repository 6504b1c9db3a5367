import { normalize } from "../problem/normalize.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Fault } from "./fault.ts";
import { createRandom } from "./guest/random.ts";
import type { Heuristic } from "./heuristic.ts";
import type { SearchProcess } from "./search-process.ts";

export interface ProbeResult {
  /** What each call removed. Heuristics that behave alike give equal selections. */
  selections: number[][];
  /** With the crossing into the isolate. A short probe ends before V8 has optimised the code, so it reads high. */
  microsecondsPerCall: number;
  fault?: Fault;
}

const SIZE = 301;
const SIDE = 1000;
const TOWNS = 5;

/** Customers in a few towns and across the country between them, about 15 to a route. */
export function probeProblem(): NormalProblem {
  const random = createRandom(1);
  const towns = Array.from({ length: 2 * TOWNS }, () => SIDE * (0.15 + 0.7 * random()));
  const coordinates = new Float64Array(2 * SIZE).fill(SIDE / 2);
  const demands = new Float64Array(SIZE);
  for (let node = 1; node < SIZE; node++) {
    const town = node % (2 * TOWNS);
    for (const axis of [0, 1]) {
      const place = town < TOWNS ? towns[2 * town + axis] + 0.1 * SIDE * (random() - random()) : SIDE * random();
      coordinates[2 * node + axis] = Math.round(place);
    }
    demands[node] = 1 + Math.floor(20 * random());
  }
  return normalize({ coordinates, demands, capacity: 160, round: "nearest" });
}

/** So slow a heuristic is of no use, and must not hold up its caller for `calls` times the limit of a call. */
const PROBE_CPU_SECONDS = 3;

/** Tries a heuristic for a few iterations, on a fixed problem and seed. One that is very slow gets fewer than `calls`. */
export async function probeHeuristic(child: SearchProcess, heuristic: Heuristic, calls = 200): Promise<ProbeResult> {
  const {
    selections = [],
    microsecondsPerCall = 0,
    fault,
  } = await child.run({
    problem: probeProblem(),
    settings: { preset: "default", seed: 1, iterations: calls, cpuSeconds: PROBE_CPU_SECONDS },
    heuristic,
    recordedCalls: calls,
  });
  return { selections, microsecondsPerCall, fault };
}
