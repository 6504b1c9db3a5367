import { basename, extname } from "node:path";
import { isRecord } from "../problem/arrays.ts";
import { AilsError } from "../problem/error.ts";
import type { Problem } from "../problem/problem.ts";
import { show } from "../problem/show.ts";
import { runInSlices } from "../problem/steps.ts";
import { parseJson } from "./json.ts";
import type { ReadOptions } from "./options.ts";
import { inFile, lineError, type ParsedProblem } from "./source.ts";
import { MAX_FILE_BYTES, MAX_TEXT_BYTES, readBytes, toText, toUtf8 } from "./text.ts";
import { parseVrplib } from "./vrplib.ts";

export const PROBLEM_EXTENSIONS = [".vrp", ".json", ".csv", ".tsv"];
const SNIFFED_BYTES = 4096;

/** Reads a file of any format. The problem is not validated yet, and only options about the format are applied. */
export async function readProblemFile(file: string, options: ReadOptions): Promise<ParsedProblem> {
  try {
    const extension = extname(file).toLowerCase();
    const limit = PROBLEM_EXTENSIONS.includes(extension) && extension !== ".vrp" ? MAX_TEXT_BYTES : MAX_FILE_BYTES;
    const parsed = await parseProblem(await readBytes(file, limit), extension, options);
    parsed.problem.name ??= basename(file, extname(file));
    return parsed;
  } catch (error) {
    throw inFile(file, error);
  }
}

/** The content decides the format. The extension only does where the content could be anything. */
export async function parseProblem(raw: Buffer, extension: string, options: ReadOptions): Promise<ParsedProblem> {
  const { bytes, note, garbled } = toUtf8(raw, options.encoding);
  const head = bytes.toString("utf8", 0, SNIFFED_BYTES).trim();
  if (head === "" && bytes.length <= SNIFFED_BYTES) throw lineError(undefined, "The file is empty.");
  if (/^route\s*#?\s*\d+\s*:/i.test(head) && !PROBLEM_EXTENSIONS.includes(extension)) {
    throw lineError(1, "This is a plan, not a problem.");
  }
  if (/^VEHICLE\s+NUMBER\s+CAPACITY/m.test(head)) {
    throw lineError(undefined, "This is Solomon's format, whose time windows are not supported.", "UNSUPPORTED");
  }
  let parsed: ParsedProblem;
  if (extension === ".json" || /^\{\s*"/.test(head)) {
    parsed = chooseDepot(parseJsonProblem(toText(bytes)), options.depot);
  } else if (extension === ".vrp" || /^[ \t]*(DIMENSION[ \t]*:|NODE_COORD_SECTION|EDGE_WEIGHT_)/im.test(head)) {
    parsed = chooseDepot(await runInSlices(parseVrplib(bytes)), options.depot);
  } else {
    const { parseTableProblem } = await import("./table-problem.ts");
    parsed = parseTableProblem(toText(bytes), options);
  }
  const { ids } = parsed.problem;
  const spoilt = garbled && Array.isArray(ids) ? ids.findIndex((id) => String(id).includes(garbled)) : -1;
  if (spoilt >= 0) {
    const cause = `The file is not in UTF-8, and as Windows-1252 this name reads ${show(ids?.[spoilt])}.`;
    const advice = "Save it as UTF-8, or give --encoding, such as windows-1251, gbk or shift_jis.";
    throw lineError(parsed.lineOf?.(spoilt), `${cause} ${advice}`);
  }
  if (note) parsed.notes.push(note);
  return parsed;
}

function parseJsonProblem(text: string): ParsedProblem {
  const value = parseJson(text);
  if (!isRecord(value)) {
    throw lineError(1, `Expected an object with coordinates or a matrix, demands and a capacity, not ${show(value)}.`);
  }
  const { comment: _comment, $schema: _schema, ...problem } = value;
  return { problem: problem as unknown as Problem, notes: [] };
}

function chooseDepot(parsed: ParsedProblem, id: string | undefined): ParsedProblem {
  const { problem, notes } = parsed;
  if (id !== undefined) {
    const { ids } = problem;
    const position = Array.isArray(ids) ? ids.findIndex((other) => `${other}` === id) : Number(/^\d+$/.exec(id) ?? -1);
    if (position < 0) throw new AilsError("BAD_OPTION", `No node has the id ${show(id)}.`, { option: "depot" });
    problem.depot = position;
  }
  const { depot, ids } = problem;
  if (typeof depot === "number" && depot > 0) notes.push(`Depot: node ${show(ids?.[depot] ?? depot)}`);
  return parsed;
}
