/** Starts that take a search long to get going from, on random points with a demand of 1 each. */
import type { Problem, SolveOptions } from "../../../src/index.ts";
import { Draws } from "./draws.ts";

export interface OverrunCase {
  problem: Problem;
  options?: SolveOptions;
  /** How many of it run at once: 1 unless given. */
  solves?: number;
}

const SIDE = 100_000;
const ROUTE_SIZE = 20;
const CROWD = 40;
/** Each solve of a crowd has this share of the stops, so that together they have them all. */
const shareOfCrowd = (stops: number): number => Math.ceil(stops / CROWD);

function scattered(stops: number, capacity: number): Problem {
  const coordinates = new Draws(1).points(stops, SIDE);
  return { coordinates, demands: coordinates.map((_, node) => (node === 0 ? 0 : 1)), capacity, round: "nearest" };
}

const anyOrder = (stops: number): number[] => new Draws(2).customers(stops);
const oneRoute = (stops: number): SolveOptions => ({ initial: [anyOrder(stops)] });

export const OVERRUN_CASES: Record<string, (stops: number) => OverrunCase> = {
  "initial-too-long": (stops) => ({
    problem: { ...scattered(stops, stops), maxDistance: 2 * SIDE },
    options: oneRoute(stops),
  }),
  "initial-overloaded": (stops) => ({ problem: scattered(stops, ROUTE_SIZE), options: oneRoute(stops) }),
  "initial-tangled": (stops) => ({ problem: scattered(stops, stops), options: oneRoute(stops) }),
  "initial-singles": (stops) => ({
    problem: scattered(stops, ROUTE_SIZE),
    options: { initial: anyOrder(stops).map((stop) => [stop]) },
  }),
  "one-vehicle": (stops) => ({ problem: scattered(stops, stops) }),
  "one-stop-a-vehicle": (stops) => ({ problem: scattered(stops, 1) }),
  paper: (stops) => ({ problem: scattered(stops, ROUTE_SIZE), options: { preset: "paper" } }),
  heuristic: (stops) => ({ problem: scattered(stops, ROUTE_SIZE), options: { heuristic: "strings" } }),
  "forty-heuristics": (stops) => ({
    problem: scattered(shareOfCrowd(stops), ROUTE_SIZE),
    options: { heuristic: "strings" },
    solves: CROWD,
  }),
};
