/** Problems that are built around a feasible plan, which a search finds hard to reach. */
import type { Problem } from "../../../src/index.ts";
import { Draws } from "./draws.ts";

export interface Planted {
  problem: Problem;
  /** Feasible, but not short. */
  routes: number[][];
}

const SIDE = 1000;

/** From one stop to a tenth of them have a single road out, to the farthest stop that is no other's exit. */
export function distantExits(stops: number, seed: number): Planted {
  const draws = new Draws(seed);
  const points = draws.points(stops, SIDE);
  const distance = (from: number, to: number): number =>
    Math.round(Math.hypot(points[from][0] - points[to][0], points[from][1] - points[to][1]));
  const matrix = points.map((_, from) => points.map((_, to): number | null => distance(from, to)));
  const free = draws.customers(stops);
  const trapped = free.splice(0, draws.whole(1, Math.ceil(stops / 10)));
  const pairs = trapped.map((stop) => {
    free.sort((first, second) => distance(stop, second) - distance(stop, first));
    const [exit] = free.splice(0, 1);
    matrix[stop] = matrix[stop].map((length, to) => (to === exit ? length : null));
    return [stop, exit];
  });
  const demands = points.map((_, node) => (node === 0 ? 0 : 1));
  return { problem: { matrix, demands, capacity: 5 }, routes: [...pairs, ...free.map((stop) => [stop])] };
}

/**
 * Three stops, anywhere on the map, fill each vehicle exactly. Demands lie between a quarter and a half of the capacity,
 * so no other number of stops does. The larger the capacity, the fewer the triples that fit.
 */
export function exactFills(stops: number, seed: number, capacity: number): Planted {
  const draws = new Draws(seed);
  const vehicles = Math.floor(stops / 3);
  const order = draws.customers(3 * vehicles);
  const routes = Array.from({ length: vehicles }, (_, route) => order.slice(3 * route, 3 * route + 3));
  const demands = new Array<number>(3 * vehicles + 1).fill(0);
  const least = Math.floor(capacity / 4) + 1;
  for (const [first, second, third] of routes) {
    demands[first] = draws.whole(least, capacity - 2 * least);
    demands[second] = draws.whole(least, capacity - demands[first] - least);
    demands[third] = capacity - demands[first] - demands[second];
  }
  const coordinates = draws.points(3 * vehicles, SIDE);
  return { problem: { coordinates, demands, capacity, vehicles, round: "nearest" }, routes };
}
