import type { EvolveOptions, EvolveResult } from "./options.ts";

export type { EvolveOptions, EvolveProgress, EvolveResult } from "./options.ts";

/** Designs a ruin heuristic, with a language model or offline, and judges it on instances that selection never saw. */
export async function evolve(options: EvolveOptions = {}): Promise<EvolveResult> {
  // Importing `solve` must load none of this.
  const { runEvolution } = await import("./session.ts");
  return runEvolution(options);
}
