import type { AilsError } from "../problem/error.ts";
import { show } from "../problem/show.ts";
import { constraintNamed, plainName, unsupported } from "../problem/unsupported.ts";
import type { Columns, ReadOptions } from "./options.ts";
import { lineError } from "./source.ts";
import type { Row } from "./table.ts";

export type Role = keyof Columns | "kind" | "capacity" | "serviceTime";
export type ColumnIndexes = Partial<Record<Role, number>>;

/** Each role's usual headers, best first. Two headers that match one pattern are ambiguous. */
const HEADERS: Record<Role, RegExp[]> = {
  id: [
    /^id$/,
    /^(customer|client|cust|stop|order|node|location|site|store)(id|no|nr|number|code)$/,
    /^name$/,
    /^((customer|client|stop|location|site|store)(name)?|node|label|naam|nom|nombre|nome|kunde)$/,
    /^(no|nr|number|code|ref|reference|order|address)$/,
  ],
  x: [/^(x|xcoord(inate)?|coord(inate)?x|xpos(ition)?|posx|easting)$/],
  y: [/^(y|ycoord(inate)?|coord(inate)?y|ypos(ition)?|posy|northing)$/],
  latitude: [/^(gps|geo)?(lat|latitude|latitud|breitengrad)$/],
  longitude: [/^(gps|geo)?(lon|lng|long|longitude|longitud|langengrad)$/],
  demand: [
    /^(demands?|demande|demanda|bedarf)$/,
    /^((order|delivery)?(quantity|qty|weight|volume|size)|load|amount|units|pallets|parcels|packages|boxes|kg|menge|gewicht|quantite|cantidad)$/,
  ],
  kind: [/^(type|kind|role|(is)?depot)$/],
  capacity: [/^(vehicle|truck)?capacity$/],
  serviceTime: [/^service(time|duration)?$/],
};
const ROLES = Object.keys(HEADERS) as Role[];
/** A wrong guess among these changes labels at most. */
const LABEL_ROLES: Role[] = ["id", "kind"];

/** "Demand (kg)" and "demand_kg" are "demand". */
function headerName(cell: string): string {
  return plainName(cell.slice(0, 200).replace(/(?<=\S)(\s*[([].*[)\]]|[ _](kg|t|m|km|deg|units|min))\s*$/i, ""));
}

function sameHeader(cell: string, given: string): boolean {
  return cell.trim().toLowerCase() === given.trim().toLowerCase();
}

export function headerScore(cells: string[], given: Columns = {}): number {
  const names = cells.map(headerName);
  const isPresent = (role: Role): boolean => {
    const header = given[role as keyof Columns];
    if (header !== undefined && cells.some((cell) => sameHeader(cell, header))) return true;
    return HEADERS[role].some((pattern) => names.some((name) => pattern.test(name)));
  };
  return ROLES.filter(isPresent).length;
}

/** Columns that can name a row, such as both "id" and "name". */
export function labelColumns(header: Row): number[] {
  const patterns = LABEL_ROLES.flatMap((role) => HEADERS[role]);
  return header.cells.flatMap((cell, column) => (patterns.some((name) => name.test(headerName(cell))) ? [column] : []));
}

export function findColumns(header: Row, { columns: given = {}, ignoreColumns = [] }: ReadOptions): ColumnIndexes {
  const found: ColumnIndexes = {};
  const free = new Set(header.cells.keys());
  for (const [column, cell] of header.cells.entries()) {
    if (ignoreColumns.some((name) => sameHeader(cell, name))) free.delete(column);
  }
  const take = (role: Role, matches: number[]): void => {
    if (matches.length > 1 && !LABEL_ROLES.includes(role)) {
      const names = matches.map((column) => show(header.cells[column])).join(" and ");
      const advice = role in { capacity: 0, serviceTime: 0 } ? "Keep one" : `Choose one with --${role}-column`;
      throw lineError(header.line, `The columns ${names} could each be the ${role}. ${advice}.`);
    }
    found[role] = matches[0];
    free.delete(matches[0]);
  };
  for (const [role, name] of Object.entries(given) as [keyof Columns, string | undefined][]) {
    if (name === undefined) continue;
    const matches = [...header.cells.keys()].filter((column) => sameHeader(header.cells[column], name));
    if (matches.length === 0) throw missing(header, `no column ${show(name)}`, `Correct --${role}-column`);
    take(role, matches);
  }
  // Naming one kind of coordinates rules out the other.
  const ruledOut = [...(given.x || given.y ? ["latitude", "longitude"] : [])];
  if (given.latitude || given.longitude) ruledOut.push("x", "y");
  for (const role of ROLES.filter((candidate) => found[candidate] === undefined && !ruledOut.includes(candidate))) {
    const matches = HEADERS[role]
      .map((pattern) => [...free].filter((column) => pattern.test(headerName(header.cells[column]))))
      .find((columns) => columns.length > 0);
    if (matches) take(role, matches);
  }
  for (const column of free) refuseConstraint(header, header.cells[column].trim());
  assertComplete(header, found);
  return found;
}

function refuseConstraint(header: Row, name: string): void {
  const constraint = constraintNamed(headerName(name));
  if (!constraint) return;
  const { message } = unsupported(constraint, name, `Give --ignore-column ${show(name)} to solve without that column.`);
  throw lineError(header.line, message, "UNSUPPORTED");
}

function assertComplete(header: Row, { x, y, latitude, longitude, demand }: ColumnIndexes): void {
  const planar = x !== undefined && y !== undefined;
  const geographic = latitude !== undefined && longitude !== undefined;
  const flags = "--x-column and --y-column, or --latitude-column and --longitude-column";
  if (planar && geographic) {
    throw lineError(header.line, `The table has both x and y, and latitude and longitude. Choose with ${flags}.`);
  }
  if (!planar && !geographic)
    throw missing(header, "no x and y, nor latitude and longitude", `Name them with ${flags}`);
  if (demand === undefined) throw missing(header, "no demand", "Name its column with --demand-column");
}

function missing(header: Row, what: string, advice: string): AilsError {
  const present = header.cells.slice(0, 20).map(show).join(", ");
  return lineError(header.line, `The header has ${what}: its columns are ${present}. ${advice}.`);
}
