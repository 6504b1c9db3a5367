/** CSV and TSV as spreadsheets save them: finds the separator and the header, and drops what is not data. */
import { CsvError, parse } from "csv-parse/sync";
import { show } from "../problem/show.ts";
import { lineError } from "./source.ts";
import { countLineBreaks } from "./text.ts";

export interface Row {
  line: number;
  cells: string[];
}

export interface Table {
  separator: string;
  header: Row;
  rows: Row[];
}

const SEPARATORS = ["\t", ";", ",", "|"];
/** The header is looked for this far down. */
const TITLE_LINES = 100;
const LONGEST_HEADER = 100_000;
/** Every cell is held as a string at once. */
const MAX_LINES = 2_000_000;
const CSV_OPTIONS = { record_delimiter: "\n", relax_column_count: true, relax_quotes: true };

function split(text: string, separator: string, firstLine: number): Row[] {
  // csv-parse would trim tabs too, and so lose empty cells.
  const options = { ...CSV_OPTIONS, delimiter: separator, ltrim: separator !== "\t" };
  const rows: Row[] = [];
  let line = firstLine;
  const keep = (cells: string[]): void => {
    if (cells.some((cell) => cell.trim() !== "")) rows.push({ line, cells });
    line += cells.reduce((lines, cell) => lines + countLineBreaks(cell), 1);
  };
  try {
    // Without quotation marks there is nothing to parse, and splitting is several times faster.
    if (text.includes('"')) parse(text, options).forEach(keep);
    else for (const row of text.split("\n")) keep(row.split(separator));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.records) parse(text, { ...options, to: Number(error.records) }).forEach(keep);
    throw lineError(line, "A quoted cell that starts in this row is not closed properly.");
  }
  return rows;
}

function cellsOf(line: string, separator: string): string[] {
  try {
    return split(line, separator, 1)[0]?.cells ?? [];
  } catch {
    // A title may hold a lone quotation mark, and a header cell may go on in the next line.
    return line.split(separator);
  }
}

/** The header is the first row with the highest `score`: the count of cells that are known column names. */
export function readTable(text: string, score: (cells: string[]) => number): Table {
  if (countLineBreaks(text) > MAX_LINES)
    throw lineError(undefined, `The table is past the limit of ${MAX_LINES} lines.`);
  const lines = text.split("\n", TITLE_LINES);
  const declared = /^"?sep=(.)"?$/i.exec(lines[0])?.[1];
  const separators = declared && declared !== '"' ? [declared] : SEPARATORS;
  let best = { score: 0, index: -1, separator: "," };
  lines.forEach((line, index) => {
    for (const separator of separators) {
      const found = score(cellsOf(line.slice(0, LONGEST_HEADER), separator));
      if (found > best.score) best = { score: found, index, separator };
    }
  });
  if (best.index < 0) {
    const first = lines.findIndex((line) => line.trim() !== "");
    const found = first < 0 ? "the file is empty" : `it starts with ${show(lines[first])}`;
    throw lineError(Math.max(1, first + 1), `No header row with known column names was found: ${found}.`);
  }
  const start = lines.slice(0, best.index).reduce((offset, line) => offset + line.length + 1, 0);
  const [header, ...rows] = split(text.slice(start), best.separator, best.index + 1);
  for (const row of rows) assertFits(row, header, best.separator);
  return { separator: best.separator, header, rows };
}

/** A separator within a cell shifts the cells after it, and would put a wrong number in a column. */
function assertFits({ cells, line }: Row, header: Row, separator: string): void {
  const width = header.cells.length;
  if (cells.length <= width || cells.slice(width).every((cell) => cell.trim() === "")) return;
  const advice = `Put quotation marks around any cell that holds ${show(separator)}.`;
  throw lineError(line, `This row has ${cells.length} cells, but the header has ${width}. ${advice}`);
}

export function cellAt(row: Row, column: number): string {
  return row.cells[column]?.trim() ?? "";
}
