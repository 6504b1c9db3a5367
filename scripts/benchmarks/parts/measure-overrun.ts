// One figure of `overruns`, in a process that can be killed: measure-overrun.js CASE STOPS limit|abort|set-up SECONDS
import { AilsError, type SolveOptions, solve } from "../../../src/index.ts";
import { OVERRUN_CASES } from "./overrun-cases.ts";

export type Ending = "limit" | "abort" | "set-up";

export interface Overrun {
  /** Past the limit or the abort. For set-up, the whole time to the end of the first iteration. */
  seconds: number;
  hasPlan: boolean;
}

const [name, stops, ending, due] = process.argv.slice(2);
const { problem, options, solves = 1 } = OVERRUN_CASES[name](Number(stops));
const dueSeconds = Number(due);

const STOP_RULES: Record<Ending, () => SolveOptions> = {
  limit: () => ({ timeLimit: dueSeconds }),
  abort: () => ({ timeLimit: "1h", signal: AbortSignal.timeout(1000 * dueSeconds) }),
  "set-up": () => ({ iterations: 1 }),
};

function noPlan(error: unknown): undefined {
  if (!(error instanceof AilsError) || error.code !== "INFEASIBLE") throw error;
}

// Loading the addon is no part of any figure.
await solve({ coordinates: [0, 0, 1, 1], demands: [0, 1], capacity: 1 }, { iterations: 1 });
const startedAt = performance.now();
const settings = { ...options, ...STOP_RULES[ending as Ending]() };
const results = await Promise.all(Array.from({ length: solves }, () => solve(problem, settings).catch(noPlan)));
const seconds = (performance.now() - startedAt) / 1000 - dueSeconds;
console.log(JSON.stringify({ seconds, hasPlan: results.every(Boolean) } satisfies Overrun));
