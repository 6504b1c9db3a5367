import type { Problem } from "../problem/problem.ts";
import { show } from "../problem/show.ts";
import { plainName, unsupported } from "../problem/unsupported.ts";
import type { ReadOptions } from "./options.ts";
import { atLine, lineError, type ParsedProblem } from "./source.ts";
import { cellAt, type Row, readTable, type Table } from "./table.ts";
import { type ColumnIndexes, findColumns, headerScore, labelColumns } from "./table-columns.ts";
import { type NumberReader, numberReader } from "./table-numbers.ts";

const MOST_COLUMNS_LISTED = 12;

/** A table with a row for each stop. */
export function parseTableProblem(text: string, options: ReadOptions): ParsedProblem {
  const table = readTable(text, (cells) => headerScore(cells, options.columns));
  const { header, rows } = table;
  const columns = findColumns(header, options);
  if (rows.length === 0)
    throw lineError(header.line, "The table has a header, but no rows. It needs at least a depot.");
  const geographic = columns.latitude !== undefined && columns.longitude !== undefined;
  const axes = (geographic ? [columns.latitude, columns.longitude] : [columns.x, columns.y]) as number[];
  const { id } = columns;
  const demand = columns.demand as number;
  const number = numberReader(table, [...axes, demand], options.decimal);
  const depot = findDepot(table, columns, options.depot);
  const demandOf = (row: Row): number =>
    row === depot.row && /^-?$/.test(cellAt(row, demand)) ? 0 : number(row, demand);
  refuseSumRow(table, demandOf);
  refusePickups(table, columns.kind);
  const problem: Problem = {
    coordinates: rows.map((row) => axes.map((axis) => number(row, axis, geographic ? "angle" : undefined))),
    metric: geographic ? "greatCircle" : undefined,
    demands: rows.map(demandOf),
    capacity: options.capacity ?? (sharedValue(table, rows, columns.capacity, number, "mixed fleets") as number),
    depot: rows.indexOf(depot.row),
    ids: id === undefined ? undefined : rows.map((row) => cellAt(row, id) || `line ${row.line}`),
  };
  const used = [id, ...axes, demand, options.capacity === undefined ? columns.capacity : undefined];
  // Service time matters only to a route limit.
  if (options.maxDistance !== undefined && options.serviceTime === undefined) {
    const customers = rows.filter((row) => row !== depot.row);
    problem.serviceTime = sharedValue(
      table,
      customers,
      columns.serviceTime,
      number,
      "service times that differ between stops",
    );
    used.push(columns.serviceTime);
  }
  const name = id === undefined ? "" : `${show(cellAt(depot.row, id))} on `;
  const notes = [`Depot: ${name}line ${depot.row.line}, ${depot.reason}`, ...unusedColumns(header, used)];
  const lines = Int32Array.from(rows, (row) => row.line);
  return { problem, notes, lineOf: (position) => lines[position] };
}

/** A sum under the table would pass for one more order. A stop that is called Total has a demand of its own. */
function refuseSumRow({ rows }: Table, demandOf: (row: Row) => number): void {
  const last = rows[rows.length - 1];
  const label = last.cells.find((cell) => cell.trim() !== "")?.trim() ?? "";
  if (!/^((grand |sub)?totals?|sum|summe|gesamt|totaal|totale):?$/i.test(label)) return;
  const sum = rows.slice(0, -1).reduce((total, row) => total + demandOf(row), 0);
  if (Math.abs(demandOf(last) - sum) > 1e-9 * sum) return;
  throw lineError(
    last.line,
    `The last row, ${show(label)}, looks like a sum. Remove it, or rename it if it is a stop.`,
  );
}

function refusePickups({ rows }: Table, kind: number | undefined): void {
  if (kind === undefined) return;
  const pickup = rows.find((row) => /^(pick[ -]?up|backhaul)s?$/i.test(cellAt(row, kind)));
  if (pickup) throw atLine(pickup.line, unsupported("pickups", cellAt(pickup, kind)));
}

function unusedColumns(header: Row, used: (number | undefined)[]): string[] {
  const unused = header.cells.filter((cell, column) => cell.trim() !== "" && !used.includes(column));
  const more = unused.length > MOST_COLUMNS_LISTED ? ` and ${unused.length - MOST_COLUMNS_LISTED} more` : "";
  return unused.length > 0
    ? [`Columns not used: ${unused.slice(0, MOST_COLUMNS_LISTED).map(show).join(", ")}${more}`]
    : [];
}

function findDepot(table: Table, columns: ColumnIndexes, given?: string): { row: Row; reason: string } {
  const { header, rows } = table;
  const labels = [...new Set([columns.id ?? -1, ...labelColumns(header)])];
  const rowsCalled = (test: (label: string) => boolean): Row[] =>
    rows.filter((row) => labels.some((column) => test(cellAt(row, column))));
  const only = (matches: Row[], reason: string): { row: Row; reason: string } => {
    if (matches.length === 1) return { row: matches[0], reason };
    const advice = "Keep one, or choose one by its id with --depot.";
    throw atLine(
      matches[1].line,
      unsupported("several depots", `lines ${matches[0].line} and ${matches[1].line}`, advice),
    );
  };
  if (given !== undefined) {
    const matches = rowsCalled((label) => label === given);
    if (matches.length === 0)
      throw lineError(undefined, `No row is called ${show(given)}. Correct --depot.`, "BAD_OPTION");
    return only(matches, "as chosen");
  }
  const hasNoDemand = (row: Row): boolean => !/[1-9]/.test(cellAt(row, columns.demand as number));
  const flag = header.cells.findIndex((cell) => /^(is)?depot$/.test(plainName(cell)));
  const called = new Set([
    ...rowsCalled((label) => /^d[eé]p[oô]t$/iu.test(label.normalize())),
    // "Depot North" is a depot, but "Depot Street Bakery" orders something.
    ...rowsCalled((label) => /^d[eé]p[oô]t(?!\p{L})/iu.test(label)).filter(hasNoDemand),
    ...rows.filter((row) => /^(1|true|yes|y|x)$/i.test(cellAt(row, flag)) && hasNoDemand(row)),
  ]);
  if (called.size > 0) return only([...called], "the row called depot");
  return { row: rows[0], reason: "the first row, as none is called depot" };
}

/** The value of a column that may hold only one, in one row or in many. */
function sharedValue(
  { header }: Table,
  rows: Row[],
  column: number | undefined,
  number: NumberReader,
  constraint: string,
): number | undefined {
  if (column === undefined) return undefined;
  const filled = rows.filter((row) => cellAt(row, column) !== "");
  const other = filled.find((row) => number(row, column) !== number(filled[0], column));
  if (other) throw atLine(other.line, unsupported(constraint, header.cells[column]));
  return filled[0] && number(filled[0], column);
}
