/** Where the generator puts customers. The order of the draws is part of each layout: a seed names an instance. */
import type { Layout } from "./names.ts";
import { bell, oneOf, type Random, upTo } from "./random.ts";
import { besideRoad, roadNetwork, type Stretch } from "./roads.ts";

/** The square to fill, which runs from 0 to `side` on both axes. */
interface Square {
  side: number;
  customers: number;
  random: Random;
}

/** Gives the whole coordinates of one customer after another. */
type PointSource = () => number[];

interface LayoutRule {
  /** Customers in a village, in a hamlet or at an address. Absent if the layout has no such thing to set. */
  clusterSize?: number;
  /** The square grows with what it holds, so that rounding never swamps distances and clusters stay apart. */
  side: (customers: number, clusters: number) => number;
  points: (square: Square, clusters: number) => PointSource;
}

const VILLAGE = { side: 250, customers: 60 };
const HAMLET = { side: 150, customers: 40 };
const CUSTOMERS_PER_ADDRESS = 30;
const CUSTOMERS_PER_DUPLICATE = 20;
const CITY_SHARE = 0.85;
/** The reach of a city's core and of its outskirts, as shares of the square's side. */
const CITY_REACH = { core: 0.02, outskirts: 0.12 };
const REGION_SHARES = { city: 0.35, villages: 0.25, roads: 0.2, addresses: 0.15, country: 0.05 };

/** An even side, so that the middle is whole. */
function sideFor(count: number, spacing: number, least: number): number {
  return Math.max(least, 2 * Math.round((spacing / 2) * Math.sqrt(count)));
}

const townSide = (customers: number): number => sideFor(customers, 50, 1000);
const countrySide = (customers: number): number => sideFor(customers, 400, 20_000);

export const LAYOUT_RULES: Readonly<Record<Layout, LayoutRule>> = {
  uniform: { side: townSide, points: anywhere },
  clustered: { side: townSide, points: towns },
  mixed: {
    side: townSide,
    points: (square) =>
      mixture(square, [
        [0.5, anywhere(square)],
        [0.5, towns(square)],
      ]),
  },
  duplicates: { clusterSize: CUSTOMERS_PER_DUPLICATE, side: townSide, points: scatteredAddresses },
  addresses: {
    clusterSize: CUSTOMERS_PER_ADDRESS,
    side: (_, clusters) => sideFor(clusters, 1100, 10_000),
    points: scatteredAddresses,
  },
  villages: {
    clusterSize: VILLAGE.customers,
    side: (_, clusters) => sideFor(clusters, 2400, 30_000),
    points: (square, clusters) => scatteredSettlements(square, clusters, VILLAGE.side),
  },
  hamlets: {
    clusterSize: HAMLET.customers,
    side: (_, clusters) => sideFor(clusters, 2800, 20_000),
    points: (square, clusters) => scatteredSettlements(square, clusters, HAMLET.side),
  },
  roads: { side: countrySide, points: (square) => roadside(square, roadsOf(square)) },
  city: {
    side: countrySide,
    points: (square) =>
      mixture(square, [
        [CITY_SHARE, city(square)],
        [1 - CITY_SHARE, anywhere(square)],
      ]),
  },
  region: { side: countrySide, points: region },
};

function anywhere({ side, random }: Square): PointSource {
  return () => [upTo(side, random), upTo(side, random)];
}

/** Draws again until the point is in the square. */
function inside({ side }: Square, draw: () => number[]): number[] {
  for (;;) {
    const point = draw().map(Math.floor);
    if (point.every((value) => value >= 0 && value <= side)) return point;
  }
}

function mixture({ random }: Square, parts: [share: number, source: PointSource][]): PointSource {
  return () => {
    let left = random();
    for (const [share, source] of parts.slice(0, -1)) {
      if (left < share) return source();
      left -= share;
    }
    return parts[parts.length - 1][1]();
  };
}

function towns(square: Square): PointSource {
  const { side, customers, random } = square;
  const count = 3 + Math.floor(Math.sqrt(customers) / 4);
  const all = Array.from({ length: count }, () => ({
    centre: anywhere(square)(),
    reach: ((0.3 + random()) * side) / (4 * Math.sqrt(count)),
  }));
  return () => {
    const { centre, reach } = oneOf(all, random);
    return inside(square, () => centre.map((middle) => middle + reach * bell(random)));
  };
}

function addresses({ random }: Square, count: number, site: PointSource): PointSource {
  const spots = Array.from({ length: count }, site);
  return () => [...oneOf(spots, random)];
}

function scatteredAddresses(square: Square, count: number): PointSource {
  return addresses(square, count, anywhere(square));
}

/** Small squares that take customers in turn, so that they are equally full. */
function settlements(square: Square, count: number, width: number, corner: PointSource): PointSource {
  const corners = Array.from({ length: count }, corner);
  let turn = 0;
  return () => {
    const start = corners[turn++ % count];
    return inside(square, () => start.map((least) => least + upTo(width, square.random)));
  };
}

function scatteredSettlements(square: Square, count: number, width: number): PointSource {
  return settlements(square, count, width, anywhere({ ...square, side: square.side - width }));
}

function roadsOf({ side, customers, random }: Square): Stretch[] {
  return roadNetwork(side, Math.ceil(Math.sqrt(customers) / 2), random);
}

function roadside(square: Square, network: readonly Stretch[]): PointSource {
  return () => inside(square, () => besideRoad(network, square.random));
}

function city(square: Square): PointSource {
  const { side, random } = square;
  return () => {
    const reach = side * (CITY_REACH.core + random() * (CITY_REACH.outskirts - CITY_REACH.core));
    return inside(square, () => [side / 2 + reach * bell(random), side / 2 + reach * bell(random)]);
  };
}

/** Roads lead out of a city, villages lie on them, and shared addresses are in the city or by a road. */
function region(square: Square): PointSource {
  const shares = REGION_SHARES;
  const count = (share: number, size: number): number => Math.ceil((share * square.customers) / size);
  const inCity = city(square);
  const byRoad = roadside(square, roadsOf(square));
  const corner = (): number[] => byRoad().map((middle) => middle - VILLAGE.side / 2);
  const site = (): number[] => (square.random() < 0.5 ? inCity() : byRoad());
  return mixture(square, [
    [shares.city, inCity],
    [shares.villages, settlements(square, count(shares.villages, VILLAGE.customers), VILLAGE.side, corner)],
    [shares.roads, byRoad],
    [shares.addresses, addresses(square, count(shares.addresses, CUSTOMERS_PER_ADDRESS), site)],
    [shares.country, anywhere(square)],
  ]);
}
