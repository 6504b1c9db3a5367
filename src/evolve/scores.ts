/** Reads gaps out of the runs in a ledger. */
import { mean } from "../statistics/summary.ts";
import { type Run, SEED } from "./format.ts";
import type { Ledger } from "./ledger.ts";
import { type Member, scoreOf, toMember } from "./population.ts";
import { trialsOf } from "./stop-rules.ts";

/** Positions in the manifest. The training instances are 0, 1, 2 and so on. */
export function instancesOf(ledger: Ledger, role: "training" | "heldOut"): number[] {
  return ledger.manifest.instances.flatMap(({ heldOut }, index) => (heldOut === (role === "heldOut") ? [index] : []));
}

/** `seed` gets all its seeds at the start: they fix the reference, and show the first races how large the noise is. */
export function mostRounds({ settings }: Ledger): number {
  return settings.seeds + settings.freshSeeds;
}

/** The finished runs of `name` on the first so many seeds, in a fixed order, so that sums do not depend on timing. */
export function runsOn(ledger: Ledger, name: string, instances: readonly number[], rounds: number): Run[] {
  return trialsOf(instances, rounds).flatMap(({ instance, round }) => ledger.run(name, instance, round) ?? []);
}

/** The cost that has a gap of 0 on a training instance. */
export function referenceCost(ledger: Ledger, instance: number): number | undefined {
  if (ledger.settings.reference === "best-known") return ledger.manifest.instances[instance].bestKnown;
  const costs = runsOn(ledger, SEED, [instance], mostRounds(ledger)).flatMap(({ cost }) => cost ?? []);
  return costs.length > 0 ? mean(costs) : undefined;
}

export function trainingGap(ledger: Ledger, { cost, instance }: Run): number {
  return scoreOf(cost, referenceCost(ledger, instance));
}

/** A heuristic that has been run on the first `rounds` seeds of every training instance. */
export function memberOf(ledger: Ledger, name: string, rounds: number): Member {
  const gaps = instancesOf(ledger, "training").map((instance) =>
    runsOn(ledger, name, [instance], rounds).map((run) => trainingGap(ledger, run)),
  );
  return toMember(name, gaps);
}

/** What one call of the heuristic, and one whole iteration with it, took in training. NaN before any run. */
export function microsecondsOf(ledger: Ledger, name: string): { call: number; iteration: number } {
  const runs = runsOn(ledger, name, instancesOf(ledger, "training"), ledger.settings.seeds);
  return {
    call: mean(runs.flatMap((run) => run.microsecondsPerCall ?? [])),
    iteration: mean(runs.map((run) => (1e6 * run.cpuSeconds) / Math.max(run.iterations, 1))),
  };
}
