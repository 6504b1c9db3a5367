import { readdir, stat } from "node:fs/promises";
import { basename, delimiter, join } from "node:path";
import { PROBLEM_EXTENSIONS } from "../formats/read-problem.ts";
import { AilsError } from "../problem/error.ts";
import { show } from "../problem/show.ts";
import { plainName } from "../problem/unsupported.ts";
import { BUNDLED_FOLDER, CATALOG_FILE, catalog, entryNamed } from "./catalog.ts";
import { cachedFile, cacheFolder } from "./download.ts";
import { BUNDLED, DEFAULT_INSTANCE, NAMED_SETS } from "./names.ts";

const MOST_SUGGESTIONS = 4;

function inNaturalOrder(first: string, second: string): number {
  const key = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  return key(first) < key(second) ? -1 : Number(key(first) > key(second));
}

/** Files in a folder and below it, the shallow ones first. Hidden entries and links to folders are passed over. */
export async function* filesUnder(folder: string, depth = Infinity): AsyncGenerator<string> {
  const found = await readdir(folder || ".", { withFileTypes: true }).catch(() => []);
  const entries = found
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((first, second) => inNaturalOrder(first.name, second.name));
  for (const entry of entries) if (!entry.isDirectory()) yield join(folder, entry.name);
  if (depth <= 1) return;
  for (const entry of entries) if (entry.isDirectory()) yield* filesUnder(join(folder, entry.name), depth - 1);
}

function userFolders(): string[] {
  return (process.env.AILS_INSTANCES ?? "").split(delimiter).filter((folder) => folder !== "");
}

async function findByName(name: string, folders: string[]): Promise<string | undefined> {
  const wanted = PROBLEM_EXTENSIONS.map((extension) =>
    name.toLowerCase().endsWith(extension) ? name.toLowerCase() : name.toLowerCase() + extension,
  );
  for (const folder of folders) {
    // A plan often lies beside its instance under the same name, so the order of extensions decides.
    let best: { file: string; rank: number } | undefined;
    for await (const file of filesUnder(folder)) {
      const rank = basename(file) === CATALOG_FILE ? -1 : wanted.indexOf(basename(file).toLowerCase());
      if (rank === 0) return file;
      if (rank > 0 && rank < (best?.rank ?? Infinity)) best = { file, rank };
    }
    if (best) return best.file;
  }
  return undefined;
}

/** The file for a path or a name, if there is one without a download. A catalog instance's cached file is not looked at. */
export async function findLocally(pathOrName: string): Promise<string | undefined> {
  const status = await stat(pathOrName).catch(() => undefined);
  if (status && !status.isDirectory()) return pathOrName;
  if (basename(pathOrName) !== pathOrName) return undefined;
  return findByName(pathOrName, [...userFolders(), BUNDLED_FOLDER, ...(entryNamed(pathOrName) ? [] : [cacheFolder()])]);
}

/** The file for a path or a name, downloaded if need be. */
export async function locate(pathOrName: string, onDownload?: (address: string) => void): Promise<string> {
  const file = await findLocally(pathOrName);
  if (file !== undefined) return file;
  const entry = entryNamed(pathOrName);
  if (!entry) throw await notFound(pathOrName);
  return cachedFile(entry, onDownload);
}

export async function notFound(pathOrName: string): Promise<AilsError> {
  const refusal = (message: string): AilsError => new AilsError("BAD_INPUT", message, { file: pathOrName });
  const status = await stat(pathOrName).catch(() => undefined);
  if (status) return refusal(`${pathOrName} is a folder. Name one instance file.`);
  if (/[\\/.]/.test(pathOrName)) return refusal(`Cannot read ${pathOrName}: no such file.`);
  if (
    catalog().some(({ set }) => set.toLowerCase() === pathOrName.toLowerCase()) ||
    Object.hasOwn(NAMED_SETS, pathOrName)
  ) {
    return refusal(
      `${pathOrName} is a set. Name one of its instances, which this lists: ails fetch --list ${pathOrName}`,
    );
  }
  const names = [...Object.keys(BUNDLED), ...catalog().map((entry) => entry.name)];
  const wanted = plainName(pathOrName);
  let similar: string[] = [];
  for (let length = Math.min(wanted.length, 20); length >= 3 && similar.length === 0; length--) {
    similar = names.filter((name) => plainName(name).startsWith(wanted.slice(0, length)));
  }
  const advice =
    similar.length > 0
      ? `Did you mean ${similar.slice(0, MOST_SUGGESTIONS).join(", ")}?`
      : `Try ${DEFAULT_INSTANCE}, or see the names with: ails fetch --list`;
  return refusal(`${show(pathOrName)} is neither a file nor the name of an instance. ${advice}`);
}
