import { defaultSeconds, secondsFor, type TimeBudget } from "./budget.ts";
import type { NativeSettings } from "./native.ts";
import { toTour } from "./tour.ts";
import type { Preset } from "./types.ts";

export const PRESETS: readonly Preset[] = ["default", "paper"];
export const DEFAULT_SEED = 1;

/** The most threads that the engine can put on one problem. Every check of a thread count reads this. */
export const MAX_THREADS = 1024;

/** What decides a search, already validated. Plain data, so that it can be sent to another process. */
export interface SearchRequest {
  preset?: Preset;
  seed?: number;
  threads?: number;
  time?: TimeBudget;
  iterations?: number;
  stall?: TimeBudget;
  targetCost?: number;
  initial?: readonly (readonly number[])[];
}

/** The wall time allowed: the one asked for, none when `iterations` is given, and else the default for the size. */
export function timeLimitOf(request: SearchRequest, nodeCount: number): number | undefined {
  if (request.time) return secondsFor(request.time, nodeCount);
  return request.iterations !== undefined ? undefined : defaultSeconds(nodeCount);
}

/** What is left of a time limit that set-up has used in full. The engine still builds a first plan. */
export const SHORTEST_SECONDS = 1e-6;

/** The settings with so much less wall time, if they limit it. */
export function afterSpending(settings: NativeSettings, spentSeconds: number): NativeSettings {
  if (settings.seconds === undefined) return settings;
  return { ...settings, seconds: Math.max(settings.seconds - spentSeconds, SHORTEST_SECONDS) };
}

/** `spentSeconds` is the wall time already used on reading and set-up, which the time limit covers. */
export function toNativeSettings(
  request: SearchRequest,
  problem: { size: number; depot: number },
  spentSeconds = 0,
): NativeSettings {
  const settings: NativeSettings = {
    preset: request.preset ?? "default",
    seed: request.seed ?? DEFAULT_SEED,
    threads: request.threads ?? 1,
  };
  const timeLimit = timeLimitOf(request, problem.size);
  if (timeLimit !== undefined) settings.seconds = timeLimit;
  if (request.iterations !== undefined) settings.iterations = request.iterations;
  if (request.stall) settings.stallSeconds = secondsFor(request.stall, problem.size);
  if (request.targetCost !== undefined) settings.targetCost = request.targetCost;
  if (request.initial) settings.initial = toTour(request.initial, problem.size, problem.depot);
  return afterSpending(settings, spentSeconds);
}
