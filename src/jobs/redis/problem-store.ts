import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import type { NativeProblem } from "../../solver/native.ts";
import { hashPieces, problemFromPieces, problemPieces } from "../problem-bytes.ts";
import { KEEP_SECONDS, KEYS } from "./protocol.ts";

/** Jobs come instance by instance, so a worker needs few at a time. */
const HELD_PROBLEMS = 8;

/** Carries problems through Redis under their content hash. */
export class ProblemStore {
  readonly #client: Redis;
  readonly #uploads = new Map<string, Promise<void>>();
  readonly #held = new Map<string, Promise<NativeProblem | undefined>>();

  constructor(client: Redis) {
    this.#client = client;
  }

  /** Sends the problem unless Redis has it. */
  offer(hash: string, problem: NativeProblem): Promise<void> {
    const upload = this.#uploads.get(hash) ?? this.#upload(hash, problem).finally(() => this.#uploads.delete(hash));
    this.#uploads.set(hash, upload);
    return upload;
  }

  /** Undefined when Redis has lost or damaged it. The coordinator then sends it again. */
  async fetch(hash: string): Promise<NativeProblem | undefined> {
    const download = this.#held.get(hash) ?? this.#download(hash).catch(() => undefined);
    this.#held.delete(hash);
    this.#held.set(hash, download);
    const [oldest] = this.#held.keys();
    if (this.#held.size > HELD_PROBLEMS) this.#held.delete(oldest);
    const problem = await download;
    if (problem === undefined) this.#held.delete(hash);
    return problem;
  }

  async #upload(hash: string, problem: NativeProblem): Promise<void> {
    if (await this.#client.expire(KEYS.problem(hash), KEEP_SECONDS)) return;
    // No worker may see a part of it.
    const draft = KEYS.problem(`draft-${randomUUID()}`);
    for (const piece of problemPieces(problem)) {
      await Promise.all([this.#client.rpush(draft, piece), this.#client.expire(draft, KEEP_SECONDS)]);
    }
    await this.#client.rename(draft, KEYS.problem(hash));
  }

  async #download(hash: string): Promise<NativeProblem | undefined> {
    const key = KEYS.problem(hash);
    const pieces: Buffer[] = [];
    // Piece by piece, so that a large matrix does not hold up the commands that keep this worker's jobs its own.
    for (let piece = await this.#client.lindexBuffer(key, 0); piece; ) {
      piece = await this.#client.lindexBuffer(key, pieces.push(piece));
    }
    if (hashPieces(pieces) === hash) return problemFromPieces(pieces);
    if (pieces.length > 0) await this.#client.del(key);
    return undefined;
  }
}
