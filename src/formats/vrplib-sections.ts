/** Splits a VRPLIB file into its keys and sections, which may come in any order. `vrplib.ts` gives them meaning. */
import { assertSize, MAX_MATRIX_NODES, MAX_NODES } from "../problem/limits.ts";
import { show } from "../problem/show.ts";
import { ITEMS_PER_STEP, type Steps } from "../problem/steps.ts";
import { constraintNamed, unsupported } from "../problem/unsupported.ts";
import { parseDecimal, Scanner } from "./scanner.ts";
import { atLine, lineError } from "./source.ts";

export interface Key {
  name: string;
  value: string;
  line: number;
}

export interface Section {
  name: string;
  line: number;
  /** Numbers a row, the node's number first. 0 for a stream of numbers in which line breaks mean nothing. */
  width: number;
  values: Float64Array;
  rowLines: Float64Array;
}

export interface VrplibParts {
  keys: Map<string, Key>;
  sections: Map<string, Section>;
}

const SECTION_WIDTHS = new Map([
  ["NODE_COORD_SECTION", 3],
  ["DISPLAY_DATA_SECTION", 3],
  ["DEMAND_SECTION", 2],
  ["SERVICE_TIME_SECTION", 2],
  ["EDGE_WEIGHT_SECTION", 0],
  ["DEPOT_SECTION", 0],
]);
const KEYS = ["NAME", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "DISTANCE", "SERVICE_TIME"].concat([
  "EDGE_WEIGHT_TYPE",
  "EDGE_WEIGHT_FORMAT",
]);
/** These say nothing about which plans are feasible or what they cost. */
const REMARKS = ["COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "BEST_KNOWN", "OPTIMAL_VALUE", "AUTHOR", "DATE"];

class NumberList {
  length = 0;
  private values: Float64Array;

  constructor(expected: number) {
    this.values = new Float64Array(Math.max(16, expected));
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  finish(): Float64Array {
    return this.values.subarray(0, this.length);
  }
}

export function* splitVrplib(bytes: Buffer): Steps<VrplibParts> {
  const scanner = new Scanner(bytes);
  const parts: VrplibParts = { keys: new Map(), sections: new Map() };
  let hasEnded = false;
  while (scanner.next()) {
    const { line } = scanner;
    if (hasEnded && !looksLikeKey(scanner.restOfLine())) continue;
    if (hasEnded) throw lineError(line, "The file goes on after EOF. Move EOF to the end, or keep one problem a file.");
    const name = scanner.keyword();
    const width = SECTION_WIDTHS.get(name);
    const earlier = parts.keys.get(name) ?? parts.sections.get(name);
    if (earlier) throw lineError(line, `${name} was already given on line ${earlier.line}.`);
    if (name === "EOF") hasEnded = true;
    else if (REMARKS.includes(name)) scanner.restOfLine();
    else if (KEYS.includes(name)) parts.keys.set(name, { name, line, value: scanner.restOfLine() });
    else if (width === undefined) throw unknownKeyword(name, line);
    else parts.sections.set(name, yield* readSection(scanner, { name, line, width }, dimensionOf(parts, name)));
  }
  return parts;
}

function looksLikeKey(line: string): boolean {
  const name = /^\w*/.exec(line.toUpperCase())?.[0] ?? "";
  return KEYS.includes(name) || name.endsWith("_SECTION");
}

function unknownKeyword(name: string, line: number): Error {
  const constraint = constraintNamed(name);
  if (constraint) return atLine(line, unsupported(constraint, name));
  const message = `The keyword ${show(name)} is not known, and could be a constraint. Correct it, or remove it.`;
  return lineError(line, message, "UNSUPPORTED");
}

/** The stated number of nodes, checked against the limit for a section before anything is allocated for it. */
export function dimensionOf({ keys }: VrplibParts, section: string): number | undefined {
  const key = keys.get("DIMENSION");
  if (!key) return undefined;
  const dimension = parseDecimal(key.value);
  if (!Number.isInteger(dimension) || dimension < 1) {
    throw lineError(key.line, `DIMENSION must be a whole number of 1 or more, but it is ${show(key.value)}.`);
  }
  assertSize(dimension, section === "EDGE_WEIGHT_SECTION", "DIMENSION", key.line);
  return dimension;
}

function* readSection(scanner: Scanner, head: Omit<Section, "values" | "rowLines">, dimension = 0): Steps<Section> {
  const { name, width } = head;
  const isMatrix = name === "EDGE_WEIGHT_SECTION";
  // A number takes two bytes or more, so a small file cannot claim much memory.
  const fitting = Math.ceil(scanner.remaining / 2);
  const values = new NumberList(Math.min(fitting, dimension * (isMatrix ? dimension : width)));
  const rowLines = new NumberList(Math.min(fitting, width > 0 ? dimension : 0));
  const readRow = (): void => {
    rowLines.push(scanner.line);
    let found = 0;
    for (; scanner.nextOnLine(); found++) {
      const value = scanner.number(name);
      if (found < width) values.push(value);
    }
    if (found === width) return;
    const expected = `a node number and ${width === 2 ? "one value" : "two coordinates"}`;
    throw lineError(scanner.line, `A row of ${name} holds ${expected}, but this one has ${found} numbers.`);
  };
  const limit = isMatrix ? MAX_MATRIX_NODES ** 2 : MAX_NODES;
  for (let count = 1; scanner.nextValue(); count++) {
    if (count > limit) throw lineError(scanner.line, `${name} is past the limit of ${limit} entries.`);
    if (width > 0) readRow();
    else values.push(scanner.number(name));
    if (count % ITEMS_PER_STEP === 0) yield;
  }
  return { ...head, values: values.finish(), rowLines: rowLines.finish() };
}
