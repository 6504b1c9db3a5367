import { bell, oneOf, type Random } from "./random.ts";

/** A short straight piece of road, from (x, y) to (x + east, y + north). */
export interface Stretch {
  x: number;
  y: number;
  east: number;
  north: number;
  /** How far from it houses stand. */
  width: number;
}

const STRETCHES_ACROSS_SQUARE = 200;
const MAIN_ROAD_STRETCHES = 160;
const LONGEST_BRANCH_STRETCHES = 50;
/** A stretch keeps this share of the bend of the one before, which makes curves instead of zigzags. */
const BEND_KEPT = 0.7;
const BEND_ADDED = 0.12;
/** A road leans back toward its first direction, so that it leads somewhere instead of curling up. */
const PULL = 0.08;
const ROADSIDE_WIDTH = 20;
/** Some branches are valleys, whose whole floor is settled. */
const VALLEY_WIDTH = 150;
const VALLEY_SHARE = 0.25;

/** Four winding roads out of the middle of the square, and branches off them and off each other. */
export function roadNetwork(side: number, branches: number, random: Random): Stretch[] {
  const length = side / STRETCHES_ACROSS_SQUARE;
  const network: Stretch[] = [];
  const build = (start: Stretch, stretches: number): void => {
    let { x, y, east, north } = start;
    let bend = 0;
    const pull = (PULL * length) / Math.sqrt(east * east + north * north);
    for (let built = 0; built < stretches && Math.min(x, y) >= 0 && Math.max(x, y) <= side; built++) {
      bend = BEND_KEPT * bend + BEND_ADDED * bell(random);
      [east, north] = [east - bend * north + pull * start.east, north + bend * east + pull * start.north];
      const scale = length / Math.sqrt(east * east + north * north);
      [east, north] = [east * scale, north * scale];
      network.push({ x, y, east, north, width: start.width });
      [x, y] = [x + east, y + north];
    }
  };
  for (const east of [-1, 1]) {
    for (const north of [-1, 1]) {
      build({ x: side / 2, y: side / 2, east, north, width: ROADSIDE_WIDTH }, MAIN_ROAD_STRETCHES);
    }
  }
  for (let branch = 0; branch < branches; branch++) {
    const { x, y, east, north } = oneOf(network, random);
    const hand = random() < 0.5 ? -1 : 1;
    const width = random() < VALLEY_SHARE ? VALLEY_WIDTH : ROADSIDE_WIDTH;
    build({ x, y, east: -hand * north, north: hand * east, width }, (0.2 + 0.8 * random()) * LONGEST_BRANCH_STRETCHES);
  }
  return network;
}

/** A place beside a random stretch. It may lie just outside the square. */
export function besideRoad(network: readonly Stretch[], random: Random): number[] {
  const { x, y, east, north, width } = oneOf(network, random);
  const along = random();
  return [x + along * east + width * bell(random), y + along * north + width * bell(random)];
}
