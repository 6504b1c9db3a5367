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

/** Where the cause is, as far as it is known. */
export interface ErrorPlace {
  file?: string;
  line?: number;
  node?: number;
  option?: string;
}

/** Every error that the library raises on purpose. The message says what, where and what to do. */
export class AilsError extends Error {
  override readonly name: string = "AilsError";
  readonly code: ErrorCode;
  readonly file?: string;
  readonly line?: number;
  readonly node?: number;
  readonly option?: string;

  constructor(code: ErrorCode, message: string, place: ErrorPlace = {}, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.file = place.file;
    this.line = place.line;
    this.node = place.node;
    this.option = place.option;
  }
}
