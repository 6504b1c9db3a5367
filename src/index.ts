export { AilsError, type ErrorCode } from "./problem/error.ts";
export type { RuinContext } from "./sandbox/contract.ts";
export type { Preset, SolveError, SolveOptions, SolveProgress, SolveResult, StopReason } from "./solver/types.ts";
