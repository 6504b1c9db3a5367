import { AilsError } from "../problem/error.ts";
import { show } from "../problem/show.ts";

/** A length of time that may depend on the problem's size. Plain data, so that a run folder can store it. */
export interface TimeBudget {
  seconds: number;
  /** True when `seconds` is for each node, the depot included. */
  perNode: boolean;
}

const SECONDS_PER_UNIT: Readonly<Record<string, number>> = { ms: 0.001, s: 1, m: 60, h: 3600, n: 1 };
const TIME_PATTERN = /^(\d+\.?\d*|\.\d+)\s*(ms|s|m|h|n)?$/i;

/** Reads `30`, `500ms`, `30s`, `2m`, `1h` or `0.01n` (seconds per node). `option` is the name that an error gives. */
export function parseTime(value: number | string, option: string): TimeBudget {
  const match = typeof value === "string" ? TIME_PATTERN.exec(value.trim()) : null;
  const unit = match?.[2]?.toLowerCase() ?? "s";
  const seconds = match ? Number(match[1]) * SECONDS_PER_UNIT[unit] : value;
  if (typeof seconds !== "number" || !Number.isFinite(seconds) || seconds <= 0) {
    throw new AilsError(
      "BAD_OPTION",
      `${option} must be a time above zero, not ${show(value)}. Give seconds (30), a unit (500ms, 2m, 1h) or seconds per node (0.01n).`,
      { option },
    );
  }
  return { seconds, perNode: unit === "n" };
}

/** The budget in seconds for a problem of `nodeCount` nodes, the depot included. */
export function secondsFor(budget: TimeBudget, nodeCount: number): number {
  return budget.perNode ? budget.seconds * nodeCount : budget.seconds;
}

const DEFAULT_NODES_PER_SECOND = 200;
const LONGEST_DEFAULT_SECONDS = 60;

/** The time limit when the caller gives no budget: whole seconds, long enough to be good and short enough to wait for. */
export function defaultSeconds(nodeCount: number): number {
  return Math.min(Math.max(Math.round(nodeCount / DEFAULT_NODES_PER_SECOND), 1), LONGEST_DEFAULT_SECONDS);
}
