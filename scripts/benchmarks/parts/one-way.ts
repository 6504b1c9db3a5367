import { seededRandom } from "../../../src/catalog/random.ts";

/** A road is at most this much longer than the straight line. */
const LARGEST_DETOUR = 0.2;

/** Row after row: the plane distance times a seeded factor from 1 to 1.2 for each ordered pair, rounded. */
export function oneWayMatrix(points: readonly number[][], seed: number): Int32Array {
  const random = seededRandom(seed);
  const matrix = new Int32Array(points.length * points.length);
  let entry = 0;
  for (const from of points) {
    for (const to of points) {
      const east = to[0] - from[0];
      const north = to[1] - from[1];
      matrix[entry++] = Math.round(Math.sqrt(east * east + north * north) * (1 + LARGEST_DETOUR * random()));
    }
  }
  return matrix;
}
