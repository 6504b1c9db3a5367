/** What `ails solve` says. */
import { checkPlan } from "../../problem/check.ts";
import { idAt, type NormalProblem } from "../../problem/problem.ts";
import { printable, showNumber } from "../../problem/show.ts";
import { formatCount, formatDuration, formatNumber } from "../../report/format.ts";
import { type SearchRequest, timeLimitOf } from "../../solver/settings.ts";
import type { SolveProgress, SolveResult, StopReason } from "../../solver/types.ts";
import { gapOf } from "../../statistics/summary.ts";
import type { SolveFlags } from "../solve.ts";

/** A problem that has been read, and what to do with it. */
export interface Task {
  name: string;
  file: string;
  normal: NormalProblem;
  /** For the gap alone: the search never sees it. */
  bestKnown?: number;
  /** What the readers decided, such as the rounding and the depot. */
  notes: string[];
  downloadSeconds: number;
  request: SearchRequest;
}

/** Up to this many customers, routes that go to no file are listed in the summary. */
const MOST_CUSTOMERS_LISTED = 200;

const STOP_REASONS: Readonly<Record<StopReason, string>> = {
  time: "the time limit",
  iterations: "the iteration limit",
  stalled: "no improvement",
  target: "the target cost",
  aborted: "an interrupt",
};

/** A published cost has few decimals, so a plan that equals it can be a hair below. That is not shown as −0.00%. */
const formatGap = (cost: number, bestKnown: number): string => `${(+gapOf(cost, bestKnown).toFixed(2)).toFixed(2)}%`;

export function describeStart({ name, normal, request }: Task): string {
  const seconds = timeLimitOf(request, normal.size);
  const origin = request.time ? "" : " (the default for this size; --time changes it)";
  const limits = [
    seconds !== undefined && `time limit ${formatDuration(seconds)}${origin}`,
    request.iterations !== undefined && formatCount(request.iterations, "iteration"),
  ];
  return `Solving ${printable(name)}: ${[formatCount(normal.size - 1, "customer"), ...limits].filter(Boolean).join(", ")}`;
}

/** The share of the budget that is spent, and the text beside the bar. */
export function describeProgress({ normal, request, bestKnown }: Task, progress: SolveProgress): [number, string] {
  const { cost, iterations, seconds } = progress;
  const timeShare = seconds / (timeLimitOf(request, normal.size) ?? Infinity);
  const share = Math.max(timeShare, iterations / (request.iterations ?? Infinity));
  const hasPlan = Number.isFinite(cost);
  const parts = [
    hasPlan ? `cost ${formatNumber(cost)}` : "no feasible plan yet",
    hasPlan && bestKnown && `gap ${formatGap(cost, bestKnown)}`,
    share > 0 && `${formatDuration(Math.ceil(Math.max(seconds / share - seconds, 0)))} left`,
  ];
  return [share, parts.filter(Boolean).join("  ")];
}

/** A plot's title. */
export function describePlan({ name, normal }: Task, { cost, routes }: SolveResult): string {
  const counts = `${formatCount(normal.size - 1, "customer")}, ${formatCount(routes.length, "route")}`;
  return `${name}: ${counts}, cost ${formatNumber(cost)}`;
}

export function listRoutes(normal: NormalProblem, { routes }: SolveResult): string[] {
  return checkPlan(normal, routes).routes.map(({ load, distance }, index) => {
    const stops = routes[index].map((position) => printable(String(idAt(normal, position)))).join(" → ");
    return `Route ${index + 1} (load ${formatNumber(load)}, distance ${formatNumber(distance)}): ${stops}`;
  });
}

export function describeResult(
  { name, normal, bestKnown, notes }: Task,
  { out = [], json, preset, heuristic, param = [] }: SolveFlags,
  result: SolveResult,
  { written, isFaulty }: { written: string[]; isFaulty: boolean },
): string {
  const { cost, routes, iterations, seconds, seed, threads, stopReason } = result;
  const isKept = json || out.some((file) => written.includes(file));
  // When no plan file could be written, the screen is the only place left for the routes, however many they are.
  const isListed = !isKept && (out.length > 0 || normal.size - 1 <= MOST_CUSTOMERS_LISTED);
  const settings = [
    `seed ${seed}`,
    formatCount(threads, "thread"),
    preset && `preset ${preset}`,
    heuristic && ["heuristic", heuristic, ...param.map((pair) => pair.join("="))].join(" "),
  ];
  const cause = isFaulty ? "the heuristic's fault" : STOP_REASONS[stopReason];
  const lines = [
    ...(isListed && routes.length > 0 ? [...listRoutes(normal, result), ""] : []),
    `Instance: ${printable(name)}, ${formatCount(normal.size - 1, "customer")}`,
    ...notes,
    `Search: ${formatCount(iterations, "iteration")} in ${formatDuration(seconds)}, ended by ${cause} (${settings.filter(Boolean).join(", ")})`,
    `Routes: ${formatNumber(routes.length)}, checked and feasible${isKept || isListed ? "" : " (--out plan.sol saves them)"}`,
    // Without separators, so that it can be copied into --target or read by a script.
    `Cost: ${showNumber(cost)}`,
  ];
  if (bestKnown) lines.push(`Gap: ${formatGap(cost, bestKnown)} to the best known cost, ${showNumber(bestKnown)}`);
  if (written.length > 0) lines.push(`Wrote: ${written.join(", ")}`);
  return lines.join("\n");
}

export function describeIdleHeuristic({ stopReason }: SolveResult): string {
  const advice = stopReason === "time" ? " Set-up counts toward the time limit: give a longer --time." : "";
  return `warning: The search ended before the heuristic completed a call, so the plan owes nothing to it.${advice}`;
}

export const NO_TIME_TO_SEARCH =
  "warning: Set-up used the whole time limit, so the plan may be far from the best. Give a longer --time.";

/** What `--json` prints: the library's result, and the gap where there is a best known cost. */
export function resultObject(
  { bestKnown }: Task,
  result: SolveResult,
): SolveResult & { bestKnown?: number; gap?: number } {
  return bestKnown ? { ...result, bestKnown, gap: gapOf(result.cost, bestKnown) } : result;
}
