import { appendFileSync, closeSync, existsSync, fdatasyncSync, openSync, readFileSync, truncateSync } from "node:fs";
import { AilsError } from "../problem/error.ts";

const NEWLINE = 10;
/** Waiting for the disk after each line would hold a coordinator to the disk's pace. */
const FLUSH_MILLISECONDS = 1000;

export interface JournalContents<Entry> {
  entries: Entry[];
  /** Bytes of whole lines. What follows is a line that its writer did not finish. */
  length: number;
}

/** Reads one JSON value a line. An entry exists once its newline does, so a half-written last line is left out. */
export function readJournal<Entry>(path: string, parse: (value: unknown) => Entry): JournalContents<Entry> {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  const entries: Entry[] = [];
  let start = 0;
  for (let line = 1, end = bytes.indexOf(NEWLINE); end >= 0; line++, end = bytes.indexOf(NEWLINE, start)) {
    const text = bytes.toString("utf8", start, end);
    try {
      if (text.trim() !== "") entries.push(parse(JSON.parse(text)));
    } catch (cause) {
      const message = `${path} line ${line} is damaged. Delete that line to go on without it.`;
      throw new AilsError("BAD_INPUT", message, { file: path, line }, { cause });
    }
    start = end + 1;
  }
  return { entries, length: start };
}

/** Appends to a journal whose first `length` bytes are whole lines. The caller holds the folder's lock. */
export class JournalWriter<Entry> {
  readonly #path: string;
  #descriptor: number | undefined;
  #length: number;
  #flushedAt = -Infinity;

  constructor(path: string, length: number) {
    this.#path = path;
    this.#descriptor = openSync(path, "a");
    this.#length = length;
    truncateSync(path, length);
  }

  /** Once this returns, the entry outlives the process. A power cut may still take the latest entries of a burst. */
  append(entry: Entry): void {
    if (this.#descriptor === undefined) throw new AilsError("INTERNAL", `${this.#path} is closed.`);
    const line = Buffer.from(`${JSON.stringify(entry)}\n`);
    try {
      appendFileSync(this.#descriptor, line);
      if (performance.now() - this.#flushedAt >= FLUSH_MILLISECONDS) {
        fdatasyncSync(this.#descriptor);
        this.#flushedAt = performance.now();
      }
      this.#length += line.length;
    } catch (cause) {
      // A full disk leaves part of a line, which would spoil the next entry too.
      if (existsSync(this.#path)) truncateSync(this.#path, this.#length);
      const message = `Cannot write ${this.#path}: ${(cause as Error).message}. Earlier entries are safe: use --resume.`;
      throw new AilsError("OUTSIDE_FAILURE", message, { file: this.#path }, { cause });
    }
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}
