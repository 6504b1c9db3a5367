import { open, stat } from "node:fs/promises";
import { basename, extname, normalize, resolve, sep } from "node:path";
import { PROBLEM_EXTENSIONS } from "../formats/read-problem.ts";
import { AilsError } from "../problem/error.ts";
import { show } from "../problem/show.ts";
import { CATALOG_FILE, catalog, entryNamed } from "./catalog.ts";
import { filesUnder, findLocally, notFound } from "./locate.ts";
import { BUNDLED, NAMED_SETS } from "./names.ts";

/** How the plans that this package writes begin. */
const OWN_PLAN = /^\ufeff?(route,stop,|\{\s*"version")/;

/** Every set's members, by its name. */
export function sets(): Map<string, readonly string[]> {
  const all = new Map(Object.entries(NAMED_SETS));
  for (const { set, name } of catalog()) all.set(set, [...(all.get(set) ?? []), name]);
  return all;
}

/** Expands sets, folders and globs into paths and names for `loadInstance`, each once. Downloads nothing. */
export async function resolveInstances(specs: readonly string[]): Promise<string[]> {
  const instances = new Map<string, string>();
  for (const spec of specs) {
    for (const instance of await expand(spec)) {
      if (!instances.has(resolve(instance))) instances.set(resolve(instance), instance);
    }
  }
  return [...instances.values()];
}

async function expand(spec: string): Promise<readonly string[]> {
  const status = await stat(spec).catch(() => undefined);
  if (status && !status.isDirectory()) return [spec];
  // A folder of results may be named after its set, so one with no instance does not hide the set.
  const inFolder = status ? await problemFiles(filesUnder(spec)) : [];
  const members = [...sets()].find(([name]) => name.toLowerCase() === spec.toLowerCase())?.[1];
  if (members && !inFolder.some((file) => extname(file) === ".vrp")) return members;
  if (inFolder.length > 0) return inFolder;
  const entry = entryNamed(spec);
  if (entry) return [entry.name];
  if (await findLocally(spec)) return [spec];
  if (status) throw new AilsError("BAD_INPUT", `The folder ${spec} has no ${PROBLEM_EXTENSIONS.join(", ")} file.`);
  if (!/[*?]/.test(spec)) throw await notFound(spec);
  const matches = await matchGlob(spec);
  if (matches.length === 0) throw new AilsError("BAD_INPUT", `No file and no instance name matches ${show(spec)}.`);
  return matches;
}

async function problemFiles(files: AsyncIterable<string>, test = (_file: string): boolean => true): Promise<string[]> {
  const kept: string[] = [];
  for await (const file of files) {
    const isCandidate = PROBLEM_EXTENSIONS.includes(extname(file).toLowerCase()) && basename(file) !== CATALOG_FILE;
    if (isCandidate && test(file) && !OWN_PLAN.test(await firstBytes(file))) kept.push(file);
  }
  return kept;
}

/** Empty for a file that cannot be read: loading it will say why. */
async function firstBytes(file: string): Promise<string> {
  const handle = await open(file).catch(() => undefined);
  const read = await handle?.read(Buffer.alloc(32)).catch(() => undefined);
  await handle?.close();
  return read?.buffer.toString() ?? "";
}

/** Files if any match, and else names. `*` and `?` stay within a folder, and `**` does not. */
async function matchGlob(glob: string): Promise<string[]> {
  const parts = normalize(glob).split(sep);
  const firstWild = parts.findIndex((part) => /[*?]/.test(part));
  const folder = firstWild <= 0 ? "" : parts.slice(0, firstWild).join(sep) + sep;
  const source = parts.join("/").replace(/\*{2,}\/|\*+|\?|[^\w/]/g, (token) => {
    if (token.startsWith("**")) return token.endsWith("/") ? "(.*/)?" : ".*";
    return { "*": "[^/]*", "?": "[^/]" }[token] ?? `\\${token}`;
  });
  const pattern = new RegExp(`^${source}$`, "i");
  const depth = glob.includes("**") ? Infinity : parts.length - firstWild;
  const files = await problemFiles(filesUnder(folder, depth), (file) => pattern.test(file.replaceAll(sep, "/")));
  if (files.length > 0) return files;
  return [...Object.keys(BUNDLED), ...catalog().map((entry) => entry.name)].filter((name) => pattern.test(name));
}
