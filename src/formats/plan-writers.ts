import { checkPlan, type Plan } from "../problem/check.ts";
import { distanceFunction, geoDegrees } from "../problem/distance.ts";
import { idAt, inputLoad, type NormalProblem, swapDepot } from "../problem/problem.ts";
import { showNumber } from "../problem/show.ts";
import { csvLine } from "./csv-text.ts";

/** Of JSON and GeoJSON plans. A `.sol` follows CVRPLIB, and a table is known by its header. */
export const PLAN_VERSION = 1;

/** Gives a file's text in pieces, so that a plan of any size needs no single string. */
export type PlanWriter = (problem: NormalProblem, plan: Plan) => Iterable<string>;

interface Stop {
  route: number;
  stop: number;
  id: string | number;
  /** Delivered on this route so far, this stop included. */
  load: number;
  /** Driven from the depot to this stop. */
  distance: number;
  node: number;
  demand: number;
}

function* stopsOf(problem: NormalProblem, routes: Plan["routes"]): Iterable<Stop> {
  const between = distanceFunction(problem);
  for (const [index, route] of routes.entries()) {
    let [previous, load, distance] = [0, 0, 0];
    for (let stop = 0; stop < route.length; stop++) {
      const node = swapDepot(problem, route[stop]);
      load += problem.demands[node];
      distance += between(previous, node);
      previous = node;
      yield {
        route: index + 1,
        stop: stop + 1,
        id: idAt(problem, route[stop]),
        load: inputLoad(problem, load),
        distance: Number(showNumber(distance)),
        node: route[stop],
        demand: inputLoad(problem, problem.demands[node]),
      };
    }
  }
}

export const writeSol: PlanWriter = function* (problem, { routes }) {
  for (const [index, route] of routes.entries()) yield `Route #${index + 1}: ${Array.from(route).join(" ")}\n`;
  yield `Cost ${showNumber(checkPlan(problem, routes).cost)}\n`;
};

/** A result's other numbers and words, such as its seed, are kept. */
export const writeJson: PlanWriter = function* (problem, plan) {
  const { cost, routes: measured } = checkPlan(problem, plan.routes);
  const fields = {
    version: PLAN_VERSION,
    name: problem.name,
    ...Object.fromEntries(Object.entries(plan).filter(([, value]) => typeof value !== "object")),
    cost,
    depot: problem.depot,
    loads: measured.map((route) => route.load),
    distances: measured.map((route) => route.distance),
    ids: problem.ids?.map((_, position) => idAt(problem, position)),
  };
  yield "{\n";
  for (const [key, value] of Object.entries(fields)) {
    if (value !== undefined) yield `  ${JSON.stringify(key)}: ${JSON.stringify(value)},\n`;
  }
  yield '  "routes": [';
  for (const [index, route] of plan.routes.entries()) yield `${index > 0 ? "," : ""}\n    [${Array.from(route)}]`;
  yield "\n  ]\n}\n";
};

export const writeCsv: PlanWriter = function* (problem, { routes }) {
  const measured = checkPlan(problem, routes).routes;
  // Excel reads UTF-8 only after a byte-order mark, which trips simpler readers: so only names that need it get one.
  if (problem.ids?.some((id) => /\P{ASCII}/u.test(String(id)))) yield "\ufeff";
  yield csvLine(["route", "stop", "id", "load", "distance", "node", "demand", "route_distance"]);
  for (const { route, stop, id, load, distance, node, demand } of stopsOf(problem, routes)) {
    yield csvLine([route, stop, id, load, distance, node, demand, Number(showNumber(measured[route - 1].distance))]);
  }
};

/** A line for each route, and a point for the depot and each stop. The problem has coordinates. */
export const writeGeoJson: PlanWriter = function* (problem, { routes }) {
  const { cost, routes: measured } = checkPlan(problem, routes);
  const points = problem.coordinates as Float64Array;
  const place = (position: number): number[] => {
    const [first, second] = points.subarray(2 * swapDepot(problem, position));
    if (problem.metric === "geo") return [geoDegrees(second), geoDegrees(first)];
    return problem.geographic ? [second, first] : [first, second];
  };
  const feature = (type: string, coordinates: unknown, properties: object): string =>
    JSON.stringify({ type: "Feature", geometry: { type, coordinates }, properties });
  const { depot } = problem;
  yield `{"type":"FeatureCollection","version":${PLAN_VERSION},"cost":${JSON.stringify(cost)},"features":[\n`;
  yield feature("Point", place(depot), { kind: "depot", id: idAt(problem, depot), node: depot });
  for (const [index, route] of routes.entries()) {
    const path = [depot, ...Array.from(route), ...(problem.openRoutes ? [] : [depot])].map(place);
    const properties = { kind: "route", route: index + 1, stops: route.length, ...measured[index] };
    if (route.length > 0) yield `,\n${feature("LineString", path, properties)}`;
  }
  for (const stop of stopsOf(problem, routes))
    yield `,\n${feature("Point", place(stop.node), { kind: "stop", ...stop })}`;
  yield "\n]}\n";
};
