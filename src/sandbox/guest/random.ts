/** A stream of numbers in [0, 1) from a whole seed below 2^53: Chris Doty-Humphrey's SFC32. A seed has many streams. */
export function createRandom(seed: number, stream = 0): () => number {
  const state = Int32Array.of(stream, seed % 2 ** 32, Math.floor(seed / 2 ** 32), 1);
  const random = (): number => {
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  };
  // Close seeds give close first draws.
  for (let draw = 0; draw < 16; draw++) random();
  return random;
}
