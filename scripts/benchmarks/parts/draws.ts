import { createRandom } from "../../../src/sandbox/guest/random.ts";

/** Seeded random choices, the same on every machine. */
export class Draws {
  readonly #random: () => number;

  constructor(seed: number) {
    this.#random = createRandom(seed);
  }

  /** Both ends are included. */
  whole(lowest: number, highest: number): number {
    return lowest + Math.floor(this.#random() * (highest - lowest + 1));
  }

  chance(share: number): boolean {
    return this.#random() < share;
  }

  oneOf<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)];
  }

  /** The positions from 1 to `count`, in random order. */
  customers(count: number): number[] {
    const order = Array.from({ length: count }, (_, index) => index + 1);
    for (let index = count - 1; index > 0; index--) {
      const other = this.whole(0, index);
      [order[index], order[other]] = [order[other], order[index]];
    }
    return order;
  }

  /** A depot in the middle of a square, and customers all over it. */
  points(customers: number, side: number): number[][] {
    const point = (): number[] => [this.whole(0, side), this.whole(0, side)];
    return [[side / 2, side / 2], ...Array.from({ length: customers }, point)];
  }
}
