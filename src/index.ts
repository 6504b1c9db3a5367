export { readInstance } from "./catalog/instance.ts";
export { type EvolveOptions, type EvolveProgress, type EvolveResult, evolve } from "./evolve/index.ts";
export type { ReadOptions } from "./formats/options.ts";
export { type CheckResult, check, type Plan } from "./problem/check.ts";
export { AilsError, type ErrorCode } from "./problem/error.ts";
export type { Metric, Problem, Rounding } from "./problem/problem.ts";
export type { RuinContext } from "./sandbox/contract.ts";
export { solve } from "./solver/solve.ts";
export type { Preset, SolveError, SolveOptions, SolveProgress, SolveResult, StopReason } from "./solver/types.ts";
