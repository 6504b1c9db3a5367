import { entryCount, expandLayout, MATRIX_LAYOUTS, type MatrixLayout } from "../problem/layouts.ts";
import { assertSize, MAX_COORDINATE } from "../problem/limits.ts";
import type { Problem } from "../problem/problem.ts";
import { show } from "../problem/show.ts";
import { inRanges, type Steps } from "../problem/steps.ts";
import { constraintNamed, unsupported } from "../problem/unsupported.ts";
import { parseDecimal } from "./scanner.ts";
import { atLine, lineError, type ParsedProblem } from "./source.ts";
import { NodeNumbers } from "./vrplib-nodes.ts";
import { dimensionOf, type Section, splitVrplib, type VrplibParts } from "./vrplib-sections.ts";

const TYPES = ["CVRP", "VRP", "ACVRP", "DCVRP", "ADCVRP", "OVRP", "COVRP"];
const OPEN_TYPES = ["OVRP", "COVRP"];

const WEIGHT_TYPES: Record<string, Pick<Problem, "metric" | "round">> = {
  EUC_2D: {},
  EXACT_2D: { round: "none" },
  CEIL_2D: { round: "up" },
  MAN_2D: { metric: "manhattan", round: "nearest" },
  ATT: { metric: "att" },
  GEO: { metric: "geo" },
  EXPLICIT: {},
};

