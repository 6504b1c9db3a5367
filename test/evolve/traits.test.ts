import { expect, test } from "vitest";
import { traitsOf } from "../../src/evolve/traits.ts";
import { normalize } from "../../src/problem/normalize.ts";

const square = [0, 0, 10, 0, 0, 10, 10, 10];
const base = { coordinates: [5, 5, ...square], demands: [0, 2, 2, 2, 2], capacity: 8 };

test.each([
  [{}, "equal demands; depot among the customers"],
  [{ coordinates: [40, 5, ...square] }, "equal demands; depot at the edge"],
  [
    { demands: [0, 1, 2, 3, 6], vehicles: 2 },
    "at most 2 routes; demands of up to 75% of a vehicle; depot among the customers",
  ],
  [
    { coordinates: undefined, matrix: Array(25).fill(1) },
    "a distance matrix that may be asymmetric, without coordinates; equal demands",
  ],
])("a problem with %j is described as: %s", (change, words) => {
  expect(traitsOf(normalize({ ...base, ...change }))).toBe(words);
});
