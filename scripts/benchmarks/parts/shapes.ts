/** The seeded instances on which the search is measured against real geography. */
import type { GeneratorSettings } from "../../../src/catalog/generate.ts";

export interface Shape {
  name: string;
  settings: GeneratorSettings;
}

export const VILLAGE_CUSTOMERS = [1200, 9000];
const CLUSTER_DRAWS = 5;
const COUNTRY_LAYOUTS = ["roads", "city", "region"] as const;
const COUNTRY_CUSTOMERS = [200, 2000, 20_000];
const ROUTE_SIZES = [12, 30, 80];

/** Villages of 60 stops in x 20,000 to 50,000 and y 0 to 30,000, with the depot at the origin. */
export function farVillages(customers: number, seed: number): Shape {
  return {
    name: `villages-${customers}-s${seed}`,
    settings: { customers, layout: "villages", side: 30_000, depot: "far", maxDemand: 4, capacity: 70, seed },
  };
}

function tightClusters(firstSeed: number): Shape[] {
  const kinds: GeneratorSettings[] = [
    { customers: 2000, layout: "hamlets", side: 20_000, maxDemand: 1, capacity: 700 },
    { customers: 2400, layout: "addresses", side: 10_000, maxDemand: 3, capacity: 200 },
  ];
  return kinds.flatMap((kind) =>
    Array.from({ length: CLUSTER_DRAWS }, (_, draw) => ({
      name: `${kind.layout}-${kind.customers}-s${firstSeed + draw}`,
      settings: { ...kind, seed: firstSeed + draw },
    })),
  );
}

function countryside(firstSeed: number): Shape[] {
  return COUNTRY_LAYOUTS.flatMap((layout, layoutIndex) =>
    COUNTRY_CUSTOMERS.flatMap((customers, sizeIndex) =>
      ROUTE_SIZES.map((routeSize, draw): Shape => {
        // The far depot takes turns, so that it meets every route size in each layout and at each size.
        const isFar = draw === (layoutIndex + sizeIndex) % ROUTE_SIZES.length;
        const seed = firstSeed + draw;
        return {
          name: `${layout}-${customers}-r${routeSize}${isFar ? "-far" : ""}-s${seed}`,
          settings: { customers, layout, routeSize, depot: isFar ? "far" : "centre", seed },
        };
      }),
    ),
  );
}

/** The draws of one shape use the seeds from `firstSeed` on, five at most. */
export function allShapes(firstSeed: number): Shape[] {
  const villages = VILLAGE_CUSTOMERS.map((customers) => farVillages(customers, firstSeed));
  return [...villages, ...tightClusters(firstSeed), ...countryside(firstSeed)];
}
