import type { NativeProblem } from "../../solver/native.ts";

const MOST_PROBLEMS = 32;
const MOST_BYTES = 32 * 2 ** 20;

/** The most recently used problems, by key. The latest is kept whatever its size. */
export class ProblemCache {
  readonly #problems = new Map<string, NativeProblem>();

  keys(): string[] {
    return [...this.#problems.keys()];
  }

  /** Gives the problem that was sent, or else the one held under the key, and remembers it. */
  use(key: string | undefined, sent: NativeProblem | undefined): NativeProblem {
    const problem = sent ?? this.#problems.get(key ?? "");
    if (problem === undefined) throw new Error(`No problem is held under the key ${key}.`);
    if (key === undefined) return problem;
    this.#problems.delete(key);
    this.#problems.set(key, problem);
    for (const oldest of this.keys().slice(0, -1)) {
      if (this.#problems.size > MOST_PROBLEMS || this.#bytes() > MOST_BYTES) this.#problems.delete(oldest);
    }
    return problem;
  }

  #bytes(): number {
    let bytes = 0;
    for (const { demands, coordinates, matrix } of this.#problems.values()) {
      bytes += demands.byteLength + (coordinates?.byteLength ?? 0) + (matrix?.byteLength ?? 0);
    }
    return bytes;
  }
}
