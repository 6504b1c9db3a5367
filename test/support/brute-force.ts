/** Small random problems of every kind, and their optimum by enumeration. Uses none of the product's code. */
import fc from "fast-check";
import { leg, type SmallProblem } from "../../scripts/benchmarks/parts/brute-force.ts";

export { bruteForce } from "../../scripts/benchmarks/parts/brute-force.ts";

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
