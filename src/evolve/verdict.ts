/** Whether the run found anything. Nothing here has had a say in selection: not the instances, and not the seeds. */
import { formatCount } from "../report/format.ts";
import { pairedInterval } from "../statistics/interval.ts";
import { allInOrder, type Evaluator, RunFailure } from "./evaluator.ts";
import { DEFAULT, type Finalist, SEED, type Verdict } from "./format.ts";
import type { Ledger } from "./ledger.ts";
import type { EvolveComparison } from "./options.ts";
import { type Population, scoreOf } from "./population.ts";
import { instancesOf, runsOn } from "./scores.ts";
import { trialsOf } from "./stop-rules.ts";
import { showDifference } from "./wording.ts";

const ERROR_CHANCE = 0.05;

/** The best of several looks better than it is, so the chance of error is shared among the `finalists` (Bonferroni). */
export function compare(differences: readonly number[], finalists: number): EvolveComparison {
  const { mean, low, high, p } = pairedInterval(differences, 1 - ERROR_CHANCE / finalists);
  const outcome = high < 0 ? "better" : low > 0 ? "worse" : "undecided";
  return { mean, low, high, p: Math.min(p * finalists, 1), outcome };
}

/** For each seed of `instances`, by how many percent `name` cost more than `rival`. */
export function differences(ledger: Ledger, name: string, rival: string, instances: readonly number[]): number[] {
  return runsOn(ledger, name, instances, ledger.settings.verdictSeeds).map(({ cost, instance, round }) =>
    scoreOf(cost, ledger.run(rival, instance, round)?.cost),
  );
}

function clause({ mean, low, high, outcome }: EvolveComparison, rival: string): string {
  const words = { better: "better than", worse: "worse than", undecided: "not measurably better than" }[outcome];
  return `${words} ${rival} (cost ${showDifference(mean)}, 95% interval ${showDifference(low)} to ${showDifference(high)})`;
}

function sentenceFor(ledger: Ledger, { name, againstSeed, againstDefault }: Finalist): string {
  const { instances } = ledger.manifest;
  const { verdictSeeds, iterations } = ledger.settings;
  const heldOut = instancesOf(ledger, "heldOut");
  const isUnseen = !instances.some(({ hash, heldOut: isHeld }) => !isHeld && hash === instances[heldOut[0]].hash);
  const ground = isUnseen
    ? `${formatCount(heldOut.length, "held-out instance")} with ${verdictSeeds} seeds each`
    : `${verdictSeeds} new seeds of the training instances (none was held out)`;
  const versusDefault = clause(againstDefault, "the solver's default");
  const finding =
    name === SEED
      ? `no child beat seed, which is ${versusDefault}`
      : `${name} is ${clause(againstSeed, "seed")} and ${versusDefault}`;
  const runs = [...new Set([name, SEED, DEFAULT])].flatMap((each) => runsOn(ledger, each, heldOut, verdictSeeds));
  const infeasible = runs.filter(({ cost }) => cost === undefined).length;
  const caveat = infeasible > 0 ? `; ${infeasible} of ${runs.length} runs found no feasible plan` : "";
  return `On ${ground}, at equal ${iterations ? "iterations" : "CPU time"}, ${finding}${caveat}.`;
}

/** Runs the best members, `seed` and the solver's default on the held-out instances. */
export async function judge(ledger: Ledger, evaluator: Evaluator, population: Population): Promise<Verdict> {
  const heldOut = instancesOf(ledger, "heldOut");
  const entrants = population.slice(0, ledger.settings.finalists).map(({ name }) => name);
  const names = [...new Set([...entrants, SEED, DEFAULT])];
  // All meet a trial at about the same moment, so that a change in the machine's load favours none.
  const runs = trialsOf(heldOut, ledger.settings.verdictSeeds).flatMap((trial) =>
    names.map((name) =>
      evaluator.run(name, trial).then(
        () => [],
        (error: unknown) => {
          if (error instanceof RunFailure) return [{ name, error: error.message }];
          throw error;
        },
      ),
    ),
  );
  const failures = (await allInOrder(runs)).flat();
  const disqualified = entrants.flatMap((name) => failures.find((failure) => failure.name === name) ?? []);
  const sound = entrants.filter((name) => !disqualified.some((failure) => failure.name === name));
  const finalists = (sound.length > 0 ? sound : [SEED])
    .map((name) => ({
      name,
      againstSeed: compare(differences(ledger, name, SEED, heldOut), entrants.length),
      againstDefault: compare(differences(ledger, name, DEFAULT, heldOut), entrants.length),
    }))
    .sort((first, second) => first.againstSeed.mean - second.againstSeed.mean);
  return { sentence: sentenceFor(ledger, finalists[0]), finalists, disqualified };
}
