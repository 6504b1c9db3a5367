import { readFileSync } from "node:fs";

export type { RuinContext } from "../../heuristics/contract.d.ts";

/** The newest contract that this release runs. A file names its own with `// @contract N`; without that it is 1. */
export const CONTRACT_VERSION = 1;

/** The package's own heuristics, beside the declaration that they are written against. */
export const HEURISTICS_FOLDER: URL = new URL("../../heuristics/", import.meta.url);

/** The declaration of `RuinContext` with its comments, for prompts. */
export function contractText(): string {
  return readFileSync(new URL("contract.d.ts", HEURISTICS_FOLDER), "utf8");
}
