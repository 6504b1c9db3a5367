import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { loadInstance } from "../catalog/instance.ts";
import { resolveInstances } from "../catalog/sets.ts";
import type { ReadOptions } from "../formats/options.ts";
import { AilsError } from "../problem/error.ts";
import { contentHash } from "../problem/hash.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { InstanceFacts } from "./format.ts";
import type { EvolveSettings } from "./options.ts";
import { traitsOf } from "./traits.ts";

export interface LoadedInstance {
  facts: InstanceFacts;
  problem: NormalProblem;
}

export interface Reading {
  read?: ReadOptions;
  tell(message: string): void;
}

async function load(source: string, { read, tell }: Reading): Promise<LoadedInstance> {
  const onDownload = (address: string): void => tell(`Downloading ${address}`);
  const { name, normal, bestKnown, notes } = await loadInstance(source, read, { onDownload });
  // A user's own file may have been read in a way that they did not mean.
  if (existsSync(source) && bestKnown === undefined) tell([source, ...notes].join(" | "));
  const demand = normal.demands.reduce((sum, value) => sum + value, 0);
  const facts = {
    name,
    source: existsSync(source) ? resolve(source) : source,
    hash: contentHash(normal),
    heldOut: false,
    size: normal.size,
    routeSize: Math.round((normal.size - 1) / Math.max(Math.ceil(demand / normal.capacity), 1)),
    traits: traitsOf(normal),
    bestKnown,
  };
  return { facts, problem: normal };
}

/** Smallest first, so that a race spends its cheapest runs first. Copies of each other or of `taken` are left out. */
async function loadAll(specs: string[], reading: Reading, taken: LoadedInstance[] = []): Promise<LoadedInstance[]> {
  const hashes = new Set(taken.map(({ facts }) => facts.hash));
  const loaded: LoadedInstance[] = [];
  for (const source of await resolveInstances(specs)) {
    const instance = await load(source, reading);
    if (!hashes.has(instance.facts.hash)) loaded.push(instance);
    hashes.add(instance.facts.hash);
  }
  return loaded.sort((first, second) => first.facts.size - second.facts.size);
}

/** Loads a new run's instances: those for training, then those held out. */
export async function chooseInstances(
  { instances, heldOut }: EvolveSettings,
  reading: Reading,
): Promise<LoadedInstance[]> {
  const given = await loadAll(instances, reading);
  // Every third by size, so that both parts cover the range.
  const training = heldOut ? given : given.filter((_, index) => index % 3 !== 1);
  const unseen = heldOut ? await loadAll(heldOut, reading, given) : given.filter((_, index) => index % 3 === 1);
  // With nothing else, the verdict has the training instances under new seeds, and says so.
  const judged = unseen.length > 0 ? unseen : training;
  return [...training, ...judged.map(({ facts, problem }) => ({ facts: { ...facts, heldOut: true }, problem }))];
}

/** Loads a resumed run's instances, which must be what they were. */
export async function reloadInstances(known: readonly InstanceFacts[], reading: Reading): Promise<LoadedInstance[]> {
  const loaded: LoadedInstance[] = [];
  for (const facts of known) {
    const { facts: now, problem } = await load(facts.source, reading);
    if (now.hash !== facts.hash) {
      const message = `${facts.source} has changed since the run began. Put the earlier file back, or start a new run.`;
      throw new AilsError("BAD_INPUT", message, { file: facts.source });
    }
    loaded.push({ facts, problem });
  }
  return loaded;
}
