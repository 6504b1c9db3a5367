import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, resolve } from "node:path";
import type { JobBudget } from "../jobs/job.ts";
import { AilsError } from "../problem/error.ts";
import { show } from "../problem/show.ts";
import type { OutsideContender } from "./format.ts";

const PLACEHOLDERS = ["instance", "seconds", "iterations", "seed", "threads", "out"] as const;
const PLACEHOLDER = /\{(\w+)\}/g;

export type Placeholder = (typeof PLACEHOLDERS)[number];

const badTemplate = (message: string): AilsError => new AilsError("BAD_OPTION", message, { option: "solver" });

/** Spaces part words and quotes join them. Nothing else is special, so a Windows path keeps its backslashes. */
function splitWords(text: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;
  if (text.replace(word, "").trim() !== "") throw badTemplate(`--solver ${show(text)} has a quote that is not closed.`);
  return (text.match(word) ?? []).map((quoted) => quoted.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** Reads `[NAME=]PROGRAM ARGUMENT…`. */
export function parseTemplate(text: string): OutsideContender {
  const [start = "", name] = /^\s*([\w.+-]+)=/.exec(text) ?? [];
  const command = splitWords(text.slice(start.length));
  for (const [whole, key] of command.join(" ").matchAll(PLACEHOLDER)) {
    if (PLACEHOLDERS.some((known) => known === key)) continue;
    throw badTemplate(`--solver has no placeholder ${whole}. It has {${PLACEHOLDERS.join("}, {")}}.`);
  }
  const contender = { name: name ?? basename(command[0] ?? ""), command, folder: process.cwd() };
  if (!usesPlaceholder(contender, "instance")) {
    throw badTemplate("--solver needs {instance}, as in --solver 'rival=./solve {instance} {seconds} {seed} {out}'.");
  }
  return contender;
}

export function usesPlaceholder({ command }: OutsideContender, key: Placeholder): boolean {
  return command.some((word) => word.includes(`{${key}}`));
}

/** A value stays inside its word, whatever it holds. */
export function fillTemplate(
  { command }: OutsideContender,
  values: Partial<Record<Placeholder, string | number>>,
): string[] {
  return command.map((word) => word.replace(PLACEHOLDER, (_, key: Placeholder) => String(values[key])));
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Refuses, before any run, a program that is not there or a placeholder that will have no value. */
export function checkTemplate(contender: OutsideContender, budget: JobBudget): void {
  const [program] = contender.command;
  const folders = program === basename(program) ? (process.env.PATH ?? "").split(delimiter) : ["."];
  const paths = folders.map((folder) => resolve(contender.folder, folder, program));
  if (!paths.some((path) => isProgram(path) || isProgram(`${path}.exe`))) {
    throw badTemplate(`--solver: ${show(program)} is not a program that can be run. Check its path and permissions.`);
  }
  if (usesPlaceholder(contender, "seconds") && !budget.seconds)
    throw badTemplate("{seconds} in --solver needs --time.");
  if (usesPlaceholder(contender, "iterations") && budget.iterations === undefined) {
    throw badTemplate("{iterations} in --solver needs --iterations.");
  }
}
