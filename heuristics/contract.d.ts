/**
 * What a ruin heuristic sees. A heuristic is one TypeScript file that imports nothing but types and exports
 *
 *     export default function ruin(ctx: RuinContext): number[]
 *
 * The search calls it in every iteration, removes the customers that it returns, puts them back where they cost least
 * and improves the plan round them. It must return from 1 to `4 * count + 100` ids, repeats included. Repeats are
 * dropped and the order does not matter. The search never changes or keeps the array, so every call may reuse one.
 * An iteration takes microseconds, so a call should never loop over all nodes.
 *
 * Node 0 is the depot, and customers are 1 to `size - 1`. The ids are the search's own, not the input's, and
 * never change. A problem may have a single customer, several at one place, demands of 0 and distances on any scale.
 * Module-level variables last from call to call. Each `export const name = 1.5;` is a parameter that users can set.
 */
export interface RuinContext {
  /** How many customers the search would like removed now: a whole number from 1 to `size - 1`. */
  readonly count: number;
  /** The number of nodes, the depot included. */
  readonly size: number;
  /** The most demand that one route can carry. */
  readonly capacity: number;
  /** The number of routes in use. */
  readonly routeCount: number;
  /** Customers a route, on average. Not a whole number. */
  readonly averageRouteSize: number;
  /** How far the search of this plan has come, from 0 to 1. A long search may work on many plans in turn. */
  readonly progress: number;
  /**
   * How much cheaper the previous call made the plan, in the units of `distance`: a reward to learn from. Negative if a
   * dearer plan was accepted. 0 if the result was undone, as most are, or the search has just taken up another plan.
   */
  readonly lastGain: number;
  /** False for a distance matrix that came without coordinates: `x` and `y` then give 0. */
  readonly hasCoordinates: boolean;

  /**
   * The cost of driving from `from` to `to`. In a matrix the way back may differ, and Infinity means no road.
   * When routes are open, the way to the depot costs 0.
   */
  distance(from: number, to: number): number;
  /**
   * The 100 other customers nearest to `node` (fewer on a small problem), by rising `distance(node, other)`.
   * Each node has one array, which every call shares: copy it before sorting or changing it.
   */
  neighbours(node: number): Int32Array;
  demand(node: number): number;
  /** The first coordinate, or the longitude. */
  x(node: number): number;
  /** The second coordinate, or the latitude. */
  y(node: number): number;

  /** The stop after `customer` in the current plan, or 0 at the end of its route. */
  next(customer: number): number;
  /** The stop before `customer` in the current plan, or 0 at the start of its route. */
  previous(customer: number): number;
  /**
   * The id of the route that serves `customer`. Route ids are at most `size`, and have gaps. An id mostly stays with
   * its route, until the search takes up another plan.
   */
  route(customer: number): number;
  /** The total demand on a route. */
  routeLoad(route: number): number;
  /** The number of customers on a route, or 0 if the id is not in use. */
  routeSize(route: number): number;
  /** The first customer of a route in use. */
  routeFirst(route: number): number;
  /** The last customer of a route in use. */
  routeLast(route: number): number;

  /** A seeded number from 0 up to, but not including, 1. `Math.random` is the same stream. */
  random(): number;
  /**
   * A seeded random customer. On a large problem the first of each call stays in one area for some hundreds of calls,
   * which keeps the processor's cache warm, so it is the best start. Later ones lie anywhere.
   */
  randomCustomer(): number;
}
