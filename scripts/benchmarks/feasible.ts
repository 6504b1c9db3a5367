// Plans that exist, and how often the default time finds one: node scripts/benchmark.js feasible [MOST_STOPS] [SEEDS]
import { AilsError, check, solve } from "../../src/index.ts";
import { countArgument } from "./parts/arguments.ts";
import { distantExits, exactFills, type Planted } from "./parts/planted-problems.ts";

interface Kind {
  name: string;
  plant(stops: number, seed: number): Planted;
  /** The share that must be solved. */
  target(stops: number): number;
}

const SIZES = [30, 90, 300, 1000];
/** Above any plan's cost, so that the first feasible one ends the search. The default time limit holds beside it. */
const ANY_COST = 1e15;

const KINDS: Kind[] = [
  { name: "Distant exits", plant: distantExits, target: () => 1 },
  ...[100, 1000].map((capacity) => ({
    name: `Exact fills of ${capacity}`,
    plant: (stops: number, seed: number) => exactFills(stops, seed, capacity),
    target: (stops: number) => (stops <= 300 ? 0.9 : 0),
  })),
];

/** Undefined if no plan was found. */
async function secondsToPlan({ problem, routes }: Planted): Promise<number | undefined> {
  const { violations } = check(problem, routes);
  if (violations.length > 0) throw new Error(`The planted plan is not feasible. ${violations[0]}`);
  try {
    return (await solve(problem, { targetCost: ANY_COST })).seconds;
  } catch (error) {
    if (error instanceof AilsError && error.reason === "notFound") return undefined;
    throw error;
  }
}

const [mostStops, seeds] = [countArgument(0, Infinity), countArgument(1, 10)];
console.log("| Kind | Stops | Solved | Slowest solved | Seeds not solved |\n|---|---|---|---|---|");
for (const { name, plant, target } of KINDS) {
  for (const stops of SIZES.filter((size) => size <= mostStops)) {
    const times: number[] = [];
    const unsolved: number[] = [];
    for (let seed = 1; seed <= seeds; seed++) {
      const seconds = await secondsToPlan(plant(stops, seed));
      if (seconds === undefined) unsolved.push(seed);
      else times.push(seconds);
    }
    if (times.length / seeds < target(stops)) process.exitCode = 1;
    const slowest = times.length > 0 ? `${Math.max(...times).toFixed(2)} s` : "";
    console.log(`| ${name} | ${stops} | ${times.length} of ${seeds} | ${slowest} | ${unsolved.join(", ")} |`);
  }
}
