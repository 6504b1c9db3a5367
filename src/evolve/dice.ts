import { createHash } from "node:crypto";

export interface Dice {
  /** From 0 up to, but not including, 1. */
  next(): number;
  chance(probability: number): boolean;
  pick<Item>(items: readonly Item[]): Item;
}

/** Random numbers for one named decision. No decision shares a stream, so none depends on what finished first. */
export function diceFor(seed: number, purpose: string): Dice {
  let throws = 0;
  const next = (): number =>
    createHash("sha256").update(`${seed} ${purpose} ${throws++}`).digest().readUIntBE(0, 6) / 2 ** 48;
  return {
    next,
    chance: (probability) => next() < probability,
    pick: (items) => items[Math.floor(next() * items.length)],
  };
}
