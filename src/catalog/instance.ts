import { basename, extname } from "node:path";
import type { ReadOptions } from "../formats/options.ts";
import { readProblemFile } from "../formats/read-problem.ts";
import { inFile, type ParsedProblem } from "../formats/source.ts";
import { AilsError } from "../problem/error.ts";
import { refuseImpossible } from "../problem/feasibility.ts";
import { normalizeInSteps } from "../problem/normalize.ts";
import type { NormalMetric, NormalProblem, Problem, Rounding } from "../problem/problem.ts";
import { show } from "../problem/show.ts";
import { runInSlices } from "../problem/steps.ts";
import { bestKnownCost, type CatalogEntry, catalog, entryFor, entryNamed } from "./catalog.ts";
import { locate } from "./locate.ts";

export interface Instance {
  /** The file's name without its extension. */
  name: string;
  file: string;
  problem: Problem;
  normal: NormalProblem;
  /** Only for a catalog instance that no option has changed. */
  bestKnown?: number;
  /** Lines for a summary, each "Topic: text": the distances and their rounding, the depot, any guess. */
  notes: string[];
  /** Time spent waiting for a download, which no time limit should count. */
  downloadSeconds: number;
}

export interface LoadSettings {
  onDownload?: (address: string) => void;
  /** Load a problem even if it provably has no feasible plan. */
  allowImpossible?: boolean;
}

const OVERRIDES = ["metric", "round", "capacity", "vehicles", "maxDistance", "serviceTime", "openRoutes"] as const;
const OPTIONS: (keyof ReadOptions)[] = [...OVERRIDES, "depot", "columns", "ignoreColumns", "decimal", "encoding"];

const METRIC_WORDS: Record<NormalMetric, string> = {
  euclidean: "Euclidean",
  rounded: "Euclidean",
  ceiling: "Euclidean",
  manhattan: "Manhattan",
  roundedManhattan: "Manhattan",
  att: "TSPLIB's ATT, in whole numbers",
  geo: "TSPLIB's GEO, in whole kilometres",
  greatCircle: "great-circle metres",
  matrix: "from the matrix",
};
const ROUNDING_WORDS = { none: "not rounded", nearest: "rounded to the nearest whole number", up: "rounded up" };

/** Reads a VRPLIB, JSON, CSV or TSV file, or an instance by its name, into a validated problem. */
export async function readInstance(pathOrName: string, options: ReadOptions = {}): Promise<Problem> {
  return (await loadInstance(pathOrName, options, { allowImpossible: true })).problem;
}

/** `readInstance`, with all that the commands report about an instance. Errors name the file and the line. */
export async function loadInstance(
  pathOrName: string,
  options: ReadOptions = {},
  { onDownload, allowImpossible }: LoadSettings = {},
): Promise<Instance> {
  checkArguments(pathOrName, options);
  let downloadStart: number | undefined;
  const file = await locate(pathOrName, (address) => {
    downloadStart = performance.now();
    onDownload?.(address);
  });
  const downloadSeconds = downloadStart === undefined ? 0 : (performance.now() - downloadStart) / 1000;
  const parsed = await readProblemFile(file, options);
  try {
    const { problem, reason } = await applyOptions(parsed, options);
    const normal = await runInSlices(normalizeInSteps(problem));
    if (!allowImpossible) await runInSlices(refuseImpossible(normal));
    const isWhole = normal.metric === "att" || normal.metric === "geo";
    const rounding = isWhole ? "" : `, ${ROUNDING_WORDS[normal.round]}${reason ? ` (${reason})` : ""}`;
    const notes = [`Distances: ${METRIC_WORDS[normal.metric]}${rounding}`, ...parsed.notes];
    const name = basename(file, extname(file));
    return { name, file, problem, normal, bestKnown: bestKnownCost(normal), notes, downloadSeconds };
  } catch (error) {
    throw inFile(file, error, parsed.lineOf);
  }
}

function checkArguments(pathOrName: unknown, options: ReadOptions): void {
  if (typeof pathOrName !== "string" || pathOrName === "") {
    throw new AilsError("BAD_INPUT", `An instance is given by a path or a name, not by ${show(pathOrName)}.`);
  }
  const refuse = (option: string, cause: string): never => {
    throw new AilsError("BAD_OPTION", `The option ${show(option)} ${cause}.`, { option });
  };
  for (const option of Object.keys(options)) {
    if (!(OPTIONS as string[]).includes(option)) refuse(option, `is not known. The options are ${OPTIONS.join(", ")}`);
  }
  const { depot = "", decimal = "point", ignoreColumns = [], columns = {} } = options;
  const isText = (value: unknown): boolean => typeof value === "string" || value === undefined;
  if (!isText(depot)) refuse("depot", "must be an id, as text");
  if (decimal !== "point" && decimal !== "comma") refuse("decimal", 'must be "point" or "comma"');
  if (!Array.isArray(ignoreColumns) || !ignoreColumns.every(isText)) refuse("ignoreColumns", "must list headers");
  for (const [role, header] of Object.entries(columns)) {
    if (/^(id|x|y|latitude|longitude|demand)$/.test(role) && isText(header)) continue;
    refuse("columns", "may give a header for id, x, y, latitude, longitude and demand");
  }
}

/** `reason` tells why a rounding was chosen, where neither the file nor the user said. */
async function applyOptions(
  parsed: ParsedProblem,
  options: ReadOptions,
): Promise<{ problem: Problem; reason?: string }> {
  const given = Object.entries(parsed.problem).filter(([, value]) => value !== undefined);
  const overrides = OVERRIDES.filter((key) => options[key] !== undefined).map((key) => [key, options[key]]);
  const problem = Object.fromEntries([...given, ...overrides]) as Problem;
  if (problem.capacity === undefined && problem.demands !== undefined) {
    throw new AilsError("BAD_INPUT", "The file gives no vehicle capacity. Give one with --capacity.", {
      option: "capacity",
    });
  }
  if (!parsed.roundingIsGuessed || options.round !== undefined) return { problem };
  if (options.metric === "greatCircle") return { problem: { ...problem, round: "none" } };
  const entry = await publishedAs(parsed.problem);
  if (entry) return { problem: { ...problem, round: entry.round }, reason: `as in set ${entry.set}` };
  return { problem, reason: problem.round === "nearest" ? "all coordinates are whole" : "coordinates have decimals" };
}

/** The catalog's entry for an EUC_2D file as it stands, if its set rounds otherwise than the reader guessed. */
async function publishedAs(problem: Problem): Promise<CatalogEntry | undefined> {
  const round = problem.round === "none" ? "nearest" : "none";
  if (!catalog().some((entry) => entry.nodes === problem.demands.length && entry.round === round)) return undefined;
  // A file that is not valid by itself is not in the catalog. Its fault is reported once the options are applied.
  const entryWith = (rounding?: Rounding): Promise<CatalogEntry | undefined> =>
    runInSlices(normalizeInSteps({ ...problem, round: rounding })).then(entryFor, () => undefined);
  const entry = await entryWith(round);
  // CMT1 and E-n51-k5, among others, are the same numbers under two roundings. Only their NAME tells them apart.
  const isTwin = entry && entry !== entryNamed(problem.name ?? "") && (await entryWith(problem.round));
  return isTwin ? undefined : entry;
}
