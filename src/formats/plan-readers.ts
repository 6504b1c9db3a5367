import { isRecord } from "../problem/arrays.ts";
import { show } from "../problem/show.ts";
import { plainName } from "../problem/unsupported.ts";
import { unguard } from "./csv-text.ts";
import { parseJson } from "./json.ts";
import { PLAN_VERSION } from "./plan-writers.ts";
import { parseDecimal } from "./scanner.ts";
import { lineError } from "./source.ts";

/** A stop as a file gives it: by position in the problem that the plan was made for, by id, or both. */
export interface StoredStop {
  node?: number;
  id?: string;
}

export interface StoredPlan {
  routes: StoredStop[][];
  cost?: number;
}

/** One row of a table, or one point of a map. */
interface ListedStop extends StoredStop {
  route: string;
  order: number;
}

const ROUTE_LINE = /^route[\s#]*\d+\s*:(.*)$/i;
const COST_LINE = /^(?:total\s)?cost\b[\s:=]*(.*)$/i;

/** The content decides the format. */
export async function parsePlan(text: string): Promise<StoredPlan> {
  if (text.trim() === "") throw lineError(undefined, "The file is empty.");
  if (/^\s*[[{]/.test(text)) return parseJsonPlan(parseJson(text));
  const head = text.split("\n", 100).map((line) => line.trim());
  if (head.some((line) => ROUTE_LINE.test(line) || /^cost[\s:=]+\d/i.test(line))) return parseSol(text);
  if (head.some((line) => /route|vehicle/i.test(line) && /[,;\t|]/.test(line))) return parseTablePlan(text);
  throw lineError(1, 'This is not a plan: expected lines such as "Route #1: 4 2 7", JSON, or a table of stops.');
}

function wholeNumber(word: string, line: number, what: string): number {
  const value = parseDecimal(word.replace(/,0+$/, ""));
  if (!Number.isSafeInteger(value)) throw lineError(line, `${show(word)} is not ${what}.`);
  return value;
}

/** Other lines, such as the "Time" that some solvers add, are passed over. */
function parseSol(text: string): StoredPlan {
  const plan: StoredPlan = { routes: [] };
  for (const [index, untrimmed] of text.split("\n").entries()) {
    const line = untrimmed.trim();
    const stops = ROUTE_LINE.exec(line)?.[1];
    const cost = COST_LINE.exec(line)?.[1];
    if (stops !== undefined) {
      const words = stops.split(/[\s,]+/).filter((word) => word !== "");
      plan.routes.push(words.map((word) => ({ node: wholeNumber(word, index + 1, "a customer's number") })));
    } else if (cost !== undefined) {
      if (plan.cost !== undefined) throw lineError(index + 1, "The cost is given twice. Keep one plan a file.");
      plan.cost = parseDecimal(cost);
      if (Number.isNaN(plan.cost)) throw lineError(index + 1, `The cost ${show(cost)} is not a plain number.`);
    } else if (/^(route\b|\d)/i.test(line)) {
      throw lineError(index + 1, `Expected a line such as "Route #1: 4 2 7", but found ${show(line)}.`);
    }
  }
  return plan;
}

function storedId(value: unknown): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

function parseJsonPlan(value: unknown): StoredPlan {
  const {
    version = PLAN_VERSION,
    routes,
    features,
    ids,
    cost,
  } = isRecord(value) ? value : ({ routes: value } as Record<string, unknown>);
  if (version !== PLAN_VERSION) {
    const advice = "It may come from a newer ails-ahd: upgrade to read it.";
    throw lineError(undefined, `The plan has version ${show(version)}, and only ${PLAN_VERSION} is known. ${advice}`);
  }
  if (cost !== undefined && typeof cost !== "number") {
    throw lineError(undefined, `cost must be a number, but it is ${show(cost)}.`);
  }
  if (Array.isArray(features)) return { routes: groupStops(features.flatMap(stopOfFeature)), cost };
  if (!Array.isArray(routes) || !routes.every(Array.isArray)) {
    throw lineError(undefined, "A plan needs routes: an array with an array of node positions for each route.");
  }
  const toStop = (stop: unknown): StoredStop => {
    if (typeof stop === "string") return { id: stop };
    if (typeof stop !== "number") throw lineError(undefined, `A route holds ${show(stop)}, not a position or an id.`);
    return { node: stop, id: Array.isArray(ids) ? storedId(ids[stop]) : undefined };
  };
  return { routes: routes.map((route) => route.map(toStop)), cost };
}

function stopOfFeature(feature: unknown, index: number): ListedStop[] {
  if (!isRecord(feature) || !isRecord(feature.properties) || feature.properties.kind !== "stop") return [];
  const { route, stop, id, node } = feature.properties;
  if (typeof route !== "number" || typeof stop !== "number" || typeof node !== "number") {
    throw lineError(undefined, `Feature ${index + 1} is a stop, so it needs numbers as its route, stop and node.`);
  }
  return [{ route: String(route), order: stop, id: storedId(id), node }];
}

const PLAN_HEADERS = [/^(route|vehicle)(id|no)?$/, /^(stop|stoporder|order|sequence)$/, /^(id|name)$/, /^node$/];

async function parseTablePlan(text: string): Promise<StoredPlan> {
  const { cellAt, readTable } = await import("./table.ts");
  const columnsOf = (cells: string[]): number[] =>
    PLAN_HEADERS.map((pattern) => cells.findIndex((cell) => pattern.test(plainName(cell))));
  const { header, rows } = readTable(text, (cells) => columnsOf(cells).filter((column) => column >= 0).length);
  const [route, order, id, node] = columnsOf(header.cells);
  if (route < 0 || (id < 0 && node < 0)) {
    throw lineError(header.line, "A plan's table needs the column route, and the column id or node.");
  }
  const stops = rows.map((row): ListedStop => {
    if (cellAt(row, route) === "") throw lineError(row.line, 'The cell in column "route" is empty.');
    // A row that was typed in later has an id, but no position.
    const name = unguard(cellAt(row, id)) || undefined;
    const hasNode = name === undefined || cellAt(row, node) !== "";
    return {
      route: cellAt(row, route),
      order: order < 0 ? row.line : wholeNumber(cellAt(row, order), row.line, "a stop's place in its route"),
      id: name,
      node: hasNode ? wholeNumber(cellAt(row, node), row.line, "a node's position") : undefined,
    };
  });
  return { routes: groupStops(stops) };
}

/** Rows may have been sorted by any column since they were written. */
function groupStops(stops: ListedStop[]): StoredStop[][] {
  const routes = new Map<string, ListedStop[]>();
  for (const stop of stops) {
    const route = routes.get(stop.route) ?? [];
    routes.set(stop.route, route);
    route.push(stop);
  }
  const byNumber = [...routes].sort(([first], [second]) => Number(first) - Number(second) || 0);
  return byNumber.map(([, route]) => route.sort((first, second) => first.order - second.order));
}