export function* parseVrplib(bytes: Buffer): Steps<ParsedProblem> {
  const parts = yield* splitVrplib(bytes);
  const { keys, sections } = parts;
  const type = choice(parts, "TYPE", TYPES) ?? "CVRP";
  const weights = sections.get("EDGE_WEIGHT_SECTION");
  const weightType = choice(parts, "EDGE_WEIGHT_TYPE", Object.keys(WEIGHT_TYPES)) ?? (weights ? "EXPLICIT" : "EUC_2D");
  if (weights && weightType !== "EXPLICIT") {
    throw lineError(weights.line, `There is a matrix, but EDGE_WEIGHT_TYPE is ${weightType}. Set it to EXPLICIT.`);
  }
  const distances = required(parts, weightType === "EXPLICIT" ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION");
  const points = sections.get("NODE_COORD_SECTION") ?? sections.get("DISPLAY_DATA_SECTION");
  const size = countNodes(parts, distances.name);
  const demandSection = required(parts, "DEMAND_SECTION");
  const nodes = new NodeNumbers(points ?? demandSection);
  const coordinates = points && (yield* readCoordinates(points, nodes));
  const demandRows = nodes.rowsOf(demandSection);
  const problem: Problem = {
    name: keys.get("NAME")?.value || undefined,
    coordinates,
    matrix: weights && (yield* readMatrix(parts, weights, size)),
    ...WEIGHT_TYPES[weightType],
    demands: yield* listOf(size, (position) => demandSection.values[2 * demandRows[position] + 1]),
    capacity: quantity(parts, "CAPACITY") as number,
    depot: readDepot(sections.get("DEPOT_SECTION"), nodes),
    vehicles: quantity(parts, "VEHICLES"),
    maxDistance: quantity(parts, "DISTANCE"),
    serviceTime: readServiceTime(parts, nodes),
    openRoutes: OPEN_TYPES.includes(type) || undefined,
    ids: yield* listOf(size, (position) => nodes.numbers[position]),
  };
  if (weightType === "EUC_2D") problem.round = distances.values.every(Number.isInteger) ? "nearest" : "none";
  const { rowLines } = demandSection;
  const lineOf = (position: number): number => rowLines[demandRows[position]];
  return { problem, lineOf, notes: [], roundingIsGuessed: weightType === "EUC_2D" };
}

function* listOf<Item>(size: number, item: (position: number) => Item): Steps<Item[]> {
  const list = new Array<Item>(size);
  yield* inRanges(size, (start, end) => {
    for (let position = start; position < end; position++) list[position] = item(position);
  });
  return list;
}

function required({ sections }: VrplibParts, name: string): Section {
  const section = sections.get(name);
  if (!section) throw lineError(undefined, `${name} is missing. Is the file cut short?`);
  return section;
}

function choice<Value extends string>({ keys }: VrplibParts, name: string, values: Value[]): Value | undefined {
  const key = keys.get(name);
  if (!key) return undefined;
  const word = key.value.split(/\s/)[0].toUpperCase() as Value;
  if (values.includes(word)) return word;
  const constraint = constraintNamed(word);
  if (constraint) throw atLine(key.line, unsupported(constraint, `${name} : ${word}`));
  throw lineError(key.line, `${name} ${show(key.value)} is not supported. Use ${values.join(", ")}.`, "UNSUPPORTED");
}

function quantity({ keys }: VrplibParts, name: string): number | undefined {
  const key = keys.get(name);
  if (!key) return undefined;
  const value = parseDecimal(key.value.replace(/\s#.*/, ""));
  const [isValid, expected] =
    name === "VEHICLES"
      ? [Number.isInteger(value) && value > 0, "a whole number above 0"]
      : name === "SERVICE_TIME"
        ? [value >= 0, "a number of 0 or more"]
        : [value > 0, "a number above 0"];
  if (!isValid) throw lineError(key.line, `${name} must be ${expected}, but it is ${show(key.value)}.`);
  return value;
}

/** DIMENSION, or without it the rows of the first section. Every section has that many. */
function countNodes(parts: VrplibParts, distanceSection: string): number {
  const tables = [...parts.sections.values()].filter((section) => section.width > 0);
  const stated = dimensionOf(parts, distanceSection);
  const size = stated ?? (tables[0] ?? required(parts, "DEMAND_SECTION")).rowLines.length;
  assertSize(size, distanceSection === "EDGE_WEIGHT_SECTION", "The file");
  for (const { name, line, rowLines } of tables) {
    if (rowLines.length === size) continue;
    const source = stated === undefined ? `${tables[0].name} has` : "DIMENSION is";
    throw lineError(line, `${name} has ${rowLines.length} rows, but ${source} ${size}. Both count the depot.`);
  }
  return size;
}

function* readCoordinates(section: Section, nodes: NodeNumbers): Steps<number[][]> {
  const rows = nodes.rowsOf(section);
  return yield* listOf(rows.length, (position) => {
    const x = section.values[3 * rows[position] + 1];
    const y = section.values[3 * rows[position] + 2];
    if (Math.abs(x) <= MAX_COORDINATE && Math.abs(y) <= MAX_COORDINATE) return [x, y];
    throw lineError(section.rowLines[rows[position]], `Coordinates must be numbers within ±1e15, not ${x} and ${y}.`);
  });
}

function* readMatrix(parts: VrplibParts, { values, line }: Section, size: number): Steps<Float64Array[]> {
  const fitting = MATRIX_LAYOUTS.filter((layout) => entryCount(layout, size) === values.length);
  const layout: MatrixLayout = choice(parts, "EDGE_WEIGHT_FORMAT", MATRIX_LAYOUTS) ?? "FULL_MATRIX";
  if (!fitting.includes(layout)) {
    const expected = `${layout} for ${size} nodes has ${entryCount(layout, size)}`;
    const advice = fitting.length > 0 ? ` That count fits EDGE_WEIGHT_FORMAT ${fitting.slice(0, 2).join(" or ")}.` : "";
    throw lineError(line, `EDGE_WEIGHT_SECTION has ${values.length} numbers, but ${expected}.${advice}`);
  }
  const matrix = yield* expandLayout(values, layout, size);
  yield* inRanges(matrix.length, (start, end) => {
    for (let index = start; index < end; index++) {
      if (matrix[index] >= 0 || index % (size + 1) === 0) continue;
      const place = `row ${Math.floor(index / size) + 1}, column ${(index % size) + 1}`;
      throw lineError(line, `EDGE_WEIGHT_SECTION has ${matrix[index]} at ${place}. Mark a missing road with inf.`);
    }
  });
  return Array.from({ length: size }, (_, row) => matrix.subarray(row * size, (row + 1) * size));
}

function readDepot(section: Section | undefined, nodes: NodeNumbers): number | undefined {
  const depots = [...new Set(section?.values)].filter((number) => number !== -1);
  if (!section || depots.length === 0) return undefined;
  if (depots.length > 1) throw atLine(section.line, unsupported("several depots", `DEPOT_SECTION ${depots.join(" ")}`));
  return nodes.positionOf(depots[0], section.name, section.line);
}

/** A section will do if it gives every customer the same time. */
function readServiceTime(parts: VrplibParts, nodes: NodeNumbers): number | undefined {
  const stated = quantity(parts, "SERVICE_TIME");
  const section = parts.sections.get("SERVICE_TIME_SECTION");
  if (!section) return stated;
  const depot = readDepot(parts.sections.get("DEPOT_SECTION"), nodes) ?? 0;
  const times = new Set(stated === undefined ? [] : [stated]);
  nodes.rowsOf(section).forEach((row, position) => {
    if (position !== depot) times.add(section.values[2 * row + 1]);
  });
  if (times.size > 1) throw atLine(section.line, unsupported("service times that differ between stops", section.name));
  return [...times][0];
}
