import { type PlainInstance, writeVrplib } from "../formats/vrplib-writer.ts";
import { AilsError } from "../problem/error.ts";
import { assertSize } from "../problem/limits.ts";
import type { Problem } from "../problem/problem.ts";
import { GENERATOR_DEFAULTS, type Layout } from "./names.ts";

export interface GeneratorSettings {
  customers: number;
  seed?: number;
  layout?: Layout;
  /** Customers on a full route, on average. */
  routeSize?: number;
}

type Random = () => number;
type Point = number[];

const LARGEST_DEMAND = 20;
const CUSTOMERS_PER_SHARED_SPOT = 20;

/** Whole coordinates, a depot in the middle and demands from 1 to 20. The same settings give the same problem everywhere. */
export function generateProblem(settings: GeneratorSettings): PlainInstance & Problem {
  const { customers, seed = GENERATOR_DEFAULTS.seed, layout = GENERATOR_DEFAULTS.layout } = settings;
  const { routeSize = GENERATOR_DEFAULTS.routeSize } = settings;
  if (!Number.isInteger(customers) || customers < 1) {
    throw new AilsError("BAD_OPTION", "customers must be a whole number of 1 or more.", { option: "customers" });
  }
  assertSize(customers + 1, false, "The count of customers");
  const random = seededRandom(seed);
  // The square grows with the customers, so that rounding never swamps the distance between neighbours.
  const side = Math.max(1000, 2 * Math.round(25 * Math.sqrt(customers)));
  const nextPoint = pointSource(layout, customers, side, random);
  const coordinates = [[side / 2, side / 2]];
  const demands = [0];
  for (let customer = 0; customer < customers; customer++) {
    coordinates.push(nextPoint());
    demands.push(1 + Math.floor(random() * LARGEST_DEMAND));
  }
  const capacity = Math.max(LARGEST_DEMAND, Math.ceil((routeSize * (1 + LARGEST_DEMAND)) / 2));
  return { name: `${layout}-${customers}`, coordinates, demands, capacity, round: "nearest" };
}

/** The text of the file, whose comment is the command that makes it again. */
export function generateVrplib(settings: Required<GeneratorSettings>): Iterable<string> {
  const { customers, layout, routeSize, seed } = settings;
  const command = `ails generate --customers ${customers} --layout ${layout} --route-size ${routeSize} --seed ${seed}`;
  return writeVrplib(generateProblem(settings), command);
}

function pointSource(layout: Layout, customers: number, side: number, random: Random): () => Point {
  const anywhere = (): Point => [Math.floor(random() * (side + 1)), Math.floor(random() * (side + 1))];
  const oneOf = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)];
  if (layout === "uniform") return anywhere;
  if (layout === "duplicates") {
    const spots = Array.from({ length: Math.ceil(customers / CUSTOMERS_PER_SHARED_SPOT) }, anywhere);
    return () => [...oneOf(spots)];
  }
  const count = 3 + Math.floor(Math.sqrt(customers) / 4);
  const reach = (): number => ((0.3 + random()) * side) / (4 * Math.sqrt(count));
  const towns = Array.from({ length: count }, () => ({ centre: anywhere(), reach: reach() }));
  // A sum of uniform draws is bell-shaped without `Math.log`, whose last digit may differ between machines.
  const bell = (): number => random() + random() + random() + random() - 2;
  const inTown = (): Point => {
    const town = oneOf(towns);
    for (;;) {
      const point = town.centre.map((middle) => Math.floor(middle + town.reach * bell()));
      if (point.every((value) => value >= 0 && value <= side)) return point;
    }
  };
  return layout === "clustered" ? inTown : () => (random() < 0.5 ? anywhere() : inTown());
}

/** A Weyl sequence through MurmurHash3's finaliser. Instances are named by their seed, so this must never change. */
function seededRandom(seed: number): Random {
  const mix = (value: number): number => {
    const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  let state = mix(seed ^ mix(Math.floor(seed / 2 ** 32)));
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return mix(state) / 2 ** 32;
  };
}
