import { printable } from "./terminal.ts";

/** The part of `process.stderr` that a bar uses. */
export interface ProgressStream {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const BAR_WIDTH = 24;
const NARROWEST_BAR = 6;
const ERASE_REST_OF_LINE = "\x1b[K";
const REDRAW_MILLISECONDS = 50;

/** In a log, the pause between lines doubles from the first to the last of these, so that long runs stay readable. */
const FIRST_PAUSE_MILLISECONDS = 1000;
const LONGEST_PAUSE_MILLISECONDS = 60_000;

/** Progress on stderr: one line redrawn in place on a terminal, and occasional lines anywhere else. */
export class ProgressBar {
  readonly #stream: ProgressStream;
  readonly #isLive: boolean;
  #pause: number;
  #nextAt: number;
  #shown = "";

  constructor(stream: ProgressStream = process.stderr) {
    this.#stream = stream;
    this.#isLive = stream.isTTY === true && process.env.TERM !== "dumb";
    this.#pause = this.#isLive ? REDRAW_MILLISECONDS : FIRST_PAUSE_MILLISECONDS;
    this.#nextAt = this.#isLive ? 0 : performance.now() + this.#pause;
  }

  /** `share` is how much is done, from 0 to 1. Call it as often as you like: it limits its own output. */
  update(share: number, text: string): void {
    const now = performance.now();
    if (now < this.#nextAt) return;
    const done = Math.min(Math.max(share || 0, 0), 1);
    const line = `${String(Math.floor(done * 100)).padStart(3)}%  ${printable(text).replaceAll("\n", " ")}`;
    if (this.#isLive) {
      this.#shown = this.#withBar(done, line);
      this.#stream.write(`\r${this.#shown}${ERASE_REST_OF_LINE}`);
    } else {
      this.#stream.write(`${line}\n`);
      this.#pause = Math.min(2 * this.#pause, LONGEST_PAUSE_MILLISECONDS);
    }
    this.#nextAt = now + this.#pause;
  }

  /** Prints a line that stays, above the bar. */
  log(text: string): void {
    const erase = this.#shown ? `\r${ERASE_REST_OF_LINE}` : "";
    this.#stream.write(`${erase}${printable(text)}\n${this.#shown}`);
  }

  /** Takes the bar off the screen. Call it before printing results, also after an error. */
  finish(): void {
    if (this.#shown) this.#stream.write(`\r${ERASE_REST_OF_LINE}`);
    this.#shown = "";
  }

  /** A line that wrapped could not be redrawn, so the bar shrinks first and then the text is cut. */
  #withBar(done: number, line: string): string {
    const room = (this.#stream.columns || 80) - 1;
    const width = Math.min(BAR_WIDTH, room - line.length - 1);
    if (width < NARROWEST_BAR) return line.slice(0, room);
    const filled = Math.round(done * width);
    return `${"█".repeat(filled)}${"░".repeat(width - filled)} ${line}`;
  }
}
