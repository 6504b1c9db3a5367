/** What the SVG picture and the HTML map share: where each node goes, and how routes look. */
import { AilsError } from "../../problem/error.ts";
import { type NormalProblem, swapDepot } from "../../problem/problem.ts";

export type Routes = readonly (readonly number[])[];

export interface Scene {
  /** By input position, from the top left corner of a box whose longer side is `SCENE_SIZE`. */
  x: number[];
  y: number[];
  width: number;
  height: number;
  /** In pixels, when the whole scene is in view. Dots shrink and depot legs fade as they crowd. */
  dotRadius: number;
  legOpacity: number;
}

export const SCENE_SIZE = 1000;

/** Keeps a box of some size round nodes that lie on one line, or in one place. */
const NARROWEST_SIDE = 100;

export function coordinatesOf(problem: NormalProblem): Float64Array {
  if (problem.coordinates) return problem.coordinates;
  const message =
    "A plot needs coordinates, and this problem has only a matrix. Add coordinates, or leave the plot out.";
  throw new AilsError("BAD_OPTION", message, { option: "plot" });
}

/** East and north of each node. Degrees are flattened about the depot, which also keeps the 180th meridian out of the way. */
function planePoints(problem: NormalProblem): [east: number[], north: number[]] {
  const coordinates = coordinatesOf(problem);
  const axis = (offset: number): number[] =>
    Array.from({ length: problem.size }, (_, position) => coordinates[2 * swapDepot(problem, position) + offset]);
  if (!problem.geographic && problem.metric !== "geo") return [axis(0), axis(1)];
  const [depotLatitude, depotLongitude] = coordinates;
  const narrowing = Math.cos((depotLatitude * Math.PI) / 180);
  const eastOfDepot = (longitude: number): number => ((longitude - depotLongitude + 900) % 360) - 180;
  return [axis(1).map((longitude) => eastOfDepot(longitude) * narrowing), axis(0)];
}

function extent(values: number[]): { middle: number; span: number } {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  return { middle: (least + most) / 2, span: most - least };
}

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** `decimals` limits the digits of each position, and so the size of the file. */
export function toScene(problem: NormalProblem, routes: Routes, decimals: number): Scene {
  const [east, north] = planePoints(problem);
  const [across, up] = [extent(east), extent(north)];
  const scale = SCENE_SIZE / (Math.max(across.span, up.span) || Infinity);
  const round = (value: number): number => Number(Math.max(value, 0).toFixed(decimals));
  const width = Math.max(round(across.span * scale), NARROWEST_SIDE);
  const height = Math.max(round(up.span * scale), NARROWEST_SIDE);
  return {
    x: east.map((value) => round(width / 2 + (value - across.middle) * scale)),
    y: north.map((value) => round(height / 2 - (value - up.middle) * scale)),
    width,
    height,
    dotRadius: round(clamp(90 / Math.sqrt(problem.size), 0.7, 4)),
    legOpacity: round(clamp(2.5 / Math.sqrt(routes.length), 0.06, 0.6)),
  };
}

/** Successive hues are a golden angle apart, so that no two near in order look alike, however many there are. */
const GOLDEN_ANGLE = 137.508;
const SATURATION = 0.7;

/** As `#rrggbb`, which every SVG editor reads. */
export function colourOf(index: number): string {
  const hue = (210 + index * GOLDEN_ANGLE) % 360;
  const lightness = index % 2 === 0 ? 0.38 : 0.48;
  const channel = (offset: number): string => {
    const sector = (offset + hue / 30) % 12;
    const value = lightness * (1 - SATURATION * clamp(Math.min(sector - 3, 9 - sector), -1, 1));
    return Math.round(255 * value)
      .toString(16)
      .padStart(2, "0");
  };
  return `#${channel(0)}${channel(8)}${channel(4)}`;
}
