import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type LoadSettings, loadInstance } from "../catalog/instance.ts";
import { resolveInstances } from "../catalog/sets.ts";
import type { ReadOptions } from "../formats/options.ts";
import type { Notify } from "../jobs/job.ts";
import { AilsError } from "../problem/error.ts";
import { contentHash } from "../problem/hash.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { BenchInstance } from "./format.ts";

export interface LoadedInstance extends BenchInstance {
  problem: NormalProblem;
}

const announcing = (notify: Notify): LoadSettings => ({ onDownload: (address) => notify(`Downloading ${address}`) });

/** Reads sets, globs, folders, files and names. A file that is named twice runs once. */
export async function loadInstances(specs: string[], options: ReadOptions, notify: Notify): Promise<LoadedInstance[]> {
  const loaded: LoadedInstance[] = [];
  // Names become file names, which some systems compare without case.
  const isTaken = (name: string): boolean =>
    loaded.some((other) => fileStem(other.name).toLowerCase() === fileStem(name).toLowerCase());
  for (const spec of await resolveInstances(specs)) {
    const { normal: problem, bestKnown, ...instance } = await loadInstance(spec, options, announcing(notify));
    const file = resolve(instance.file);
    if (loaded.some((other) => other.file === file)) continue;
    let name = instance.name;
    for (let copy = 2; isTaken(name); copy++) name = `${instance.name} (${copy})`;
    // A guess about the depot or the rounding should be seen before days are spent on it.
    if (bestKnown === undefined) notify(`${name}: ${instance.notes.join("; ")}`);
    loaded.push({ name, file, size: problem.size, hash: contentHash(problem), bestKnown, problem });
  }
  return loaded;
}

/** Reads an instance of an earlier campaign, which must not have changed. One in the catalog may have moved. */
export async function reloadInstance(
  instance: BenchInstance,
  options: ReadOptions,
  notify: Notify,
): Promise<LoadedInstance> {
  const hasMoved = instance.bestKnown !== undefined && !existsSync(instance.file);
  const { normal: problem, file } = await loadInstance(
    hasMoved ? instance.name : instance.file,
    options,
    announcing(notify),
  );
  if (contentHash(problem) !== instance.hash) {
    const message = `${file} has changed since the campaign began. Put it back as it was, or start another campaign.`;
    throw new AilsError("BAD_INPUT", message, { file });
  }
  return { ...instance, file: resolve(file), problem };
}

/** An instance names itself, so its name may hold anything and be of any length. The end tells copies apart. */
export function fileStem(name: string): string {
  return name.replace(/[^\p{L}\p{N}_-]+/gu, "_").slice(-60);
}
