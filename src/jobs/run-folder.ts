import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { AilsError } from "../problem/error.ts";
import { isLockFile, lockFolder } from "./folder-lock.ts";
import { JournalWriter, readJournal } from "./journal.ts";

const MANIFEST = "run.json";
const JOURNAL = "journal.jsonl";

/** What one command keeps in its run folders. The parsers throw on a value of the wrong shape, as zod's do. */
export interface RunFormat<Settings, Entry> {
  /** The command's name. */
  kind: string;
  /** Of the settings and the journal together. */
  version: number;
  parseSettings(value: unknown): Settings;
  parseEntry(value: unknown): Entry;
}

export interface RunContents<Settings, Entry> {
  path: string;
  settings: Settings;
  /** The journal, oldest first. */
  entries: readonly Entry[];
}

/** A run folder that this process alone may write until `close`. */
export interface RunFolder<Settings, Entry> extends RunContents<Settings, Entry> {
  /** Writes the entry to the journal, then adds it to `entries`. */
  append(entry: Entry): void;
  close(): void;
}

const manifestSchema = z.object({ kind: z.string(), version: z.int().positive(), settings: z.unknown() });

function readManifest(path: string): z.infer<typeof manifestSchema> {
  const file = join(path, MANIFEST);
  if (!existsSync(file)) {
    const reason = existsSync(path) ? `it has no ${MANIFEST}` : "it does not exist";
    throw new AilsError("BAD_INPUT", `${path} is not a run folder: ${reason}.`, { file: path });
  }
  return parseManifest(file, () => manifestSchema.parse(JSON.parse(readFileSync(file, "utf8"))));
}

function parseManifest<Value>(file: string, parse: () => Value): Value {
  try {
    return parse();
  } catch (cause) {
    const reason = cause instanceof z.ZodError ? z.prettifyError(cause) : (cause as Error).message;
    throw new AilsError("BAD_INPUT", `${file} cannot be read: ${reason}`, { file }, { cause });
  }
}

function readSettings<Settings>(path: string, format: RunFormat<Settings, unknown>): Settings {
  const { kind, version, settings } = readManifest(path);
  if (kind !== format.kind) {
    throw new AilsError("BAD_INPUT", `${path} was made by ails ${kind}, not ails ${format.kind}.`, { file: path });
  }
  if (version > format.version) {
    const message = `${path} has format version ${version}, and this release reads up to ${format.version}. Update ails-ahd.`;
    throw new AilsError("BAD_INPUT", message, { file: path });
  }
  return parseManifest(join(path, MANIFEST), () => format.parseSettings(settings));
}

/** Locks the folder, gets its settings, and opens its journal. */
function open<Settings, Entry>(
  path: string,
  format: RunFormat<Settings, Entry>,
  prepare: () => Settings,
): RunFolder<Settings, Entry> {
  let unlock: (() => void) | undefined;
  try {
    mkdirSync(path, { recursive: true });
    unlock = lockFolder(path);
    const settings = prepare();
    const { entries, length } = readJournal(join(path, JOURNAL), format.parseEntry);
    const writer = new JournalWriter<Entry>(join(path, JOURNAL), length);
    const append = (entry: Entry): void => {
      writer.append(entry);
      entries.push(entry);
    };
    const close = (): void => {
      writer.close();
      unlock?.();
    };
    return { path, settings, entries, append, close };
  } catch (cause) {
    unlock?.();
    if (cause instanceof AilsError) throw cause;
    const message = `Cannot write in ${path}: ${(cause as Error).message}`;
    throw new AilsError("OUTSIDE_FAILURE", message, { file: path }, { cause });
  }
}

/** Throws unless `path` is missing or an empty folder. */
export function requireUnusedFolder(path: string): void {
  if (!existsSync(path) || (statSync(path).isDirectory() && readdirSync(path).every(isLockFile))) return;
  const advice = existsSync(join(path, MANIFEST))
    ? `already holds a run. Continue it with --resume ${path}, or choose another --out`
    : "exists and is not an empty folder. Choose another --out";
  throw new AilsError("BAD_OPTION", `${path} ${advice}.`, { file: path, option: "out" });
}

/** Starts a run in a missing or empty folder. */
export function createRunFolder<Settings, Entry>(
  path: string,
  format: RunFormat<Settings, Entry>,
  settings: Settings,
): RunFolder<Settings, Entry> {
  requireUnusedFolder(path);
  return open(path, format, () => {
    // Another process may have come and gone before the lock was ours.
    requireUnusedFolder(path);
    const draft = join(path, `${MANIFEST}.draft`);
    const manifest = { kind: format.kind, version: format.version, settings };
    writeFileSync(draft, `${JSON.stringify(manifest, null, 2)}\n`, { flush: true });
    renameSync(draft, join(path, MANIFEST));
    return settings;
  });
}

/** Opens a run to continue it, dropping a half-written last line of its journal. */
export function resumeRunFolder<Settings, Entry>(
  path: string,
  format: RunFormat<Settings, Entry>,
): RunFolder<Settings, Entry> {
  const settings = readSettings(path, format);
  return open(path, format, () => settings);
}

/** Reads a run without changing it. Safe while another process is writing it. */
export function readRunFolder<Settings, Entry>(
  path: string,
  format: RunFormat<Settings, Entry>,
): RunContents<Settings, Entry> {
  const settings = readSettings(path, format);
  return { path, settings, entries: readJournal(join(path, JOURNAL), format.parseEntry).entries };
}

/** The command that made a run folder. */
export function runFolderKind(path: string): string {
  return readManifest(path).kind;
}

/** An unused path such as `runs/bench-2026-03-01-093000`, for a run with no `--out`. */
export function defaultRunPath(kind: string): string {
  const stamp = new Date().toISOString().slice(0, 19).replace("T", "-").replaceAll(":", "");
  const base = join("runs", `${kind}-${stamp}`);
  let path = base;
  for (let copy = 2; existsSync(path); copy++) path = `${base}-${copy}`;
  return path;
}
