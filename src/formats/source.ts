import { AilsError, type ErrorCode } from "../problem/error.ts";
import type { Problem } from "../problem/problem.ts";

/** What a reader makes of a file, before options and validation. */
export interface ParsedProblem {
  problem: Problem;
  /** The file's line for the node at a position. */
  lineOf?: (position: number) => number;
  /** What the reader decided on the user's behalf, a line each. */
  notes: string[];
  /** The file says EUC_2D, which does not tell whether its author rounded. */
  roundingIsGuessed?: boolean;
}

/** An error of a reader, which knows the line but not the file. `inFile` completes it. */
export function lineError(line: number | undefined, message: string, code: ErrorCode = "BAD_INPUT"): AilsError {
  return new AilsError(code, message, { line });
}

export function atLine(line: number | undefined, error: AilsError): AilsError {
  return new AilsError(error.code, error.message, { ...error, line });
}

/** Puts the file and line in front of an error's message. Other errors pass through. */
export function inFile(file: string, error: unknown, lineOf?: ParsedProblem["lineOf"]): unknown {
  if (!(error instanceof AilsError) || error.file !== undefined) return error;
  const line = error.line ?? (error.node === undefined ? undefined : lineOf?.(error.node));
  const place = line === undefined ? file : `${file} line ${line}`;
  return new AilsError(error.code, `${place}: ${error.message}`, { ...error, file, line });
}
