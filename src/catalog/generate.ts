import { writeDegreeTable } from "../formats/table-writer.ts";
import { type PlainInstance, writeVrplib } from "../formats/vrplib-writer.ts";
import { AilsError } from "../problem/error.ts";
import { assertSize } from "../problem/limits.ts";
import type { Problem } from "../problem/problem.ts";
import { type Place, toDegrees } from "./degrees.ts";
import { LAYOUT_RULES } from "./layouts.ts";
import { type DepotPosition, GENERATOR_DEFAULTS, LAYOUTS, type Layout } from "./names.ts";
import { seededRandom, upTo } from "./random.ts";

export interface GeneratorSettings {
  customers: number;
  seed?: number;
  layout?: Layout;
  /** Customers on a full route, on average. It sets the capacity, unless that is given. */
  routeSize?: number;
  capacity?: number;
  /** Demands run from 1 to this. */
  maxDemand?: number;
  /** Customers in each village or hamlet, or at each address. */
  clusterSize?: number;
  /** Of the square that holds the customers. */
  side?: number;
  depot?: DepotPosition;
}

export interface FileSettings extends GeneratorSettings {
  /** Write a CSV table of latitudes and longitudes instead of a VRPLIB file. */
  degrees?: boolean;
  /** Where that table has its depot. */
  place?: Place;
}

/** The smallest square has room for several villages, and the largest is a quarter of the equator in metres. */
const SIDES = { least: 1000, most: 10_000_000 };
/** Keeps the total demand of the largest instance an exact number. */
const LARGEST_MAX_DEMAND = 1_000_000;
/** A far depot is at the origin, and the square begins this many sides east of it. */
const FAR_DEPOT_GAP = 2 / 3;

/** Whole coordinates, with the depot first. The same settings give the same problem everywhere. */
export function generateProblem(settings: GeneratorSettings): PlainInstance & Problem {
  checkSettings(settings);
  const { customers, seed = GENERATOR_DEFAULTS.seed, layout = GENERATOR_DEFAULTS.layout } = settings;
  const { routeSize = GENERATOR_DEFAULTS.routeSize, maxDemand = GENERATOR_DEFAULTS.maxDemand } = settings;
  const rule = LAYOUT_RULES[layout];
  const clusters = Math.ceil(customers / (settings.clusterSize ?? rule.clusterSize ?? customers));
  const side = settings.side ?? rule.side(customers, clusters);
  const random = seededRandom(seed);
  const nextPoint = rule.points({ side, customers, random }, clusters);
  const isFar = settings.depot === "far";
  const gap = isFar ? Math.round(FAR_DEPOT_GAP * side) : 0;
  const coordinates = [isFar ? [0, 0] : [Math.floor(side / 2), Math.floor(side / 2)]];
  const demands = [0];
  for (let customer = 0; customer < customers; customer++) {
    const [x, y] = nextPoint();
    coordinates.push([gap + x, y]);
    demands.push(1 + upTo(maxDemand - 1, random));
  }
  const capacity = settings.capacity ?? Math.max(maxDemand, Math.ceil((routeSize * (1 + maxDemand)) / 2));
  return { name: `${layout}-${customers}`, coordinates, demands, capacity, round: "nearest" };
}

/** The text of a VRPLIB file, whose comment is the command that makes it again. */
export function generateVrplib(settings: GeneratorSettings): Iterable<string> {
  return writeVrplib(generateProblem(settings), commandFor(settings));
}

/** The text that `ails generate` writes. */
export function generateFile({
  degrees,
  place = GENERATOR_DEFAULTS.place,
  ...settings
}: FileSettings): Iterable<string> {
  if (!degrees) return generateVrplib(settings);
  const problem = generateProblem(settings);
  const points: number[][] = problem.coordinates;
  return writeDegreeTable({ ...problem, coordinates: toDegrees(points, points[0], place) });
}

function commandFor(settings: GeneratorSettings): string {
  const { customers, capacity, maxDemand, clusterSize, side, depot } = settings;
  const { layout = GENERATOR_DEFAULTS.layout, seed = GENERATOR_DEFAULTS.seed } = settings;
  const flags = {
    customers,
    layout,
    "route-size": capacity === undefined ? (settings.routeSize ?? GENERATOR_DEFAULTS.routeSize) : undefined,
    capacity,
    "max-demand": maxDemand === GENERATOR_DEFAULTS.maxDemand ? undefined : maxDemand,
    "cluster-size": clusterSize,
    side,
    depot: depot === GENERATOR_DEFAULTS.depot ? undefined : depot,
    seed,
  };
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  return `ails generate ${given.map(([flag, value]) => `--${flag} ${value}`).join(" ")}`;
}

function checkSettings(settings: GeneratorSettings): void {
  const { customers, capacity, clusterSize, side } = settings;
  const { layout = GENERATOR_DEFAULTS.layout, maxDemand = GENERATOR_DEFAULTS.maxDemand } = settings;
  const refuse = (option: keyof GeneratorSettings, message: string): never => {
    throw new AilsError("BAD_OPTION", message, { option });
  };
  if (!Number.isInteger(customers) || customers < 1) {
    refuse("customers", "customers must be a whole number of 1 or more.");
  }
  assertSize(customers + 1, false, "The count of customers");
  if (maxDemand > LARGEST_MAX_DEMAND) {
    refuse("maxDemand", `--max-demand must be at most ${LARGEST_MAX_DEMAND}, not ${maxDemand}.`);
  }
  if (capacity !== undefined && capacity < maxDemand) {
    const cause = `Demands run up to ${maxDemand}, which is more than the capacity ${capacity}.`;
    refuse("capacity", `${cause} Raise --capacity or lower --max-demand.`);
  }
  if (side !== undefined && (side < SIDES.least || side > SIDES.most)) {
    refuse("side", `--side must be from ${SIDES.least} to ${SIDES.most}, not ${side}.`);
  }
  if (clusterSize !== undefined && LAYOUT_RULES[layout].clusterSize === undefined) {
    const suited = LAYOUTS.filter((name) => LAYOUT_RULES[name].clusterSize !== undefined);
    refuse("clusterSize", `--cluster-size does not apply to the layout ${layout}, only to ${suited.join(", ")}.`);
  }
}
