import { describe, expect, test } from "vitest";
import { check } from "../../src/problem/check.ts";
import { distanceFunction } from "../../src/problem/distance.ts";
import { contentHash } from "../../src/problem/hash.ts";
import { normalize, prepareProblem } from "../../src/problem/normalize.ts";

const base = { coordinates: [0, 0, 3, 4, 6, 1], demands: [0, 5, 7], capacity: 10 };
const withMatrix = (matrix: any, rest = {}) => normalize({ matrix, demands: [0, 1, 1], capacity: 2, ...rest });

test("the normal form shares nothing with the caller, has the depot first, and survives a clone", () => {
  const problem = { coordinates: Float64Array.of(1, 2, 3, 4, 5, 6), demands: Float64Array.of(4, 5, 0), capacity: 9 };
  const normal = normalize({ ...problem, depot: 2, ids: ["a", "b", "home"] });
  problem.coordinates.fill(0);
  problem.demands.fill(0);
  expect([...normal.coordinates!]).toEqual([5, 6, 3, 4, 1, 2]);
  expect([...normal.demands]).toEqual([0, 5, 4]);
  expect(normal.ids).toEqual(["home", "b", "a"]);
  expect(structuredClone(normal)).toEqual(normal);
});

test("a large problem lets the event loop turn while it is prepared", async () => {
  const size = 3000;
  let turned = false;
  setImmediate(() => (turned = true));
  await prepareProblem({ matrix: new Float32Array(size * size), demands: new Uint8Array(size), capacity: 1 });
  expect(turned).toBe(true);
});

test.each([
  [{ demands: [0, 5] }, "BAD_INPUT", /coordinates has 6 entries, but 2 demands/],
  [{ demands: [0, "5", 7] }, "BAD_INPUT", /node 1 .*"5"/],
  [{ demands: [0, Number.NaN, 7] }, "BAD_INPUT", /node 1 .*NaN/],
  [{ demands: [2, 5, 7] }, "BAD_INPUT", /node 0 is the depot, but has demand 2/],
  [{ demands: [0, -5, 7] }, "UNSUPPORTED", /pickups/],
  [{ demands: new Uint8Array(5_000_001) }, "BAD_INPUT", /limit of 5000000/],
  [{ matrix: [], demands: new Uint8Array(20_001) }, "BAD_INPUT", /limit of 20000 for a matrix/],
  [{ coordinates: [[0, 0], [1], [2, 2]] }, "BAD_INPUT", /node 1 needs an array of 2/],
  [{ coordinates: [0, 0, 1, Infinity, 2, 2] }, "BAD_INPUT", /node 1 .* y, but it is Infinity/],
  [{ coordinates: [0, 0, 91, 0, 2, 2], metric: "greatCircle" }, "BAD_INPUT", /latitude, but it is 91/],
  [{ coordinates: undefined }, "BAD_INPUT", /coordinates or a matrix/],
  [{ matrix: [0, 1, 1, 1, 0, -1, 1, 1, 0] }, "BAD_INPUT", /node 1 has a distance to node 2 that is -1/],
  [{ matrix: [[], [1], [2, 3]] }, "BAD_INPUT", /matrixLayout/],
  [{ capacity: 0 }, "BAD_INPUT", /capacity/],
  [{ vehicles: 1.5 }, "BAD_INPUT", /vehicles .* 1.5/],
  [{ depot: 3 }, "BAD_INPUT", /depot .* 0 to 2/],
  [{ ids: ["a"] }, "BAD_INPUT", /ids/],
  [{ metric: "greatCircle", round: "nearest" }, "UNSUPPORTED", /cannot be rounded/],
  [{ timeWindows: [] }, "UNSUPPORTED", /time windows/],
  [{ depot: [0, 1] }, "UNSUPPORTED", /several depots/],
  [{ pickups: [0, 1, 1] }, "UNSUPPORTED", /pickups/],
  [{ capacity: [5, 9] }, "UNSUPPORTED", /mixed fleets/],
  [{ max_distance: 5 }, "BAD_INPUT", /Did you mean "maxDistance"/],
  [{ colour: "red" }, "BAD_INPUT", /unknown key "colour"/],
])("refusal %#", (change, code, message) => {
  const error = expect.objectContaining({ code, message: expect.stringMatching(message) });
  expect(() => normalize({ ...base, ...change } as any)).toThrow(error);
});

