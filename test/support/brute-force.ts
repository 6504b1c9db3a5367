/** Small random problems of every kind, and their optimum by enumeration. Uses none of the product's code. */
import fc from "fast-check";

export interface SmallProblem {
  coordinates?: number[][];
  matrix?: (number | null)[][];
  metric?: any;
  round?: any;
  demands: number[];
  capacity: number;
  depot: number;
  vehicles?: number;
  maxDistance?: number;
  serviceTime?: number;
  openRoutes?: boolean;
}

function leg({ coordinates, matrix, metric, round }: SmallProblem, from: number, to: number): number {
  if (matrix) return matrix[from][to] === 2147483647 ? Infinity : (matrix[from][to] ?? Infinity);
  const [[a, b], [c, d]] = [coordinates![from], coordinates![to]];
  if (metric === "att") return Math.ceil(Math.sqrt(((a - c) ** 2 + (b - d) ** 2) / 10));
  if (metric === "geo" || metric === "greatCircle") {
    const radians = (angle: number) =>
      metric === "geo"
        ? (Number("3.141592") * (Math.trunc(angle) + ((angle % 1) * 5) / 3)) / 180
        : (angle * Math.PI) / 180;
    const onSphere = (north: number, east: number) => [
      Math.cos(north) * Math.cos(east),
      Math.cos(north) * Math.sin(east),
      Math.sin(north),
    ];
    const [p, q] = [onSphere(radians(a), radians(b)), onSphere(radians(c), radians(d))];
    const angle = 2 * Math.asin(Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) / 2);
    return metric === "geo" ? Math.floor(6378.388 * angle + 1) : 6_371_008.8 * angle;
  }
  const length = metric === "manhattan" ? Math.abs(a - c) + Math.abs(b - d) : Math.sqrt((a - c) ** 2 + (b - d) ** 2);
  return round === "nearest" ? Math.round(length) : round === "up" ? Math.ceil(length) : length;
}

/** Infinity if there is no feasible plan. */
export function bruteForce(problem: SmallProblem): number {
  const { demands, capacity, depot, vehicles = Infinity, maxDistance = Infinity, serviceTime = 0 } = problem;
  const customers = [...demands.keys()].filter((node) => node !== depot);
  const route = new Array(1 << customers.length).fill(Infinity);
  const extend = (set: number, last: number, length: number, load: number, stops: number) => {
    if (load > capacity * (1 + 1e-14)) return;
    const total = length + (problem.openRoutes || set === 0 ? 0 : leg(problem, last, depot));
    if (total + stops * serviceTime <= maxDistance * (1 + 1e-10)) route[set] = Math.min(route[set], total);
    customers.forEach((next, bit) => {
      if (!(set & (1 << bit)))
        extend(set | (1 << bit), next, length + leg(problem, last, next), load + demands[next], stops + 1);
    });
  };
  extend(0, depot, 0, 0, 0);
  let best = route.map((_, set) => (set === 0 ? 0 : Infinity));
  for (let used = 0; used < Math.min(vehicles, customers.length); used++) {
    best = best.map((cost, set, earlier) => {
      for (let part = set; part > 0; part = (part - 1) & set) cost = Math.min(cost, route[part] + earlier[set ^ part]);
      return cost;
    });
  }
  return best.at(-1)!;
}

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const exactly = <T>(count: number, item: fc.Arbitrary<T>) => fc.array(item, { minLength: count, maxLength: count });
const points = (value: fc.Arbitrary<number>, settings: object) => (size: number) =>
  exactly(size, exactly(2, value)).map((coordinates) => ({ coordinates, ...settings }));
const matrices = (entry: fc.Arbitrary<number | null>) => (size: number) =>
  exactly(size, exactly(size, entry)).map((matrix) => ({ matrix }));
const hundredths = (max: number) => whole(0, 100 * max).map((value) => value / 100);
const noRoad = fc.constantFrom(null, 2147483647);

export const DISTANCE_KINDS: Record<string, (size: number) => fc.Arbitrary<object>> = {
  exact: points(hundredths(100), {}),
  rounded: points(whole(0, 100), { round: "nearest" }),
  crowded: points(whole(0, 3), { round: "nearest" }),
  ceiling: points(whole(0, 100), { round: "up" }),
  manhattan: points(hundredths(100), { metric: "manhattan" }),
  att: points(whole(0, 1000), { metric: "att" }),
  geo: points(hundredths(20), { metric: "geo" }),
  greatCircle: points(hundredths(60), { metric: "greatCircle" }),
  asymmetric: matrices(whole(0, 100)),
  fractional: matrices(hundredths(3)),
  long: matrices(whole(1, 100).map((value) => value * 1e8 + 7)),
  missingRoads: matrices(fc.oneof({ arbitrary: whole(1, 100), weight: 2 }, { arbitrary: noRoad, weight: 1 })),
};

export function smallProblems(kind: string): fc.Arbitrary<SmallProblem> {
  const sometimes = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
  return whole(2, 8)
    .chain((size) =>
      fc.record({
        distances: DISTANCE_KINDS[kind](size),
        orders: exactly(size, whole(0, 9)),
        room: whole(9, 25),
        exponent: fc.constantFrom(0, 0, -1, 12),
        depot: whole(0, size - 1),
        spareVehicles: sometimes(whole(0, 1)),
        isFull: fc.boolean(),
        limitInLegs: sometimes(whole(20, 60)),
        hasService: fc.boolean(),
        openRoutes: fc.boolean(),
      }),
    )
    .map(({ distances, orders, room, exponent, depot, spareVehicles, isFull, limitInLegs, hasService, openRoutes }) => {
      const amounts = orders.map((order, node) => (node === depot ? 0 : order));
      const total = amounts.reduce((sum, amount) => sum + amount);
      const fewest = Math.max(1, Math.ceil(total / room));
      const scaled = (amount: number) => Number(`${amount}e${exponent}`);
      const capacity = scaled(isFull ? Math.max(1, ...amounts, Math.ceil(total / fewest)) : room);
      const problem: SmallProblem = { ...distances, demands: amounts.map(scaled), capacity, depot, openRoutes };
      if (spareVehicles !== undefined) problem.vehicles = fewest + spareVehicles;
      if (limitInLegs !== undefined) {
        const legs = amounts
          .map((_, node) => (node === depot ? Infinity : leg(problem, depot, node)))
          .filter(Number.isFinite);
        const typical = Math.ceil((1 + legs.reduce((sum, length) => sum + length, 0)) / (legs.length || 1));
        problem.maxDistance = (typical * limitInLegs) / 10;
        if (hasService) problem.serviceTime = typical / 4;
      }
      return problem;
    });
}
