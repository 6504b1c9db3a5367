import { appendFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { createRunFolder, readRunFolder, resumeRunFolder } from "../../src/jobs/run-folder.ts";
import { temporaryFolder } from "../support/cli.ts";

const format = { kind: "toy", version: 1, parseSettings: z.string().parse, parseEntry: z.string().parse };

function folderWith(...entries: string[]) {
  const folder = createRunFolder(join(temporaryFolder(), "new", "run"), format, "settings");
  entries.forEach(folder.append);
  folder.close();
  return folder.path;
}

test("a journal cut at any byte keeps its whole lines, and takes more", () => {
  const path = folderWith("één", "two\nlines");
  const file = join(path, "journal.jsonl");
  const whole = readFileSync(file);
  for (let length = 0; length < whole.length; length++) {
    writeFileSync(file, whole.subarray(0, length));
    const folder = resumeRunFolder(path, format);
    folder.append("next");
    folder.close();
    expect(readRunFolder(path, format).entries).toEqual(length > whole.indexOf("\n") ? ["één", "next"] : ["next"]);
  }
});

test("damage before the last line is named, and nothing is cut", () => {
  const path = folderWith("one");
  appendFileSync(join(path, "journal.jsonl"), '42\n"three"\n');
  expect(() => resumeRunFolder(path, format)).toThrow(/journal.jsonl line 2 is damaged/);
  expect(readFileSync(join(path, "journal.jsonl"), "utf8")).toBe('"one"\n42\n"three"\n');
  expect(readdirSync(path).sort()).toEqual(["journal.jsonl", "run.json"]);
});

test("neither a run, another folder nor a file is overwritten", () => {
  const path = folderWith("one");
  expect(() => createRunFolder(path, format, "other")).toThrow(/--resume/);
  expect(() => createRunFolder(join(path, ".."), format, "other")).toThrow(/not an empty folder/);
  expect(() => createRunFolder(join(path, "run.json"), format, "other")).toThrow(/not an empty folder/);
  expect(readRunFolder(path, format)).toEqual({ path, settings: "settings", entries: ["one"] });
});

test("a folder has one writer at a time, and any number of readers", () => {
  const first = resumeRunFolder(folderWith("one"), format);
  expect(() => resumeRunFolder(first.path, format)).toThrow(`in use by process ${process.pid}`);
  first.append("two");
  expect(readRunFolder(first.path, format).entries).toEqual(["one", "two"]);
  first.close();
  expect(() => resumeRunFolder(first.path, format).close()).not.toThrow();
});

test("another machine's claim holds until it lapses, and a reused process id holds nothing", () => {
  const path = folderWith();
  const claim = join(path, ".lock-other");
  writeFileSync(claim, JSON.stringify({ host: "elsewhere", pid: 1, birth: "1" }));
  expect(() => resumeRunFolder(path, format)).toThrow(/on elsewhere/);
  utimesSync(claim, 0, 0);
  resumeRunFolder(path, format).close();
  writeFileSync(claim, JSON.stringify({ host: hostname(), pid: process.pid, birth: "earlier" }));
  resumeRunFolder(path, format).close();
  expect(readdirSync(path).sort()).toEqual(["journal.jsonl", "run.json"]);
});

test("a newer version, another kind and a plain folder are refused by name", () => {
  const path = folderWith();
  expect(() => readRunFolder(path, { ...format, kind: "bench" })).toThrow(/made by ails toy, not ails bench/);
  writeFileSync(join(path, "run.json"), JSON.stringify({ kind: "toy", version: 2, settings: {} }));
  expect(() => resumeRunFolder(path, format)).toThrow(/version 2.*Update/);
  expect(() => resumeRunFolder(temporaryFolder(), format)).toThrow(/not a run folder/);
});
