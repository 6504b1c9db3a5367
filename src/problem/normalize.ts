import { copyCoordinates, copyDemands, isList, type Nodes } from "./arrays.ts";
import { scaleDemands } from "./demands.ts";
import { AilsError } from "./error.ts";
import { refuseImpossible } from "./feasibility.ts";
import { assertSize } from "./limits.ts";
import { copyMatrix } from "./matrix.ts";
import {
  METRICS,
  type Metric,
  type NormalMetric,
  type NormalProblem,
  type Problem,
  ROUNDINGS,
  type Rounding,
} from "./problem.ts";
import { show } from "./show.ts";
import { inRanges, runAtOnce, runInSlices, type Steps } from "./steps.ts";
import { constraintNamed, plainName, unsupported } from "./unsupported.ts";

const KEYS: (keyof Problem)[] = [
  "coordinates",
  "matrix",
  "matrixLayout",
  "demands",
  "capacity",
  "depot",
  "vehicles",
  "maxDistance",
  "serviceTime",
  "openRoutes",
  "metric",
  "round",
  "ids",
  "name",
];

/** `att` and `geo` distances are whole by definition, so rounding leaves them as they are. */
const NORMAL_METRICS: Record<Metric, Partial<Record<Rounding, NormalMetric>>> = {
  euclidean: { none: "euclidean", nearest: "rounded", up: "ceiling" },
  manhattan: { none: "manhattan", nearest: "roundedManhattan" },
  greatCircle: { none: "greatCircle" },
  att: { none: "att", nearest: "att", up: "att" },
  geo: { none: "geo", nearest: "geo", up: "geo" },
};

/** Validates and copies a problem, blocking. It may still have no feasible plan. */
export function normalize(problem: Problem): NormalProblem {
  return runAtOnce(normalizeInSteps(problem));
}

/**
 * Validates and copies a problem without holding up the event loop, and rejects with INFEASIBLE if it provably has no plan.
 * Up to 8,192 nodes, or a matrix of 90, the copy is complete when the call returns.
 */
export function prepareProblem(problem: Problem): Promise<NormalProblem> {
  function* steps(): Steps<NormalProblem> {
    const normal = yield* normalizeInSteps(problem);
    yield* refuseImpossible(normal);
    return normal;
  }
  return runInSlices(steps());
}

export function* normalizeInSteps(input: Problem): Steps<NormalProblem> {
  checkKeys(input);
  const problem = withoutNulls(input);
  const nodes = readNodes(problem);
  const settings = readSettings(problem);
  const { geographic, round } = settings;
  const demands = yield* copyDemands(problem.demands, nodes);
  const coordinates =
    problem.coordinates === undefined ? undefined : yield* copyCoordinates(problem.coordinates, nodes, geographic);
  const matrix =
    problem.matrix === undefined
      ? undefined
      : yield* copyMatrix(problem.matrix, problem.matrixLayout ?? "FULL_MATRIX", nodes, round);
  const ids = nodes.ids && (yield* copyIds(nodes.ids, nodes.depot));
  const scaled = yield* scaleDemands(demands, problem.capacity);
  return { size: nodes.size, depot: nodes.depot, ...settings, coordinates, matrix, demands, ...scaled, ids };
}

function checkKeys(problem: unknown): void {
  if (typeof problem !== "object" || problem === null || isList(problem)) {
    throw invalid("A problem", "an object with coordinates or a matrix, demands and a capacity", problem);
  }
  if (problem instanceof Promise) throw new AilsError("BAD_INPUT", "The problem is a promise. Await it first.");
  for (const [key, value] of Object.entries(problem)) {
    if (value === undefined || value === null) continue;
    if (isList(value)) {
      if (key === "depot") throw unsupported("several depots", key);
      if (key === "capacity" || key === "vehicles") throw unsupported("mixed fleets", key);
      if (key === "serviceTime") throw unsupported("service times that differ between stops", key);
    }
    if ((KEYS as string[]).includes(key)) continue;
    const constraint = constraintNamed(key);
    if (constraint) throw unsupported(constraint, key);
    const meant = KEYS.find((known) => [plainName(key), `${plainName(key)}s`].includes(known.toLowerCase()));
    const advice = meant ? `Did you mean "${meant}"?` : `The keys are ${KEYS.join(", ")}.`;
    throw new AilsError("BAD_INPUT", `The problem has the unknown key ${show(key)}. ${advice}`);
  }
}

