import { AilsError, type ErrorCode } from "../problem/error.ts";

export const EXIT = {
  done: 0,
  /** Our fault, or an outside failure. */
  failure: 1,
  badInput: 2,
  /** No feasible plan, or a plan that fails `check`. */
  infeasible: 3,
  interrupted: 130,
} as const;

const EXIT_BY_ERROR: Readonly<Record<ErrorCode, number>> = {
  BAD_INPUT: EXIT.badInput,
  BAD_OPTION: EXIT.badInput,
  UNSUPPORTED: EXIT.badInput,
  BAD_HEURISTIC: EXIT.badInput,
  INFEASIBLE: EXIT.infeasible,
  MISSING_DEPENDENCY: EXIT.failure,
  OUTSIDE_FAILURE: EXIT.failure,
  INTERNAL: EXIT.failure,
};

export function exitCodeOf(error: unknown): number {
  return error instanceof AilsError ? EXIT_BY_ERROR[error.code] : EXIT.failure;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** npm passes a terminal's Ctrl-C on to its child, which has had it already: one key press arrives twice. */
const ECHO_MILLISECONDS = 500;

/**
 * From this call on, Ctrl-C (or SIGTERM) aborts the signal and sets exit code 130, so that the command can save its
 * work and return. A second Ctrl-C ends the process at once.
 */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const interrupt = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(EXIT.interrupted);
    process.exitCode = EXIT.interrupted;
    controller.abort();
  };
  for (const name of STOP_SIGNALS) process.on(name, interrupt);
  return controller.signal;
}
