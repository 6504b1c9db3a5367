/**
 * The generator's draws. Instances are named by their seed, so these must never change. They use only arithmetic and
 * square roots, which every machine rounds alike: the last digit of `Math.log` or `Math.sin` may differ.
 */

/** Gives numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/** A Weyl sequence through MurmurHash3's finaliser. */
export function seededRandom(seed: number): Random {
  const mix = (value: number): number => {
    const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  let state = mix(seed ^ mix(Math.floor(seed / 2 ** 32)));
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return mix(state) / 2 ** 32;
  };
}

/** A whole number from 0 to `most`. */
export function upTo(most: number, random: Random): number {
  return Math.floor(random() * (most + 1));
}

export function oneOf<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)];
}

/** Bell-shaped, between -2 and 2. */
export function bell(random: Random): number {
  return random() + random() + random() + random() - 2;
}
