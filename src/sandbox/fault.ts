import { AilsError } from "../problem/error.ts";

const LABELS = {
  compile: "does not compile",
  threw: "threw",
  timeout: "timed out",
  memory: "ran out of memory",
  selection: "made a bad selection",
  crash: "crashed its process",
} as const;

export type FaultKind = keyof typeof LABELS;

/** Why a search ended early. Only `crash` and `timeout` can happen without a heuristic. */
export interface Fault {
  kind: FaultKind;
  /** One short line with no control characters. Part of it may be the heuristic's own text. */
  message: string;
  /** In the heuristic's source, from 1. */
  line?: number;
}

const LONGEST_MESSAGE = 300;

/** Carries a fault up to the code that reports it. */
export class FaultError extends Error {
  readonly fault: Fault;

  constructor(kind: FaultKind, message: string, line?: number) {
    const text = plainLine(message);
    super(text);
    this.fault = line === undefined ? { kind, message: text } : { kind, message: text, line };
  }
}

/** Makes a heuristic's text safe to print: no escape sequences, no line breaks, and not endless. */
export function plainLine(text: string): string {
  const cut = text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
  return cut.replace(/[\s\p{Cc}\p{Cf}]+/gu, " ").trim();
}

/** For example: `idea.ts line 4: the heuristic threw: TypeError: x is not a function`. */
export function describeFault(name: string, fault: Fault): string {
  const place = fault.line === undefined ? name : `${name} line ${fault.line}`;
  return `${place}: the heuristic ${LABELS[fault.kind]}: ${fault.message}`;
}

/** The error that users see for a fault of the heuristic called `name`. */
export function faultToError(name: string, fault: Fault): AilsError {
  return new AilsError("BAD_HEURISTIC", describeFault(name, fault), { file: name, line: fault.line });
}
