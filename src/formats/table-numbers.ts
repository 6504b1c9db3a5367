/** Numbers as spreadsheets print them: with a decimal point or comma, and with digits in groups. */
import { show } from "../problem/show.ts";
import type { ReadOptions } from "./options.ts";
import { parseDecimal } from "./scanner.ts";
import { lineError } from "./source.ts";
import { cellAt, type Row, type Table } from "./table.ts";

type Mark = NonNullable<ReadOptions["decimal"]>;

const DIGITS = /^\d+$/;
const GROUPED: Record<Mark, RegExp> = {
  point: /^[+\-\u2212]?[1-9]\d{0,2}(?:[,\s'’]\d{3}){1,6}(?:\.\d*)?$/,
  comma: /^[+\-\u2212]?[1-9]\d{0,2}(?:[.\s'’]\d{3}){1,6}(?:,\d*)?$/,
};

/** East Asian keyboards type digits at full width. */
function numberCell(row: Row, column: number): string {
  return cellAt(row, column).replace(/[\uff0b-\uff19]/g, (character) => character.normalize("NFKC"));
}

/** What a cell means if the decimal mark is this one, or NaN. */
function reading(cell: string, mark: Mark): number {
  const otherMark = mark === "point" ? "," : ".";
  const digits = GROUPED[mark].test(cell) ? cell.replaceAll(otherMark, "").replace(/[\s'’]/g, "") : cell;
  return digits.includes(otherMark) ? Number.NaN : parseDecimal(digits.replace(",", "."));
}

/** The mark that the table's unmistakable numbers agree on. Comma-separated files have decimal points. */
function markInUse({ rows, separator }: Table, columns: number[]): Mark | "mixed" | undefined {
  const seen = new Set<Mark>();
  for (const row of rows) {
    for (const column of columns) {
      const cell = numberCell(row, column);
      if (!/[.,]/.test(cell)) continue;
      const fitsPoint = !Number.isNaN(reading(cell, "point"));
      if (fitsPoint === Number.isNaN(reading(cell, "comma"))) seen.add(fitsPoint ? "point" : "comma");
    }
  }
  if (seen.size > 1) return "mixed";
  return [...seen][0] ?? (separator === "," ? "point" : undefined);
}

/** Reads a cell. An `angle` is too small to have thousands, so any mark in it is decimal. */
export type NumberReader = (row: Row, column: number, kind?: "angle") => number;

export function numberReader(table: Table, columns: number[], given?: Mark): NumberReader {
  const mark = given ?? markInUse(table, columns);
  return (row, column, kind) => {
    if (DIGITS.test(row.cells[column] ?? "")) return Number(row.cells[column]);
    const cell = numberCell(row, column);
    const fault = (cause: string): Error =>
      lineError(row.line, `The cell in column ${show(table.header.cells[column].trim())} ${cause}`);
    if (cell === "")
      throw fault(row.cells.length > column ? "is empty." : `is missing: the row ends at ${show(row.cells.at(-1))}.`);
    const plain = kind === "angle" ? parseDecimal(cell.replace(/°$/, "").replace(",", ".")) : Number.NaN;
    if (!Number.isNaN(plain)) return plain;
    const readings = { point: reading(cell, "point"), comma: reading(cell, "comma") };
    const possible = given ? [readings[given]] : [readings.point, readings.comma];
    const [first, second = first] = possible.filter((value) => !Number.isNaN(value));
    if (first === undefined) throw fault(`is ${show(cell)}, not a number${given ? ` with a decimal ${given}` : ""}.`);
    if (first === second) return first;
    // Semicolons suggest decimal commas, so points in other cells do not settle what a comma means.
    if (mark === "comma" || (mark === "point" && (table.separator !== ";" || cell.includes("."))))
      return readings[mark];
    throw fault(`is ${show(cell)}, which may mean ${first} or ${second}. Give --decimal point or --decimal comma.`);
  };
}
