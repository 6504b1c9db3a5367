import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { AilsError } from "../problem/error.ts";
import { show } from "../problem/show.ts";
import { fileErrorReason } from "./files.ts";
import { lineError } from "./source.ts";

const MEGABYTE = 1_000_000;
/** For VRPLIB files, which are read as bytes. */
export const MAX_FILE_BYTES = 2000 * MEGABYTE;
/** For every file that has to become one string. */
export const MAX_TEXT_BYTES = 400 * MEGABYTE;

const SAMPLE_BYTES = MEGABYTE;

const BINARY_SIGNATURES: [hex: string, advice: string][] = [
  ["504b0304", "It is a spreadsheet workbook or a zip archive. Save the sheet as CSV."],
  ["d0cf11e0", "It is a spreadsheet workbook. Save the sheet as CSV."],
  ["1f8b", "It is compressed with gzip. Unpack it first."],
  ["fffe0000", "It is in UTF-32. Save it as UTF-8."],
  ["0000feff", "It is in UTF-32. Save it as UTF-8."],
];

export interface Utf8Text {
  bytes: Buffer;
  /** Set when the encoding was a guess. */
  note?: string;
  /** A word that shows the guess to be wrong. Numbers are right all the same. */
  garbled?: string;
}

function assertFileSize(size: number, limit: number): void {
  if (size > limit) throw lineError(undefined, `The file is larger than the limit of ${limit / MEGABYTE} MB.`);
}

/** Reads a file or a pipe, up to a limit. */
export async function readBytes(file: string, limit: number): Promise<Buffer> {
  try {
    const status = await stat(file);
    assertFileSize(status.size, limit);
    if (status.isFile()) return await readFile(file);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of createReadStream(file)) {
      size += chunk.length;
      assertFileSize(size, Math.min(limit, MAX_TEXT_BYTES));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    if (cause instanceof AilsError) throw cause;
    throw new AilsError("BAD_INPUT", `Cannot read ${file}: ${fileErrorReason(cause)}.`, { file }, { cause });
  }
}

/** The one place that knows encodings. The result has no byte-order mark. */
export function toUtf8(raw: Buffer, encoding?: string): Utf8Text {
  const signature = raw.toString("hex", 0, 4);
  const binary = BINARY_SIGNATURES.find(([hex]) => signature.startsWith(hex));
  if (binary) throw lineError(undefined, `This is not a text file that can be read. ${binary[1]}`);
  const marked = signature.startsWith("efbbbf") ? "utf-8" : utf16Order(raw);
  const known = marked ?? encoding ?? (isUtf8(raw) ? "utf-8" : undefined);
  const text = known ? { bytes: known === "utf-8" ? raw : decode(raw, known) } : guessEncoding(raw);
  while (text.bytes.toString("hex", 0, 3) === "efbbbf") text.bytes = text.bytes.subarray(3);
  if (text.bytes.subarray(0, 4096).includes(0)) throw lineError(undefined, "This is not text: it holds zero bytes.");
  return text;
}

function guessEncoding(raw: Buffer): Utf8Text {
  const sample = raw.toString("utf8", 0, SAMPLE_BYTES);
  const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  if (count(/[^\p{ASCII}\ufffd]/gu) > count(/\ufffd/g)) {
    return { bytes: Buffer.from(toText(raw)), note: "Encoding: UTF-8 with stray bytes, each now shown as \ufffd" };
  }
  const bytes = decode(raw, "windows-1252");
  const note = "Encoding: not UTF-8, so read as Windows-1252. If names look wrong, give --encoding.";
  // No Western word has so many accented letters in a row.
  return { bytes, note, garbled: /[^\p{ASCII}\s]{4,}/u.exec(bytes.toString("utf8", 0, SAMPLE_BYTES))?.[0] };
}

/** By the byte-order mark, or else by the zero half of each Latin letter. */
function utf16Order(raw: Buffer): string | undefined {
  const [first, second, third, fourth] = raw;
  if ((first === 0xff && second === 0xfe) || (first && !second && third && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (!first && second && !third && fourth)) return "utf-16be";
  return undefined;
}

function decode(raw: Buffer, encoding: string): Buffer {
  assertFileSize(raw.length, MAX_TEXT_BYTES);
  try {
    const decoder = new TextDecoder(encoding);
    // Without `stream`, some Node releases decode Windows-1252 as Latin-1, and lose the euro sign and curly quotes.
    return Buffer.from(decoder.decode(raw, { stream: true }) + decoder.decode());
  } catch {
    const message = `The encoding ${show(encoding)} is not known. Try windows-1250, windows-1251 or shift_jis.`;
    throw new AilsError("BAD_OPTION", message, { option: "encoding" });
  }
}

/** UTF-8 as a string, with "\n" for every kind of line break and without the end-of-file mark of DOS. */
export function toText(bytes: Buffer): string {
  assertFileSize(bytes.length, MAX_TEXT_BYTES);
  const end = bytes.at(-1) === 0x1a ? bytes.length - 1 : bytes.length;
  return bytes.toString("utf8", 0, end).replace(/\r\r\n|\r\n?/g, "\n");
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
