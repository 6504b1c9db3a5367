import type { NormalProblem } from "./problem.ts";
import { exceedsLimit } from "./tolerance.ts";

/** Between two nodes of the normal form. */
export type Distance = (from: number, to: number) => number;

type PointDistance = (x1: number, y1: number, x2: number, y2: number) => number;

const EARTH_RADIUS_METRES = 6_371_008.8;
/** TSPLIB's own constants, which its published optima depend on. */
const TSPLIB_PI = Number("3.141592");
const TSPLIB_RADIUS = 6378.388;

const squared: PointDistance = (x1, y1, x2, y2) => (x1 - x2) * (x1 - x2) + (y1 - y2) * (y1 - y2);
const euclidean: PointDistance = (x1, y1, x2, y2) => Math.sqrt(squared(x1, y1, x2, y2));
const manhattan: PointDistance = (x1, y1, x2, y2) => Math.abs(x1 - x2) + Math.abs(y1 - y2);

/** TSPLIB writes an angle as degrees, a point and minutes. */
export function geoDegrees(angle: number): number {
  const degrees = Math.trunc(angle);
  return degrees + (5 * (angle - degrees)) / 3;
}

const geoRadians = (angle: number): number => (TSPLIB_PI * geoDegrees(angle)) / 180;

const geo: PointDistance = (latitude1, longitude1, latitude2, longitude2) => {
  const q1 = Math.cos(geoRadians(longitude1) - geoRadians(longitude2));
  const q2 = Math.cos(geoRadians(latitude1) - geoRadians(latitude2));
  const q3 = Math.cos(geoRadians(latitude1) + geoRadians(latitude2));
  const cosine = Math.max(-1, Math.min(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)));
  return Math.floor(TSPLIB_RADIUS * Math.acos(cosine) + 1);
};

const greatCircle: PointDistance = (latitude1, longitude1, latitude2, longitude2) => {
  const radians = Math.PI / 180;
  const north = Math.sin(((latitude2 - latitude1) * radians) / 2);
  const east = Math.sin(((longitude2 - longitude1) * radians) / 2);
  const haversine = north * north + Math.cos(latitude1 * radians) * Math.cos(latitude2 * radians) * east * east;
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.min(1, Math.sqrt(haversine)));
};

const POINT_DISTANCES = {
  euclidean,
  rounded: (x1, y1, x2, y2) => Math.floor(euclidean(x1, y1, x2, y2) + 0.5),
  ceiling: (x1, y1, x2, y2) => Math.ceil(euclidean(x1, y1, x2, y2)),
  manhattan,
  roundedManhattan: (x1, y1, x2, y2) => Math.floor(manhattan(x1, y1, x2, y2) + 0.5),
  att: (x1, y1, x2, y2) => Math.ceil(Math.sqrt(squared(x1, y1, x2, y2) / 10)),
  geo,
  greatCircle,
} satisfies Record<string, PointDistance>;

/** The problem's distances, computed without the addon. The way back to the depot has its length even when routes are open. */
export function distanceFunction(problem: NormalProblem): Distance {
  const { metric, size } = problem;
  if (metric === "matrix") {
    const matrix = problem.matrix as Float64Array;
    return (from, to) => matrix[from * size + to];
  }
  const points = problem.coordinates as Float64Array;
  const between = POINT_DISTANCES[metric];
  return (from, to) =>
    from === to ? 0 : between(points[2 * from], points[2 * from + 1], points[2 * to], points[2 * to + 1]);
}

/** Whether a route of this length and number of stops breaks `maxDistance`. */
export function breaksRouteLimit(problem: NormalProblem, length: number, stops: number): boolean {
  const { maxDistance, serviceTime } = problem;
  return maxDistance !== undefined && exceedsLimit(length + stops * serviceTime, maxDistance);
}
