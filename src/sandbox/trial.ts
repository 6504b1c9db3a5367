import { AilsError } from "../problem/error.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { NativeSettings } from "../solver/native.ts";
import { faultToError } from "./fault.ts";
import type { Heuristic } from "./heuristic.ts";
import { probeProblem } from "./probe.ts";
import type { SearchOutcome } from "./protocol.ts";
import { SearchProcess } from "./search-process.ts";

export interface Trial {
  problem: NormalProblem;
  calls: number;
  microsecondsPerCall: number;
  /** How many customers a call removed, on average over the first calls. */
  meanRemoved: number;
  /** The best plan that the trial found. */
  tour: Int32Array;
  /** What separate calls remove from that plan. */
  examples: number[][];
}

const TRIAL_CPU_SECONDS = 0.7;
const COUNTED_CALLS = 1000;

/** Runs a heuristic for a moment on the probe problem. A fault is thrown as the error that users see. */
export async function tryHeuristic(heuristic: Heuristic, exampleCount: number): Promise<Trial> {
  const problem = probeProblem();
  const child = new SearchProcess();
  const run = async (settings: Omit<NativeSettings, "preset">): Promise<SearchOutcome> => {
    const request = { problem, heuristic, recordedCalls: COUNTED_CALLS };
    const outcome = await child.run({ ...request, settings: { preset: "default", ...settings } });
    if (outcome.fault) throw faultToError(heuristic.name, outcome.fault);
    return outcome;
  };
  try {
    const {
      plan,
      status,
      selections = [],
      microsecondsPerCall,
    } = await run({ seed: 1, cpuSeconds: TRIAL_CPU_SECONDS });
    if (!plan || microsecondsPerCall === undefined) throw new AilsError("INTERNAL", "The trial made no call.");
    // Successive calls would overlap and see different plans, so each example is the first call of its own search.
    const examples: number[][] = [];
    for (let seed = 1; seed <= exampleCount; seed++) {
      examples.push(...((await run({ seed, iterations: 1, initial: plan.tour })).selections ?? []));
    }
    const meanRemoved = selections.flat().length / selections.length;
    return { problem, calls: status.iterations, microsecondsPerCall, meanRemoved, tour: plan.tour, examples };
  } finally {
    await child.close();
  }
}
