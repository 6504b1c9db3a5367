import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { contentHash } from "../problem/hash.ts";
import type { NormalProblem } from "../problem/problem.ts";

/** Holds the catalog and the generated instances that ship with the package. */
export const BUNDLED_FOLDER = fileURLToPath(new URL("../../instances", import.meta.url));
export const CATALOG_FILE = "catalog.csv";
/** The catalog keeps this many hex digits of a content hash. */
export const CONTENT_HASH_DIGITS = 24;

/** Facts about a public instance. The file itself is not ours to ship. */
export interface CatalogEntry {
  set: string;
  name: string;
  nodes: number;
  round: "nearest" | "none";
  bestKnown: number;
  /** Of the published file. */
  bytes: number;
  sha256: string;
  /** Of the problem in it, with its set's rounding. */
  contentHash: string;
}

let entries: CatalogEntry[] | undefined;

export function catalog(): readonly CatalogEntry[] {
  entries ??= readFileSync(`${BUNDLED_FOLDER}/${CATALOG_FILE}`, "utf8")
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => {
      const [set, name, nodes, round, bestKnown, bytes, sha256, hash] = line.split(",");
      const numbers = { nodes: Number(nodes), bestKnown: Number(bestKnown), bytes: Number(bytes) };
      return { set, name, round: round as CatalogEntry["round"], sha256, contentHash: hash, ...numbers };
    });
  return entries;
}

export function entryNamed(name: string): CatalogEntry | undefined {
  const wanted = name.toLowerCase().replace(/\.vrp$/, "");
  return catalog().find((entry) => entry.name.toLowerCase() === wanted);
}

/** The entry for exactly this problem, whatever its file is called. Any other limit or rounding makes another problem. */
export function entryFor(problem: NormalProblem): CatalogEntry | undefined {
  const candidates = catalog().filter((entry) => entry.nodes === problem.size);
  if (candidates.length === 0) return undefined;
  const hash = contentHash(problem).slice(0, CONTENT_HASH_DIGITS);
  return candidates.find((entry) => entry.contentHash === hash);
}

export function bestKnownCost(problem: NormalProblem): number | undefined {
  return entryFor(problem)?.bestKnown;
}
