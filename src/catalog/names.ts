/** Arguments of `ails generate` for each instance in `instances/`. */
export const BUNDLED = {
  "uniform-100": { customers: 100, layout: "uniform", routeSize: 8, seed: 1 },
  "clustered-150": { customers: 150, layout: "clustered", routeSize: 15, seed: 2 },
  "mixed-200": { customers: 200, layout: "mixed", routeSize: 6, seed: 3 },
  "uniform-250": { customers: 250, layout: "uniform", routeSize: 20, seed: 4 },
  "clustered-300": { customers: 300, layout: "clustered", routeSize: 10, seed: 5 },
  "mixed-350": { customers: 350, layout: "mixed", routeSize: 14, seed: 6 },
  "uniform-400": { customers: 400, layout: "uniform", routeSize: 8, seed: 7 },
  "mixed-1000": { customers: 1000, layout: "mixed", routeSize: 20, seed: 8 },
  "clustered-3000": { customers: 3000, layout: "clustered", routeSize: 100, seed: 9 },
  "mixed-6000": { customers: 6000, layout: "mixed", routeSize: 15, seed: 10 },
  "villages-1200": { customers: 1200, layout: "villages", depot: "far", maxDemand: 4, capacity: 70, degrees: true },
} as const;

export const DEFAULT_INSTANCE: keyof typeof BUNDLED = "mixed-1000";

/** Sets beside those of the catalog. */
export const NAMED_SETS: Readonly<Record<string, readonly string[]>> = {
  // The ten on which the AILS-AHD paper scores its heuristics.
  training: [
    "X-n251-k28",
    "X-n256-k16",
    "X-n275-k28",
    "X-n359-k29",
    "X-n411-k19",
    "X-n459-k26",
    "X-n561-k42",
    "X-n613-k62",
    "X-n701-k44",
    "X-n783-k48",
  ],
  // Each has a larger instance, since on a few hundred customers good ruin rules differ by less than the noise.
  quick: ["mixed-200", "uniform-250", "uniform-400", "mixed-1000"],
  "held-out": ["clustered-300", "mixed-350", "clustered-3000"],
  bundled: Object.keys(BUNDLED),
};

export const LAYOUTS = [
  "uniform",
  "clustered",
  "mixed",
  "duplicates",
  "addresses",
  "villages",
  "hamlets",
  "roads",
  "city",
  "region",
] as const;
export type Layout = (typeof LAYOUTS)[number];
export const DEPOT_POSITIONS = ["centre", "far"] as const;
export type DepotPosition = (typeof DEPOT_POSITIONS)[number];
export const GENERATOR_DEFAULTS = {
  seed: 1,
  layout: "uniform",
  routeSize: 12,
  maxDemand: 20,
  depot: "centre",
  // In the middle of France, with land all round.
  place: [47, 2],
} as const;
