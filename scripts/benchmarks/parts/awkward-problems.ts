/** Matrices of 3 to 8 stops on which a search is apt to go wrong, one for each seed. */
import { cheapestPlan, duration, type SmallProblem, shortestRoutes } from "./brute-force.ts";
import { Draws } from "./draws.ts";

type Entry = (from: number, to: number) => number | null;

const tenths = (draws: Draws): number => draws.whole(1, 500) / 10;

/** All but the first break the triangle inequality. */
const MATRICES = {
  planar(draws, stops) {
    const points = draws.points(stops, 100);
    return (from, to) => Math.hypot(points[from][0] - points[to][0], points[from][1] - points[to][1]);
  },
  fractional: (draws) => () => tenths(draws),
  sparse: (draws) => () => (draws.chance(0.4) ? null : tenths(draws)),
  markers: (draws) => () => (draws.chance(0.3) ? draws.oneOf([99_999, 999_999, 90_000_000]) : tenths(draws)),
  shortCuts: (draws) => () => (draws.chance(0.5) ? 1 : draws.whole(100, 5000)),
  tinyAndHuge: (draws) => () => (draws.chance(0.4) ? draws.whole(1, 99) * 1e-6 : draws.whole(100, 5000)),
} satisfies Record<string, (draws: Draws, stops: number) => Entry>;

export type MatrixKind = keyof typeof MATRICES;
export const MATRIX_KINDS = Object.keys(MATRICES) as MatrixKind[];

export interface AwkwardProblem {
  kind: MatrixKind;
  problem: SmallProblem;
  /** As `shortestRoutes` gives them. */
  lengths: number[];
}

export function awkwardProblem(seed: number): AwkwardProblem {
  const draws = new Draws(seed);
  const kind = MATRIX_KINDS[seed % MATRIX_KINDS.length];
  const stops = draws.whole(3, 8);
  const nodes = [...Array(stops + 1).keys()];
  const entry: Entry = MATRICES[kind](draws, stops);
  const oneWay = nodes.map((from) => nodes.map((to) => (from === to ? 0 : entry(from, to))));
  const isSymmetric = draws.chance(0.4);
  const matrix = oneWay.map((row, from) =>
    row.map((length, to) => (isSymmetric && to < from ? oneWay[to][from] : length)),
  );
  const depot = draws.chance(0.2) ? draws.whole(1, stops) : 0;
  const demands = nodes.map((node) => (node === depot || draws.chance(0.15) ? 0 : draws.whole(1, 9)));
  const capacity = draws.whole(9, 25);
  const problem: SmallProblem = { matrix, demands, capacity, depot, openRoutes: draws.chance(0.3) };
  const fewest = Math.max(1, Math.ceil(demands.reduce((sum, demand) => sum + demand) / capacity));
  if (draws.chance(0.5)) problem.vehicles = fewest + draws.whole(0, 1);
  const lengths = shortestRoutes(problem);
  if (draws.chance(0.7)) {
    if (draws.chance(0.4)) problem.serviceTime = draws.oneOf([0.1, 2.5, 7]);
    problem.maxDistance = routeLimit(problem, lengths, draws);
  }
  return { kind, problem, lengths };
}

/** A limit that some route meets exactly, or now and then just misses. */
function routeLimit(problem: SmallProblem, lengths: number[], draws: Draws): number | undefined {
  const limits = lengths
    .map((_, set) => duration(problem, lengths, set))
    .filter((limit) => limit > 0 && limit < Infinity)
    .sort((first, second) => first - second);
  if (limits.length === 0) return undefined;
  const costUnder = (maxDistance: number): number => cheapestPlan({ ...problem, maxDistance }, lengths, 0);
  const lowestWhere = (holds: (cost: number) => boolean): number => {
    let [low, high] = [0, limits.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (holds(costUnder(limits[middle]))) high = middle;
      else low = middle + 1;
    }
    return limits[low];
  };
  const optimum = costUnder(Infinity);
  const keepsAPlan = (): number => lowestWhere((cost) => cost < Infinity);
  const keepsTheOptimum = (): number => lowestWhere((cost) => cost <= optimum);
  const anyRoute = (): number => draws.oneOf(limits);
  const limit = draws.oneOf([keepsAPlan, keepsTheOptimum, anyRoute])() * (draws.chance(0.1) ? 1 - 1e-8 : 1);
  // As a person would write it, without the noise of the sum.
  return Number(limit.toPrecision(14));
}
