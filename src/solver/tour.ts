import { swapDepot } from "../problem/problem.ts";

/** `NativePlan.tour` as routes of positions in the input. */
export function toRoutes(tour: Int32Array, depot: number): number[][] {
  const problem = { depot };
  const routes: number[][] = [];
  let route: number[] = [];
  for (let at = 0; at < tour.length; at++) {
    if (tour[at] !== 0) {
      route.push(swapDepot(problem, tour[at]));
    } else if (route.length > 0) {
      routes.push(route);
      route = [];
    }
  }
  return routes;
}

/**
 * An earlier plan as `NativeSettings.initial`. The problem may have changed since, so what is no longer a customer
 * is left out, as is any second visit.
 */
export function toTour(routes: readonly (readonly number[])[], nodeCount: number, depot: number): Int32Array {
  const problem = { depot };
  const tour = new Int32Array(2 * nodeCount);
  const isVisited = new Uint8Array(nodeCount);
  let length = 0;
  for (const route of routes) {
    const routeStart = length;
    for (const node of route) {
      if (node >= nodeCount || node === depot || isVisited[node]) continue;
      isVisited[node] = 1;
      tour[length++] = swapDepot(problem, node);
    }
    if (length > routeStart) tour[length++] = 0;
  }
  return tour.slice(0, length);
}
