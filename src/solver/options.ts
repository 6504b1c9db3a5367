import { isRecord } from "../problem/arrays.ts";
import { AilsError } from "../problem/error.ts";
import { show } from "../problem/show.ts";
import { parseTime } from "./budget.ts";
import { MAX_THREADS, PRESETS, type SearchRequest } from "./settings.ts";
import type { SolveOptions } from "./types.ts";

/** A test of a value, and the words that finish "X must be …". */
type Rule = [isValid: (value: unknown) => boolean, expected: string];

const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

const TIME: Rule = [(value) => typeof value === "number" || typeof value === "string", 'seconds, or text such as "2m"'];
const WHOLE: Rule = [isWhole, "a whole number, 0 or more"];

const RULES: Readonly<Record<keyof SolveOptions, Rule>> = {
  timeLimit: TIME,
  iterations: [(value) => isWhole(value) && value >= 1, "a whole number, 1 or more"],
  stallLimit: TIME,
  targetCost: [(value) => Number.isFinite(value) && (value as number) >= 0, "a number, 0 or more"],
  seed: WHOLE,
  threads: [(value) => isWhole(value) && value >= 1 && value <= MAX_THREADS, `at least 1 and at most ${MAX_THREADS}`],
  preset: [(value) => PRESETS.some((preset) => preset === value), `"${PRESETS.join('" or "')}"`],
  initial: [Array.isArray, "an array of routes, such as the `routes` of an earlier result"],
  heuristic: [(value) => typeof value === "string" && value !== "", "a bundled heuristic's name or a file's path"],
  parameters: [isRecord, "an object of numbers"],
  signal: [(value) => isRecord(value) && typeof value.addEventListener === "function", "an AbortSignal"],
  onProgress: [(value) => typeof value === "function", "a function"],
};

/** What users of other solvers are likely to pass as options. They are part of the problem here. */
const PROBLEM_FIELDS = ["capacity", "vehicles", "maxDistance", "serviceTime", "openRoutes"];

function refuse(option: string, expected: string, value: unknown, label = option): never {
  throw new AilsError("BAD_OPTION", `${label} must be ${expected}, not ${show(value)}.`, { option });
}

function refuseUnknown(option: string): never {
  const advice = PROBLEM_FIELDS.includes(option)
    ? "Set it on the problem, the first argument."
    : `The options are ${Object.keys(RULES).join(", ")}.`;
  throw new AilsError("BAD_OPTION", `solve has no option ${show(option)}. ${advice}`, { option });
}

/** A copy, since the caller is free to change its arrays while `solve` is pending. */
function copyRoutes(routes: readonly (readonly number[])[]): number[][] {
  return Array.from(routes, (route, index) => {
    if (!Array.isArray(route)) refuse("initial", "an array of node positions", route, `initial[${index}]`);
    const bad = route.findIndex((node) => !isWhole(node));
    if (bad >= 0) refuse("initial", WHOLE[1], route[bad], `initial[${index}][${bad}]`);
    return route.slice();
  });
}

/** Checks every option, as JavaScript callers have no compiler to do it. `undefined` counts as not given. */
export function toSearchRequest(options: SolveOptions): SearchRequest {
  if (!isRecord(options as unknown)) refuse("options", "an object", options);
  for (const [option, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, option)) refuseUnknown(option);
    const [isValid, expected] = RULES[option as keyof SolveOptions];
    if (value !== undefined && !isValid(value)) refuse(option, expected, value);
  }
  const { timeLimit, stallLimit, initial, iterations, targetCost, seed, threads, preset } = options;
  if (options.heuristic === undefined && Object.keys(options.parameters ?? {}).length > 0) {
    throw new AilsError("BAD_OPTION", "Parameters belong to a heuristic, and none is given.", { option: "parameters" });
  }
  return {
    preset,
    seed,
    threads,
    iterations,
    targetCost,
    time: timeLimit === undefined ? undefined : parseTime(timeLimit, "timeLimit"),
    stall: stallLimit === undefined ? undefined : parseTime(stallLimit, "stallLimit"),
    initial: initial && copyRoutes(initial),
  };
}