/** Many JSON writers put null for a field that is not set. */
function withoutNulls(problem: Problem): Problem {
  return Object.fromEntries(KEYS.map((key) => [key, problem[key] ?? undefined])) as unknown as Problem;
}

function readNodes({ coordinates, matrix, demands, depot = 0, ids }: Problem): Nodes {
  if (coordinates === undefined && matrix === undefined) {
    throw new AilsError("BAD_INPUT", "The problem needs coordinates or a matrix.");
  }
  if (!isList(demands)) throw invalid("demands", "an array with a number for each node", demands);
  const size = demands.length;
  if (size === 0) throw new AilsError("BAD_INPUT", "demands is empty. A problem has at least a depot, with demand 0.");
  assertSize(size, matrix !== undefined, "demands");
  if (!Number.isInteger(depot) || depot < 0 || depot >= size) {
    throw invalid("depot", `a position from 0 to ${size - 1}`, depot);
  }
  if (ids !== undefined && !(isList(ids) && ids.length === size)) {
    throw new AilsError("BAD_INPUT", `ids must be an array of ${size}, one for each node, the depot included.`);
  }
  return { size, depot: depot + 0, ids };
}

type Settings = Pick<
  NormalProblem,
  "name" | "metric" | "round" | "geographic" | "vehicles" | "maxDistance" | "serviceTime" | "openRoutes"
>;

function readSettings(problem: Problem): Settings {
  const { name, capacity, metric = "euclidean", round = "none", serviceTime = 0, openRoutes = false } = problem;
  const vehicles = problem.vehicles === Infinity ? undefined : problem.vehicles;
  const maxDistance = problem.maxDistance === Infinity ? undefined : problem.maxDistance;
  if (name !== undefined && typeof name !== "string") throw invalid("name", "text", name);
  if (typeof capacity !== "number" || !(capacity > 0)) throw invalid("capacity", "a number above 0", capacity);
  if (vehicles !== undefined && !(Number.isSafeInteger(vehicles) && vehicles >= 1)) {
    throw invalid("vehicles", "a whole number of 1 or more", vehicles);
  }
  if (maxDistance !== undefined && !(typeof maxDistance === "number" && maxDistance > 0)) {
    throw invalid("maxDistance", "a number above 0", maxDistance);
  }
  if (!(Number.isFinite(serviceTime) && serviceTime >= 0)) {
    throw invalid("serviceTime", "a number of 0 or more", serviceTime);
  }
  if (typeof openRoutes !== "boolean") throw invalid("openRoutes", "true or false", openRoutes);
  if (!METRICS.includes(metric)) throw invalid("metric", `one of ${METRICS.join(", ")}`, metric);
  if (!ROUNDINGS.includes(round)) throw invalid("round", `one of ${ROUNDINGS.join(", ")}`, round);
  const normalMetric = problem.matrix === undefined ? NORMAL_METRICS[metric][round] : "matrix";
  if (!normalMetric) {
    const message = `${metric} distances cannot be rounded with "${round}". Leave rounding out, or give a matrix.`;
    throw new AilsError("UNSUPPORTED", message, { option: "round" });
  }
  const geographic = metric === "greatCircle";
  return { name, metric: normalMetric, round, geographic, vehicles, maxDistance, serviceTime, openRoutes };
}

function* copyIds(source: ArrayLike<string | number>, depot: number): Steps<(string | number)[]> {
  const ids = new Array<string | number>(source.length);
  yield* inRanges(source.length, (start, end) => {
    for (let position = start; position < end; position++) {
      const id = source[position];
      if (typeof id !== "string" && !Number.isFinite(id)) throw invalid(`ids[${position}]`, "text or a number", id);
      ids[position] = id;
    }
  });
  [ids[0], ids[depot]] = [ids[depot], ids[0]];
  return ids;
}

function invalid(what: string, expected: string, value: unknown): AilsError {
  return new AilsError("BAD_INPUT", `${what} must be ${expected}, but it is ${show(value)}.`);
}
