import type { Solve } from "../checkout.ts";

export interface Bench {
  solve: Solve;
  /** Multiplies every budget of time or iterations. */
  scale: number;
  /** The first of the seeds that draw instances. */
  seed: number;
}

/** Measures one thing, and gives its table's rows by their labels. */
export type Part = (bench: Bench) => Promise<Record<string, object>>;

export function seedsFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

export function rounded(value: number, decimals = 0): number {
  return Number(value.toFixed(decimals));
}
