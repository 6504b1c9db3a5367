// Nothing here is imported on demand: Node leaks a descriptor when a worker thread is ended while it reads a module.
import { setImmediate as nextTurn } from "node:timers/promises";
import { checkInSteps } from "../problem/check.ts";
import { AilsError } from "../problem/error.ts";
import { prepareProblem } from "../problem/normalize.ts";
import type { NormalProblem, Problem } from "../problem/problem.ts";
import { runInSlices } from "../problem/steps.ts";
import { type Heuristic, loadHeuristic } from "../sandbox/heuristic.ts";
import { guardProgress } from "./callbacks.ts";
import type { NativeSettings, NativeStatus } from "./native.ts";
import { toSearchRequest } from "./options.ts";
import { type RunOutcome, runNative } from "./run.ts";
import { runSandboxed } from "./run-sandboxed.ts";
import { type SearchRequest, toNativeSettings } from "./settings.ts";
import { toRoutes } from "./tour.ts";
import type { SolveError, SolveOptions, SolveProgress, SolveResult } from "./types.ts";

/**
 * Finds short routes that visit every customer once within the problem's limits. The search runs off the event loop,
 * and the plan is checked independently of it. Rejects with an `AilsError`; an abort resolves with the best plan so far.
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<SolveResult> {
  const startedAt = performance.now();
  const request = toSearchRequest(options);
  const { signal, heuristic: name } = options;
  const parameters = { ...options.parameters };
  const report = options.onProgress && guardProgress(options.onProgress);
  const onProgress = report && ((progress: SolveProgress) => Number.isFinite(progress.cost) && report(progress));
  const normal = await prepareProblem(problem);
  const heuristic = name === undefined ? undefined : loadHeuristic(name, parameters);
  const result = await solveNormal(normal, request, { startedAt, heuristic, signal, onProgress });
  const { cost, routes, iterations, seconds } = result;
  report?.({ cost, routeCount: routes.length, iterations, seconds });
  return result;
}

export interface SolveContext {
  /** When the time limit began, as `performance.now()`. */
  startedAt: number;
  heuristic?: Heuristic;
  signal?: AbortSignal;
  /** Must not throw. The cost is Infinity until there is a feasible plan. */
  onProgress?: (progress: SolveProgress) => void;
}

/**
 * `solve` for a problem and options that are already validated. On a large problem each stage takes a few
 * milliseconds, so the event loop gets a turn between them.
 */
export async function solveNormal(
  problem: NormalProblem,
  request: SearchRequest,
  { startedAt, heuristic, signal, onProgress }: SolveContext,
): Promise<SolveResult> {
  const elapsed = (): number => (performance.now() - startedAt) / 1000;
  const onStatus =
    onProgress &&
    (({ cost, routeCount, iterations }: NativeStatus) =>
      onProgress({ cost, routeCount, iterations, seconds: elapsed() }));
  await nextTurn();
  const settings = toNativeSettings(request, problem, elapsed());
  const outcome = heuristic
    ? await runSandboxed(problem, settings, heuristic, { signal, onStatus })
    : await runNative(problem, settings, { signal, onStatus });
  const plan = await bestPlan(problem, settings, outcome);
  const result = plan && {
    ...plan,
    iterations: outcome.status.iterations,
    seconds: elapsed(),
    seed: settings.seed,
    threads: settings.threads ?? 1,
    stopReason: outcome.status.stopReason ?? "aborted",
    ...(heuristic && { heuristicCalls: outcome.heuristicCalls }),
  };
  if (outcome.fault) throw Object.assign(outcome.fault, result && { best: result }) satisfies SolveError;
  if (result === undefined) throw noPlanFound(problem, outcome);
  return result;
}

type CheckedPlan = Pick<SolveResult, "cost" | "routes">;

/** The search's plan with its cost recomputed, or nothing if it found no feasible one. */
async function bestPlan(
  problem: NormalProblem,
  { initial }: NativeSettings,
  { plan }: RunOutcome,
): Promise<CheckedPlan | undefined> {
  if (plan === undefined) return undefined;
  const checkTour = async (tour: Int32Array): Promise<CheckedPlan & { violations: string[] }> => {
    await nextTurn();
    const routes = toRoutes(tour, problem.depot);
    await nextTurn();
    const { cost, violations } = await runInSlices(checkInSteps(problem, routes));
    return { cost, routes, violations };
  };
  let best = plan.feasible ? await checkTour(plan.tour) : undefined;
  if (best?.violations.length) {
    throw new AilsError("INTERNAL", `The search gave a plan that fails the check. ${best.violations[0]}`);
  }
  // The engine rounds fractional distances, so its best can be a hair worse than its start.
  const start = initial && (await checkTour(initial));
  if (start?.violations.length === 0 && start.cost < (best?.cost ?? Infinity)) best = start;
  return best && { cost: best.cost, routes: best.routes };
}

function noPlanFound(problem: NormalProblem, { plan, status }: RunOutcome): AilsError {
  if (status.stopReason === "aborted" && !plan?.impossible) {
    return new AilsError("INFEASIBLE", "The search was stopped before it had a feasible plan.", { reason: "aborted" });
  }
  const limits = [
    problem.vehicles !== undefined && `the vehicle limit ${problem.vehicles}`,
    problem.maxDistance !== undefined && `the route limit ${problem.maxDistance}`,
    problem.matrix !== undefined && "the roads that exist",
  ].filter(Boolean);
  const within = limits.length > 0 ? ` within ${limits.join(" and ")}` : "";
  if (plan?.impossible) {
    const message = `No feasible plan exists${within}. The problem is small enough that every plan was tried: loosen a limit.`;
    return new AilsError("INFEASIBLE", message, { reason: "impossible", nodes: [] });
  }
  return new AilsError(
    "INFEASIBLE",
    `No feasible plan was found${within}. There may be none: search for longer, or loosen a limit.`,
    { reason: "notFound" },
  );
}
