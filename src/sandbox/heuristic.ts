import { readdirSync, readFileSync, statSync } from "node:fs";
import { decodeSource } from "../formats/files.ts";
import { AilsError } from "../problem/error.ts";
import { HEURISTICS_FOLDER } from "./contract.ts";
import { plainLine } from "./fault.ts";
import { checkParameters, type Parameters } from "./parameters.ts";

/** A ruin heuristic as plain data, so that it can be stored and sent. */
export interface Heuristic {
  /** What messages call it: a built-in name, a path, or any label. */
  name: string;
  /** TypeScript. */
  source: string;
  /** Values that replace those of the file's exported parameters. */
  parameters?: Parameters;
}

const LARGEST_FILE_BYTES = 1024 * 1024;

export function builtInNames(): string[] {
  return readdirSync(HEURISTICS_FOLDER)
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts"))
    .map((file) => file.slice(0, -".ts".length))
    .sort();
}

/** Reads a built-in heuristic, or else a file, and checks that it has each of `parameters`. Runs none of its code. */
export function loadHeuristic(nameOrFile: string, parameters: Parameters = {}): Heuristic {
  const source = builtInNames().includes(nameOrFile)
    ? readFileSync(new URL(`${nameOrFile}.ts`, HEURISTICS_FOLDER), "utf8")
    : readSource(nameOrFile);
  const heuristic = { name: nameOrFile, source, parameters };
  checkParameters(heuristic);
  return heuristic;
}

function readSource(file: string): string {
  const refuse = (reason: string): AilsError =>
    new AilsError("BAD_HEURISTIC", `${file}: ${reason}`, { file, option: "heuristic" });
  let bytes: Buffer;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw refuse("a heuristic must be a file.");
    if (stats.size > LARGEST_FILE_BYTES) throw refuse("a heuristic file can hold at most 1 MB.");
    bytes = readFileSync(file);
  } catch (error) {
    if (error instanceof AilsError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT") throw refuse(`cannot read the heuristic (${message}).`);
    throw refuse(`no such heuristic. Give a TypeScript file, or one of ${builtInNames().join(", ")}.`);
  }
  return decodeSource(bytes);
}

/** The first paragraph of the file's leading comment, as one line. Empty if there is none. */
export function describeHeuristic(source: string): string {
  const start = source.replace(/^[ \t]*(?:import\b[^\n]*|\/\/[ \t]*@contract\b[^\n]*)/gm, "").trimStart();
  const comment = /^\/\*+([\s\S]*?)\*\//.exec(start)?.[1] ?? /^(?:[ \t]*\/\/[^\n]*\n?)+/.exec(start)?.[0] ?? "";
  const text = comment.replace(/^[ \t]*(?:\*|\/\/+)/gm, "").trim();
  return plainLine(text.split(/\n[ \t\r]*\n/)[0] ?? "");
}
