import { expect, test } from "vitest";
import { findClusters, splitToFit } from "../../scripts/benchmarks/parts/clusters.ts";
import { movedStops } from "../../scripts/benchmarks/parts/geography/moved-stops.ts";
import { oneWayMatrix } from "../../scripts/benchmarks/parts/one-way.ts";
import { allShapes } from "../../scripts/benchmarks/parts/shapes.ts";
import { normalize } from "../../src/problem/normalize.ts";

test("stops have not moved when routes are only renumbered, reversed or given new stops", () => {
  expect(
    movedStops(
      [
        [1, 2],
        [3, 4],
      ],
      [
        [4, 5, 3],
        [2, 1],
      ],
    ),
  ).toBe(0);
});

test("an old route is matched with only one new route, and a new one with only one old", () => {
  expect(
    movedStops(
      [[1, 2, 3, 4, 5]],
      [
        [1, 2],
        [3, 4, 5],
      ],
    ),
  ).toBe(2);
  expect(
    movedStops(
      [
        [1, 2],
        [3, 4, 5],
      ],
      [[1, 2, 3, 4, 5]],
    ),
  ).toBe(2);
});

test("a chain of short steps is one cluster, and the depot joins none", () => {
  const points = Float64Array.of(15, 0, 10, 0, 0, 0, 5, 0, 20, 0, 6, 9, 20, 0);
  expect(findClusters(points, 5)).toEqual([[2, 3, 1], [5], [4, 6]]);
  expect(findClusters(points, 0)).toEqual([[2], [3], [5], [1], [4, 6]]);
});

test("a cluster above the capacity is cut into pieces that fit", () => {
  const problem = normalize({ coordinates: new Float64Array(10), demands: [0, 2, 3, 4, 2], capacity: 5 });
  expect(splitToFit([1, 2, 3, 4], problem)).toEqual([[1, 2], [3], [4]]);
});

test("a one-way matrix is up to a fifth longer than the plane, and differs by direction", () => {
  const [stay, there, back] = oneWayMatrix(
    [
      [0, 0],
      [3000, 4000],
    ],
    1,
  );
  expect(stay).toBe(0);
  expect(there).not.toBe(back);
  expect(Math.min(there, back)).toBeGreaterThanOrEqual(5000);
  expect(Math.max(there, back)).toBeLessThanOrEqual(6000);
});

test("first seeds five apart share no shape", () => {
  const shapes = [...allShapes(1), ...allShapes(6)];
  expect(new Set(shapes.map(({ name }) => name)).size).toBe(78);
  expect(new Set(shapes.map(({ settings }) => JSON.stringify(settings))).size).toBe(78);
});
