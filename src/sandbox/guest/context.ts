import { distanceFunction } from "../../problem/distance.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { RuinContext } from "../contract.ts";
import { COUNT, LAST_GAIN, PROGRESS, ROUTE_COUNT, type SharedView, START_CUSTOMER } from "./shared.ts";

/** A power of two. One view for every node would not fit the memory limit on the largest problems. */
const CACHED_NEIGHBOUR_LISTS = 4096;

export interface LiveContext {
  ctx: RuinContext;
  /** Brings `ctx` up to date before a call. */
  refresh(): void;
}

/** The methods are closures, so a heuristic may destructure them. */
export function createContext(view: SharedView, random: () => number): LiveContext {
  const { demands, coordinates } = view;
  const { state, next, previous, route, routeLoad, routeSize, routeFirst, routeLast } = view.mirror;
  const size = demands.length;
  const xOffset = view.metric === "geo" || view.metric === "greatCircle" ? 1 : 0;
  let startCustomer = 0;

  const ctx = {
    count: 0,
    size,
    capacity: view.capacity,
    routeCount: 0,
    averageRouteSize: 0,
    progress: 0,
    lastGain: 0,
    hasCoordinates: coordinates !== undefined,
    distance: createDistance(view),
    neighbours: createNeighbours(view.neighbours, size),
    demand: (node: number): number => demands[node],
    x: (node: number): number => (coordinates ? coordinates[2 * node + xOffset] : 0),
    y: (node: number): number => (coordinates ? coordinates[2 * node + 1 - xOffset] : 0),
    next: (customer: number): number => next[customer],
    previous: (customer: number): number => previous[customer],
    route: (customer: number): number => route[customer],
    routeLoad: (id: number): number => routeLoad[id],
    routeSize: (id: number): number => routeSize[id],
    routeFirst: (id: number): number => routeFirst[id],
    routeLast: (id: number): number => routeLast[id],
    random,
    randomCustomer(): number {
      const customer = startCustomer || 1 + Math.floor(random() * (size - 1));
      startCustomer = 0;
      return customer;
    },
  };

  const refresh = (): void => {
    ctx.count = state[COUNT] | 0;
    ctx.progress = state[PROGRESS];
    ctx.lastGain = state[LAST_GAIN];
    ctx.routeCount = state[ROUTE_COUNT] | 0;
    ctx.averageRouteSize = (size - 1) / state[ROUTE_COUNT];
    startCustomer = state[START_CUSTOMER] | 0;
  };
  return { ctx, refresh };
}

function createDistance({ metric, demands, coordinates, matrix, openRoutes }: SharedView): RuinContext["distance"] {
  const distance = distanceFunction({ metric, size: demands.length, coordinates, matrix } as NormalProblem);
  return openRoutes ? (from, to) => (to === 0 ? 0 : distance(from, to)) : distance;
}

function createNeighbours(rows: Int32Array, size: number): RuinContext["neighbours"] {
  const width = rows.length / size;
  const owners = new Int32Array(CACHED_NEIGHBOUR_LISTS).fill(-1);
  const lists = new Array<Int32Array>(CACHED_NEIGHBOUR_LISTS);
  return (node) => {
    if (node !== (node | 0) || node < 0 || node >= size) {
      throw new RangeError(`neighbours(${node}): nodes are 0 to ${size - 1}`);
    }
    const slot = node & (CACHED_NEIGHBOUR_LISTS - 1);
    if (owners[slot] !== node) {
      owners[slot] = node;
      lists[slot] = rows.subarray(node * width, (node + 1) * width);
    }
    return lists[slot];
  };
}
