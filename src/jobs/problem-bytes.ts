import { createHash } from "node:crypto";
import type { NativeProblem } from "../solver/native.ts";

/** Far below the 512 MB that Redis takes as one value, which a large matrix would pass. */
const PIECE_BYTES = 8 * 1024 * 1024;

const byName = ([first]: [string, unknown], [second]: [string, unknown]): number => (first < second ? -1 : 1);

/** A problem as pieces: a JSON header, then the bytes of each array, which are not copied. */
export function problemPieces(problem: NativeProblem): Buffer[] {
  const fields = Object.entries(problem).sort(byName);
  const arrays = fields.filter((field): field is [string, Float64Array] => field[1] instanceof Float64Array);
  const header = {
    values: Object.fromEntries(fields.filter(([, value]) => !(value instanceof Float64Array))),
    lengths: arrays.map(([name, array]) => [name, array.length]),
  };
  const pieces: Buffer[] = [Buffer.from(JSON.stringify(header))];
  for (const [, { buffer, byteOffset, byteLength }] of arrays) {
    for (let at = 0; at < byteLength; at += PIECE_BYTES) {
      pieces.push(Buffer.from(buffer, byteOffset + at, Math.min(PIECE_BYTES, byteLength - at)));
    }
  }
  return pieces;
}

/** Undoes `problemPieces`. */
export function problemFromPieces([header, ...pieces]: Buffer[]): NativeProblem {
  const { values, lengths } = JSON.parse(header.toString()) as { values: object; lengths: [string, number][] };
  const arrays = lengths.map(([name, length]) => {
    const array = new Float64Array(length);
    const bytes = new Uint8Array(array.buffer);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) pieces.shift()?.copy(bytes, at);
    return [name, array];
  });
  return { ...values, ...Object.fromEntries(arrays) };
}

export function hashPieces(pieces: readonly Buffer[]): string {
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

/** Names a problem by all that the search sees of it. */
export function hashProblem(problem: NativeProblem): string {
  return hashPieces(problemPieces(problem));
}
