/** Stable names for what went wrong. Programs may branch on them. */
export type ErrorCode =
  | "BAD_INPUT" // a file or a problem is malformed, missing or past a size limit
  | "BAD_OPTION" // an option or flag has no meaning
  | "UNSUPPORTED" // the problem has a constraint that the solver does not handle
  | "BAD_HEURISTIC" // a heuristic does not compile, or failed while it ran
  | "INFEASIBLE" // no feasible plan exists, or none was found in the budget
  | "MISSING_DEPENDENCY" // the addon or an optional package is not installed
  | "OUTSIDE_FAILURE" // a download, Redis, a model provider or the disk failed
  | "INTERNAL"; // our fault

/** Why an `INFEASIBLE` error has no plan to give. */
export type InfeasibleReason =
  | "impossible" // it is proved that none exists
  | "notFound" // the budget ran out first: one may exist
  | "aborted"; // the caller stopped the search first

/** Where the cause is, as far as it is known. */
export interface ErrorPlace {
  file?: string;
  line?: number;
  node?: number;
  option?: string;
}

export interface ErrorFacts extends ErrorPlace {
  reason?: InfeasibleReason;
  nodes?: readonly number[];
}

/** Every error that the library raises on purpose. The message says what, where and what to do. */
export class AilsError extends Error {
  override readonly name: string = "AilsError";
  readonly code: ErrorCode;
  readonly file?: string;
  readonly line?: number;
  readonly node?: number;
  readonly option?: string;
  /** Set when the code is `INFEASIBLE`. */
  readonly reason?: InfeasibleReason;
  /** With the reason `"impossible"`: the position of every stop that causes it, ascending. Empty if no single stop does. */
  readonly nodes?: readonly number[];

  constructor(code: ErrorCode, message: string, facts: ErrorFacts = {}, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.file = facts.file;
    this.line = facts.line;
    this.node = facts.node;
    this.option = facts.option;
    this.reason = facts.reason;
    this.nodes = facts.nodes;
  }
}
