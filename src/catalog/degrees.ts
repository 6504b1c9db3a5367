import { AilsError } from "../problem/error.ts";

export type Place = readonly [latitude: number, longitude: number];

/** On the sphere that great-circle distances use. */
const METRES_PER_DEGREE = (6_371_008.8 * Math.PI) / 180;
/** Nearer to a pole, a square of the plane no longer resembles its image. */
const HIGHEST_LATITUDE = 85;
/** Six decimals, or about a tenth of a metre. */
const STEPS_PER_DEGREE = 1e6;

/** By Taylor's series, which has converged within a right angle. The last digit of `Math.cos` may differ between machines. */
function cosine(degrees: number): number {
  const radians = (degrees * Math.PI) / 180;
  let sum = 1;
  for (let power = 20; power > 0; power -= 2) sum = 1 - (sum * radians * radians) / (power * (power - 1));
  return sum;
}

/** Lays points of the plane on the globe, with `anchor` at `place`, north up, and a metre for each unit. */
export function toDegrees(points: readonly number[][], anchor: readonly number[], place: Place): number[][] {
  const refuse = (cause: string): never => {
    throw new AilsError("BAD_OPTION", `The place ${place.join(",")} ${cause}.`, { option: "place" });
  };
  if (!(Math.abs(place[0]) <= 90 && Math.abs(place[1]) <= 180)) {
    refuse("is not on the globe. Give a latitude from -90 to 90, and then a longitude from -180 to 180");
  }
  const metresPerDegreeEast = METRES_PER_DEGREE * cosine(place[0]);
  return points.map(([x, y]) => {
    const latitude = place[0] + (y - anchor[1]) / METRES_PER_DEGREE;
    if (Math.abs(latitude) > HIGHEST_LATITUDE) {
      refuse(`puts stops beyond latitude ${HIGHEST_LATITUDE}. Move --place away from the pole, or lower --side`);
    }
    const east = place[1] + (x - anchor[0]) / metresPerDegreeEast;
    const longitude = east - 360 * Math.round(east / 360);
    return [latitude, longitude].map((angle) => Math.round(angle * STEPS_PER_DEGREE) / STEPS_PER_DEGREE);
  });
}
