import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { makeFolder, writeAtomically } from "../formats/files.ts";
import { AilsError } from "../problem/error.ts";
import type { CatalogEntry } from "./catalog.ts";
import { DEFAULT_INSTANCE } from "./names.ts";

const HOST = "https://raw.githubusercontent.com";
const PYVRP = "PyVRP/Instances/1445e12e99fc8c252994e45c902ed61db645fa58";
const CVRPLIB = "vidalt/CVRPLIB/34985dd200238b69b8eb18abb8e4b0f6fd8b9257";
const FOLDERS: Record<string, string> = {
  X: `${PYVRP}/CVRP`,
  AGS: `${PYVRP}/CVRP/XXL`,
  CMT: "vinymax10/AILS-CVRP/e631331c76f001e652af9895e27f0fd8da8698c0/data",
  XL: "cvrp-challenge/core/c0083ebb6a5395b005149b0c9e08c2617528bf0f/instances/challenge-instances",
  Italy: "acco93/filo2/ffee4ce1b445ef60acac507dbd11116a200d92d7/instances/I",
};
/** A slow line may take as long as it needs, but a silent one is given up. */
const SILENCE_SECONDS = 20;

export function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? join(homedir(), "Library", "Caches") : join(homedir(), ".cache");
  return join(XDG_CACHE_HOME || (process.platform === "win32" && LOCALAPPDATA) || usual, "ails-ahd", "instances");
}

function addressOf({ set, name }: CatalogEntry): string {
  const host = (process.env.AILS_MIRROR || HOST).replace(/\/+$/, "");
  return `${host}/${FOLDERS[set] ?? `${CVRPLIB}/${set}/Instances`}/${name}.vrp`;
}

function isIntact(bytes: Uint8Array, entry: CatalogEntry): boolean {
  return createHash("sha256").update(bytes).digest("hex") === entry.sha256;
}

/** The entry's file in the cache, downloaded first if it is missing or damaged. Only a verified file is ever stored. */
export async function cachedFile(entry: CatalogEntry, onDownload?: (address: string) => void): Promise<string> {
  const file = join(cacheFolder(), `${entry.name}.vrp`);
  const cached = await readFile(file).catch(() => undefined);
  if (cached && isIntact(cached, entry)) return file;
  const address = addressOf(entry);
  onDownload?.(address);
  const bytes = await download(address, entry).catch((cause: Error) => {
    const reason = cause.cause instanceof Error ? cause.cause.message || cause.message : cause.message;
    const message =
      `Cannot download ${entry.name} from ${address}: ${reason}.\n` +
      `Get that file another way and put it at ${file}, or in a folder that AILS_INSTANCES names.\n` +
      `To try an instance that needs no download: ails solve ${DEFAULT_INSTANCE}`;
    throw new AilsError("OUTSIDE_FAILURE", message, {}, { cause });
  });
  await makeFolder(cacheFolder());
  await writeAtomically(file, bytes);
  return file;
}

async function download(address: string, entry: CatalogEntry): Promise<Buffer> {
  const controller = new AbortController();
  const giveUp = (): void => controller.abort(new Error(`no answer for ${SILENCE_SECONDS} seconds`));
  const timer = setTimeout(giveUp, SILENCE_SECONDS * 1000);
  const chunks: Uint8Array[] = [];
  let received = 0;
  try {
    const response = await fetch(address, { signal: controller.signal });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    try {
      for await (const chunk of response.body) {
        timer.refresh();
        chunks.push(chunk);
        received += chunk.length;
        if (received > entry.bytes) break;
      }
    } catch {
      throw new Error(`the transfer was cut off after ${received} of ${entry.bytes} bytes`);
    }
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
  const bytes = Buffer.concat(chunks);
  if (isIntact(bytes, entry)) return bytes;
  const short = received < entry.bytes ? `, and has only ${received} of ${entry.bytes} bytes` : "";
  throw new Error(`what arrived fails its SHA-256 checksum${short}`);
}
