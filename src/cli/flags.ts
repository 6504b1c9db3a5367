/** Parsers for flags that several commands share. Each is the third argument of commander's `option`. */
import { InvalidArgumentError } from "commander";
import { parseTime, type TimeBudget } from "../solver/budget.ts";
import { MAX_THREADS, PRESETS } from "../solver/settings.ts";
import type { Preset } from "../solver/types.ts";

/** `Number` alone would read an empty text as 0. */
function toNumber(text: string): number {
  return text.trim() === "" ? Number.NaN : Number(text);
}

function numberParser(isValid: (value: number) => boolean, advice: string): (text: string) => number {
  return (text) => {
    const value = toNumber(text);
    if (!Number.isFinite(value) || !isValid(value)) throw new InvalidArgumentError(advice);
    return value;
  };
}

export const parsePositive = numberParser((value) => value > 0, "Give a number above zero.");
export const parseNonNegative = numberParser((value) => value >= 0, "Give a number, zero or more.");
export const parseCount = numberParser(
  (value) => Number.isSafeInteger(value) && value >= 1,
  "Give a whole number, 1 or more.",
);
export const parseWhole = numberParser(
  (value) => Number.isSafeInteger(value) && value >= 0,
  "Give a whole number, 0 or more.",
);

export function parseThreads(text: string): number {
  const threads = parseCount(text);
  if (threads > MAX_THREADS) throw new InvalidArgumentError(`Give at most ${MAX_THREADS}.`);
  return threads;
}

export function parseTimeFlag(text: string): TimeBudget {
  try {
    return parseTime(text, "time");
  } catch {
    throw new InvalidArgumentError(
      "Give a time above zero: seconds (30), with a unit (500ms, 2m, 1h) or seconds per node (0.01n).",
    );
  }
}

export function parsePreset(text: string): Preset {
  const preset = PRESETS.find((name) => name === text);
  if (preset === undefined) throw new InvalidArgumentError(`Give one of: ${PRESETS.join(", ")}.`);
  return preset;
}

/** Reads `name=value`. */
export function parseParam(text: string): [name: string, value: number] {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (name === undefined || !Number.isFinite(toNumber(value))) {
    throw new InvalidArgumentError("Give a name and a number, such as lambda=2.");
  }
  return [name.trim(), toNumber(value)];
}

/** Makes a flag repeatable: its values are gathered in order. */
export function repeatable<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}