describe("demands", () => {
  const fitTogether = (demands: number[], capacity: number) => {
    const problem = { coordinates: new Float64Array(2 * demands.length + 2), demands: [0, ...demands], capacity };
    const normal = normalize(problem);
    expect(normal.demands.every(Number.isSafeInteger)).toBe(true);
    expect(Number.isSafeInteger(normal.demands.reduce((sum, demand) => sum + demand))).toBe(true);
    expect(Number.isSafeInteger(normal.capacity)).toBe(true);
    return check(problem, [demands.map((_, index) => index + 1)]).feasible;
  };
  test.each([
    [[0.1, 0.2], 0.3, true],
    [[0.1, 0.2000001], 0.3, false],
    [[1.1, 2.2], 3.3, true],
    [[1, 2], 2.999, false],
    [[0.1 + 0.2, 0.7], 1, true],
    [[1 / 3, 1 / 3, 1 / 3], 1, true],
    [[1 / 3, 1 / 3, 1 / 3], 0.999999, false],
    [[1e-30, 2e-30], 3e-30, true],
    [[1e-30, 2e-30], 2.9e-30, false],
    [[4e15, 4e15 + 1], 8e15, false],
    [[4e15 - 1, 4e15 + 1], 8e15, true],
    [[3e18, 7e18], 1e19, true],
    [[1e18, 1], 1e18, false],
    [[5, 6], Infinity, true],
  ])("%j in %d: %s", (demands, capacity, fits) => expect(fitTogether(demands, capacity)).toBe(fits));
});

describe("matrices", () => {
  test.each([null, Infinity, 2 ** 31 - 1, 999_999_999, 1e12, Number.MAX_VALUE])("%s is no road", (marker) => {
    expect(withMatrix([0, 5, marker, 5, 0, 7, 9, 7, 0]).matrix![2]).toBe(Infinity);
  });

  test("long roads are not taken for markers", () => {
    expect(withMatrix([0, 5e8, 3e9, 5e8, 0, 7, 9, 7, 0]).matrix![2]).toBe(3e9);
    expect(withMatrix([0, 2e9, 3e9, 2e9, 0, 2e9, 2e9, 2e9, 0]).matrix![2]).toBe(3e9);
  });

  test("the diagonal is not read, and the depot's row and column move together", () => {
    const normal = withMatrix([Number.NaN, 1, 2, 3, "x", 4, 5, 6, -1], { demands: [1, 0, 1], depot: 1 });
    expect([...normal.matrix!]).toEqual([0, 3, 4, 1, 0, 2, 6, 5, 0]);
  });

  test.each([
    ["LOWER_ROW", [1, 2, 3]],
    ["LOWER_ROW", [[], [1], [2, 3]]],
    ["LOWER_ROW", [[1], [2, 3]]],
    ["UPPER_ROW", [[1, 2], [3]]],
    ["LOWER_DIAG_ROW", [[0], [1, 0], [2, 3, 0]]],
    ["UPPER_DIAG_ROW", Int32Array.of(0, 1, 2, 0, 3, 0)],
  ])("%s %j", (matrixLayout, matrix) => {
    expect([...withMatrix(matrix, { matrixLayout }).matrix!]).toEqual([0, 1, 2, 1, 0, 3, 2, 3, 0]);
  });
});

test.each([
  [{ round: "nearest" }, [0, 0, 1.5, 2], 3],
  [{ round: "up" }, [0, 0, 1, 1], 2],
  [{ metric: "manhattan" }, [0, 0, 1.25, -2], 3.25],
  // The first two cities of TSPLIB's att48 and burma14.
  [{ metric: "att" }, [6734, 1453, 2233, 10], 1495],
  [{ metric: "geo" }, [16.47, 96.1, 16.47, 94.44], 153],
  [{ metric: "greatCircle" }, [0, 179.5, 0, -179.5], (6_371_008.8 * Math.PI) / 180],
])("the distance under %j", (settings, coordinates, expected) => {
  const normal = normalize({ coordinates, demands: [0, 1], capacity: 1, ...settings } as any);
  expect(distanceFunction(normal)(0, 1)).toBeCloseTo(expected, 6);
});

test("the content hash ignores labels, and notices every limit", () => {
  const hashWith = (change: object) => contentHash(normalize({ ...base, ...change }));
  expect(hashWith({ name: "other", ids: [7, 8, 9] })).toBe(hashWith({}));
  const changes = [{}, { capacity: 11 }, { round: "up" }, { vehicles: 2 }, { maxDistance: 99 }, { openRoutes: true }];
  expect(new Set(changes.map(hashWith)).size).toBe(changes.length);
});
