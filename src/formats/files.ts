import { randomBytes } from "node:crypto";
import { access, constants, mkdir, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { AilsError } from "../problem/error.ts";

const BATCH_LENGTH = 65_536;

const STANDARD_STREAMS = new Map<string, "stdout" | "stderr">([
  ["/dev/stdout", "stdout"],
  ["/dev/fd/1", "stdout"],
  ["/dev/stderr", "stderr"],
  ["/dev/fd/2", "stderr"],
]);

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

export function fileErrorReason(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return REASONS[code ?? ""] ?? message;
}

/** Source code or a reply, without its byte-order mark. Windows PowerShell's `>` writes UTF-16. */
export function decodeSource(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

function temporaryBeside(file: string): string {
  return join(dirname(file), `.ails-${randomBytes(6).toString("hex")}.tmp`);
}

/** Each piece would otherwise cost a call to the system. */
export function* inBatches(pieces: Iterable<string>): Iterable<string> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}

/** Writes the whole file or leaves the old one as it was, whenever the process dies. Links are followed. */
export async function writeAtomically(file: string, content: string | Uint8Array | Iterable<string>): Promise<void> {
  const data = typeof content === "string" || content instanceof Uint8Array ? content : inBatches(content);
  // These may be links to the very file that the shell has opened for this process.
  const stream = STANDARD_STREAMS.get(file);
  if (stream) {
    for (const piece of typeof data === "string" || data instanceof Uint8Array ? [data] : data)
      process[stream].write(piece);
    return;
  }
  const target = await realpath(file).catch(() => file);
  const temporary = temporaryBeside(target);
  try {
    const existing = await stat(file).catch(() => undefined);
    // Renaming onto a device or a pipe would replace it.
    if (existing && !existing.isFile()) return await writeFile(file, data);
    const handle = await open(temporary, "wx", existing?.mode);
    try {
      await writeFile(handle, data);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (cause) {
    await rm(temporary, { force: true }).catch(() => {});
    throw new AilsError("OUTSIDE_FAILURE", `Cannot write ${file}: ${fileErrorReason(cause)}.`, { file }, { cause });
  }
}

/** Fails now, with BAD_OPTION, if `writeAtomically` would fail later. Leaves nothing behind. */
export async function assertWritable(file: string): Promise<void> {
  if (STANDARD_STREAMS.has(file)) return;
  try {
    const existing = await stat(file).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
    });
    if (existing?.isDirectory() || /[\\/]$|^$/.test(file)) throw new Error(REASONS.EISDIR);
    if (existing) await access(file, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const temporary = temporaryBeside(await realpath(file).catch(() => file));
    await writeFile(temporary, "", { flag: "wx" });
    await rm(temporary);
  } catch (cause) {
    throw new AilsError("BAD_OPTION", `Cannot write ${file}: ${fileErrorReason(cause)}.`, { file }, { cause });
  }
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((cause: unknown) => {
    const message = `Cannot create the folder ${folder}: ${fileErrorReason(cause)}.`;
    throw new AilsError("OUTSIDE_FAILURE", message, { file: folder }, { cause });
  });
}
