import { show } from "../problem/show.ts";
import { lineError } from "./source.ts";

const [LINE_FEED, RETURN, SPACE, HASH, MINUS, POINT, ZERO] = [10, 13, 32, 35, 45, 46, 48];
/** Up to this many digits, one division gives the correctly rounded double. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));
/** Nothing meaningful is longer, and a line of any length must not become a string. */
const LONGEST_TEXT = 4096;
const LONGEST_NUMBER = 400;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const NO_ROAD = /^(\+?inf(inity)?|null|none)$/i;

/** A number in plain or scientific notation, or else NaN. */
export function parseDecimal(text: string): number {
  const plain = text.replace("\u2212", "-");
  return plain.length <= LONGEST_NUMBER && DECIMAL.test(plain) ? Number(plain) : Number.NaN;
}

/** Walks UTF-8 bytes. Numbers are read without making strings, which is what keeps large files fast. */
export class Scanner {
  line = 1;
  private position = 0;
  private readonly bytes: Buffer;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** Skips blanks and comments up to the next word on this line. False if there is none. */
  nextOnLine(): boolean {
    const { bytes } = this;
    while (this.position < bytes.length) {
      const byte = bytes[this.position];
      if (byte === LINE_FEED || byte === RETURN) return false;
      if (byte === HASH) this.skipToLineEnd();
      else if (byte <= SPACE) this.position++;
      else if (this.isNoBreakSpace(this.position)) this.position += 2;
      else return true;
    }
    return false;
  }

  /** Skips to the next word on any line. False at the end of the file. */
  next(): boolean {
    while (!this.nextOnLine()) {
      if (this.remaining <= 0) return false;
      if (this.bytes[this.position] === LINE_FEED || this.bytes[this.position + 1] !== LINE_FEED) this.line++;
      this.position++;
    }
    return true;
  }

  /** Skips to the next word. False if that is a keyword, or the file ends. */
  nextValue(): boolean {
    if (!this.next()) return false;
    const letter = this.bytes[this.position] | 0x20;
    if (letter < 0x61 || letter > 0x7a) return true;
    const word = this.word();
    return NO_ROAD.test(word) || word.toLowerCase() === "nan";
  }

  /** Reads the letters and underscores here, then any colon or equals sign. */
  keyword(): string {
    const [keyword] = /^\w*/.exec(this.word()) as RegExpExecArray;
    if (keyword === "")
      throw lineError(this.line, `Expected a keyword such as DIMENSION, but found ${show(this.word())}.`);
    this.position += keyword.length;
    if (this.nextOnLine() && ":=".includes(String.fromCharCode(this.bytes[this.position]))) this.position++;
    return keyword.toUpperCase();
  }

  restOfLine(): string {
    const start = this.position;
    this.skipToLineEnd();
    return this.bytes.toString("utf8", start, Math.min(this.position, start + LONGEST_TEXT)).trim();
  }

  /** Reads the word here. "inf" and "null" give Infinity, and "nan" gives NaN. */
  number(section: string): number {
    const { bytes } = this;
    let position = this.position;
    const negative = bytes[position] === MINUS;
    if (negative) position++;
    let value = 0;
    let digits = 0;
    let point = -1;
    for (; position < bytes.length; position++) {
      const digit = bytes[position] - ZERO;
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
        digits++;
      } else if (bytes[position] === POINT && point < 0) point = digits;
      else break;
    }
    const ended = position === bytes.length || bytes[position] <= SPACE;
    if (!ended || digits === 0 || digits > EXACT_DIGITS) return this.unusualNumber(section);
    this.position = position;
    if (point >= 0) value /= POWERS_OF_TEN[digits - point];
    return negative ? -value : value;
  }

  private unusualNumber(section: string): number {
    const word = this.word();
    const value = NO_ROAD.test(word) ? Infinity : parseDecimal(word);
    if (Number.isNaN(value) && word.toLowerCase() !== "nan") {
      const advice = word.includes(",") ? " Use a decimal point, and spaces between numbers." : "";
      throw lineError(this.line, `${show(word)} in ${section} is not a number.${advice}`);
    }
    this.position += Buffer.byteLength(word);
    return value;
  }

  private word(): string {
    const limit = Math.min(this.bytes.length, this.position + LONGEST_TEXT);
    let end = this.position;
    while (end < limit && this.bytes[end] > SPACE && !this.isNoBreakSpace(end)) end++;
    return this.bytes.toString("utf8", this.position, end);
  }

  private isNoBreakSpace(position: number): boolean {
    return this.bytes[position] === 0xc2 && this.bytes[position + 1] === 0xa0;
  }

  private skipToLineEnd(): void {
    const { bytes } = this;
    while (this.position < bytes.length && bytes[this.position] !== LINE_FEED && bytes[this.position] !== RETURN) {
      this.position++;
    }
  }
}
