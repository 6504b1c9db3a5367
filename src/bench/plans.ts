import { join } from "node:path";
import { makeFolder } from "../formats/files.ts";
import { readPlan, writePlan } from "../formats/plan.ts";
import { checkPlan } from "../problem/check.ts";
import { AilsError } from "../problem/error.ts";
import type { BenchInstance, Campaign } from "./format.ts";
import { fileStem, type LoadedInstance } from "./instances.ts";

/** Fractional best known costs are published to two decimals, some of them cut and not rounded. */
const PUBLISHED_PRECISION = 0.01;

export function beatsBestKnown({ bestKnown }: BenchInstance, cost: number): boolean {
  return bestKnown !== undefined && cost < bestKnown - PUBLISHED_PRECISION;
}

/** Where the campaign's best plan for an instance is, inside the run folder. */
export function planFile(instance: BenchInstance, cost: number): string {
  return join(beatsBestKnown(instance, cost) ? "records" : "plans", `${fileStem(instance.name)}.sol`);
}

/** Keeps the best plan of each instance on the disk. Calls must not overlap. */
export class PlanKeeper {
  readonly #path: string;
  readonly #best = new Map<string, number>();

  constructor({ path, entries }: Campaign) {
    this.#path = path;
    for (const { instance, cost = Infinity } of entries) {
      this.#best.set(instance, Math.min(cost, this.#best.get(instance) ?? Infinity));
    }
  }

  /** Resolves to the file's path if the plan is a new record: the best so far, and better than the best known. */
  async offer(instance: LoadedInstance, routes: number[][], cost: number): Promise<string | undefined> {
    if (cost >= (this.#best.get(instance.name) ?? Infinity)) return undefined;
    const file = join(this.#path, planFile(instance, cost));
    await makeFolder(join(file, ".."));
    await writePlan(file, instance.problem, { routes, cost });
    this.#best.set(instance.name, cost);
    if (!beatsBestKnown(instance, cost)) return undefined;
    // The claim will rest on the file, so it is the file that is checked again.
    const { valid, violations } = checkPlan(instance.problem, await readPlan(file, instance.problem));
    if (!valid) throw new AilsError("INTERNAL", `${file} fails its second check: ${violations[0]}`, { file });
    return file;
  }
}
