import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { AilsError } from "../../../src/problem/error.ts";
import { solve } from "../../../src/solver/solve.ts";

export type Solve = typeof solve;

/** The library's `solve` from another checkout that is built, or else from this one. */
export async function solveOf(checkout: string | undefined): Promise<Solve> {
  if (checkout === undefined) return solve;
  const entry = resolve(checkout, "dist", "index.js");
  if (!existsSync(entry)) {
    throw new AilsError("BAD_OPTION", `There is no ${entry}. Give --checkout a checkout where npm run build has run.`);
  }
  return ((await import(pathToFileURL(entry).href)) as { solve: Solve }).solve;
}
