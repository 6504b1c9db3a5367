import { extname } from "node:path";
import { type CheckResult, checkPlan, type Plan } from "../problem/check.ts";
import { AilsError } from "../problem/error.ts";
import { idAt, type NormalProblem } from "../problem/problem.ts";
import { show } from "../problem/show.ts";
import type { Violation } from "../problem/violation.ts";
import { assertWritable, writeAtomically } from "./files.ts";
import { parsePlan, type StoredPlan, type StoredStop } from "./plan-readers.ts";
import { type PlanWriter, writeCsv, writeGeoJson, writeJson, writeSol } from "./plan-writers.ts";
import { inFile } from "./source.ts";
import { MAX_TEXT_BYTES, readBytes, toText, toUtf8 } from "./text.ts";

const WRITERS = new Map([
  [".sol", writeSol],
  [".json", writeJson],
  [".csv", writeCsv],
  [".geojson", writeGeoJson],
  [".txt", writeSol],
  ["", writeSol],
]);

function writerFor(file: string, problem: NormalProblem): PlanWriter {
  const writer = WRITERS.get(extname(file).toLowerCase());
  const refusal = (cause: string): Error => new AilsError("BAD_OPTION", `Cannot write ${file}: ${cause}`, { file });
  if (!writer) throw refusal("a plan's name ends in .sol, .json, .csv or .geojson.");
  if (writer === writeGeoJson && !problem.coordinates) throw refusal("GeoJSON needs coordinates beside the matrix.");
  return writer;
}

/** Call before a search, so that its result is not lost to a bad path. */
export async function assertPlanWritable(file: string, problem: NormalProblem): Promise<void> {
  writerFor(file, problem);
  await assertWritable(file);
}

/** Writes atomically, in the format that the extension names. */
export async function writePlan(file: string, problem: NormalProblem, plan: Plan): Promise<void> {
  await writeAtomically(file, writerFor(file, problem)(problem, plan));
}

export interface MatchedPlan extends Plan {
  routes: number[][];
  /** Stops that the problem does not have. They are left out of `routes`. */
  unknownStops: { route: number; id: string }[];
}

/** Reads a plan of any format, as it is: `checkPlan` finds what is wrong with it. */
export async function readPlan(file: string, problem: NormalProblem): Promise<MatchedPlan> {
  try {
    const { bytes } = toUtf8(await readBytes(file, MAX_TEXT_BYTES));
    return matchPlan(await parsePlan(toText(bytes)), problem);
  } catch (error) {
    throw inFile(file, error);
  }
}

export async function checkPlanFile(file: string, problem: NormalProblem): Promise<CheckResult> {
  const plan = await readPlan(file, problem);
  const result = checkPlan(problem, plan);
  if (plan.unknownStops.length === 0) return result;
  const sentences = plan.unknownStops.map(({ id }) => `The plan visits ${show(id)}, which the problem does not have.`);
  const details = plan.unknownStops.map((stop): Violation => ({ kind: "unknownStop", ...stop }));
  return {
    ...result,
    valid: false,
    feasible: false,
    violations: sentences.concat(result.violations),
    violationDetails: details.concat(result.violationDetails),
  };
}

/** Ids decide where both sides have them, since positions move when rows are added or sorted. */
export function matchPlan({ routes, cost }: StoredPlan, problem: NormalProblem): MatchedPlan {
  const stops = routes.flat();
  const positions = new Map<StoredStop, number>();
  const taken = new Uint8Array(problem.size);
  const moved: StoredStop[] = [];
  for (const stop of stops) {
    const { id, node } = stop;
    const isInPlace = node !== undefined && (id === undefined || !problem.ids || isSameId(idAt(problem, node), id));
    if (!isInPlace) moved.push(stop);
    else {
      positions.set(stop, node);
      taken[node] = 1;
    }
  }
  const candidates = moved.length > 0 ? positionsById(problem) : new Map<string, number[]>();
  for (const stop of moved) {
    const sharing = candidates.get(idKey(stop.id as string));
    // Rows may share an id: each stop takes the next free one. The last stays, so that a repeat shows as a repeat.
    while (sharing && sharing.length > 1 && taken[sharing[sharing.length - 1]]) sharing.pop();
    const position = sharing?.at(-1);
    if (position === undefined) continue;
    positions.set(stop, position);
    taken[position] = 1;
  }
  const unknownStops = routes.flatMap((listed, route) =>
    listed.filter((stop) => !positions.has(stop)).map((stop) => ({ route, id: stop.id as string })),
  );
  return { routes: routes.map((route) => route.flatMap((stop) => positions.get(stop) ?? [])), cost, unknownStops };
}

/** Programs that save a file again change its spaces, and how its accents are composed. */
function idKey(id: string | number): string {
  return String(id).normalize().replace(/\s+/g, " ").trim();
}

/** A spreadsheet also turns "0042" into 42, which is only believed for a stop that has not moved. */
function isSameId(own: string | number, stored: string): boolean {
  if (String(own) === stored || idKey(own) === idKey(stored)) return true;
  return /^0\d+$/.test(String(own)) && String(own).replace(/^0+(?=\d)/, "") === stored;
}

/** Last position first, and the depot after every customer of its name. */
function positionsById(problem: NormalProblem): Map<string, number[]> {
  const positions = new Map([[idKey(idAt(problem, problem.depot)), [problem.depot]]]);
  for (let position = problem.size - 1; position >= 0; position--) {
    if (position === problem.depot) continue;
    const id = idKey(idAt(problem, position));
    const sharing = positions.get(id) ?? [];
    positions.set(id, sharing);
    sharing.push(position);
  }
  return positions;
}

/** Reads a plan to start from. Stops that are gone or repeated are dropped; new customers are left to the search. */
export async function readInitialPlan(
  file: string,
  problem: NormalProblem,
): Promise<{ routes: number[][]; notes: string[] }> {
  const plan = await readPlan(file, problem);
  const seen = new Set<number>();
  const isNew = (position: number): boolean =>
    problem.demands[position] !== undefined && position !== problem.depot && seen.size < seen.add(position).size;
  const routes = plan.routes.map((route) => route.filter(isNew)).filter((route) => route.length > 0);
  const listed = plan.routes.flat().filter((position) => position !== problem.depot).length + plan.unknownStops.length;
  if (listed > 0 && seen.size === 0 && problem.size > 1) {
    throw new AilsError("BAD_INPUT", `${file}: none of its ${listed} stops is in this problem.`, { file });
  }
  const changes = `${listed - seen.size} dropped, ${problem.size - 1 - seen.size} to add`;
  return { routes, notes: [`Initial plan: ${seen.size} stops kept, ${changes}`] };
}
