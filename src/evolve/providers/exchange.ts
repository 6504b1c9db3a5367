import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { decodeSource, makeFolder, writeAtomically } from "../../formats/files.ts";
import { AilsError } from "../../problem/error.ts";
import { hasOpenFence } from "../reply.ts";
import { type AskContext, estimateUsage, type Provider, type Question, type Reply } from "./provider.ts";

const POLL_MILLISECONDS = 200;
/** A reply may be written in pieces, so it counts only once it has stayed the same for so many polls. */
const QUIET_POLLS = 3;
/** One that stops before its code or its verdict is probably still being written, and is given longer. */
const QUIET_POLLS_WHEN_UNFINISHED = 25;

/** Writes `ID.prompt.md` in a folder and waits for `ID.reply.md`. */
export class ExchangeProvider implements Provider {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  async ask({ id, prompt }: Question, { windDown }: AskContext): Promise<Reply> {
    // The hash keeps a reply left over from another run from answering a different prompt.
    const stem = join(this.#folder, `${id}-${createHash("sha256").update(prompt).digest("hex").slice(0, 8)}`);
    await makeFolder(this.#folder);
    await writeAtomically(`${stem}.prompt.md`, prompt);
    let text = "";
    let quiet = 0;
    while (text.trim() === "" || quiet < (looksFinished(text) ? QUIET_POLLS : QUIET_POLLS_WHEN_UNFINISHED)) {
      await sleep(POLL_MILLISECONDS, undefined, { signal: windDown });
      const latest = readReply(`${stem}.reply.md`);
      quiet = latest === text ? quiet + 1 : 0;
      text = latest;
    }
    return { text, usage: estimateUsage(prompt, text) };
  }
}

function looksFinished(text: string): boolean {
  return /```|~~~|verdict/i.test(text) && !hasOpenFence(text);
}

function readReply(file: string): string {
  try {
    return decodeSource(readFileSync(file));
  } catch (cause) {
    // Windows reports a file that its writer still holds as busy.
    if (["ENOENT", "EBUSY"].includes((cause as NodeJS.ErrnoException).code ?? "")) return "";
    throw new AilsError("OUTSIDE_FAILURE", `Cannot read ${file}: ${(cause as Error).message}`, { file }, { cause });
  }
}
