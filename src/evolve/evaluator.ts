import type { JobBudget, Runner } from "../jobs/job.ts";
import { AilsError } from "../problem/error.ts";
import { parseTime, secondsFor } from "../solver/budget.ts";
import { diceFor } from "./dice.ts";
import { DEFAULT, type InstanceFacts, type Run, SEED } from "./format.ts";
import type { LoadedInstance } from "./instances.ts";
import type { Ledger } from "./ledger.ts";
import type { EvolveSettings } from "./options.ts";
import type { Member } from "./population.ts";
import { instancesOf, memberOf, mostRounds, referenceCost, trainingGap } from "./scores.ts";
import { runUntilStopped, type StopRule, type Trial, trialsOf } from "./stop-rules.ts";

/** A child's code failed in a run. The message is for the model. */
export class RunFailure extends Error {}

/** Under an iteration budget only this ends the run of a very slow child. It is about a hundred times the usual cost. */
const PATIENCE = { seconds: 30, secondsPerIteration: 0.002 };

/** The CPU time of one run, unless the budget is in iterations. */
export function runSeconds(settings: EvolveSettings, { heldOut, size }: InstanceFacts): number | undefined {
  const time = (heldOut ? settings.verdictTime : undefined) ?? settings.time;
  return time === undefined ? undefined : secondsFor(parseTime(time, "time"), size);
}

/** Waits for all, so that none is left running, and then reports the first failure in their order. */
export async function allInOrder<Value>(promises: readonly Promise<Value>[]): Promise<Value[]> {
  await Promise.allSettled(promises);
  const values: Value[] = [];
  for (const promise of promises) values.push(await promise);
  return values;
}

/** Runs heuristics on the run's instances, and never one that the ledger already holds. */
export class Evaluator {
  readonly #ledger: Ledger;
  readonly #runner: Runner;
  readonly #instances: readonly LoadedInstance[];
  readonly #signal: AbortSignal;

  constructor(ledger: Ledger, runner: Runner, instances: readonly LoadedInstance[], signal: AbortSignal) {
    this.#ledger = ledger;
    this.#runner = runner;
    this.#instances = instances;
    this.#signal = signal;
  }

  /** Runs `seed`, whose costs are the reference for the others. */
  async baseline(): Promise<Member> {
    const member = await this.score(SEED, mostRounds(this.#ledger));
    for (const instance of instancesOf(this.#ledger, "training")) {
      if (referenceCost(this.#ledger, instance) !== undefined) continue;
      const { name, source } = this.#instances[instance].facts;
      const message = `No run found a feasible plan for ${name}. Start again with a larger --time or --iterations, or without it.`;
      throw new AilsError("INFEASIBLE", message, { file: source, reason: "notFound" });
    }
    return member;
  }

  /** Runs the first `rounds` seeds of every training instance. Throws a `RunFailure` if the heuristic fails. */
  async score(name: string, rounds: number): Promise<Member> {
    const trials = trialsOf(instancesOf(this.#ledger, "training"), rounds);
    // One run comes first, so that a child that fails everywhere fails once.
    if (name !== SEED) await this.run(name, trials[0]);
    await allInOrder(trials.map((trial) => this.run(name, trial)));
    return memberOf(this.#ledger, name, rounds);
  }

  /** Makes a child's runs one at a time. Returns the reason, if the rule stopped it. */
  race(name: string, rule: StopRule): Promise<string | undefined> {
    const trials = trialsOf(instancesOf(this.#ledger, "training"), this.#ledger.settings.seeds);
    return runUntilStopped(trials, rule, async (trial) => trainingGap(this.#ledger, await this.run(name, trial)));
  }

  async run(name: string, trial: Trial): Promise<Run> {
    const run = this.#ledger.run(name, trial.instance, trial.round) ?? (await this.#search(name, trial));
    if (run.error !== undefined) throw new RunFailure(run.error);
    return run;
  }

  async #search(name: string, { instance, round }: Trial): Promise<Run> {
    const { settings } = this.#ledger;
    const { facts, problem } = this.#instances[instance];
    const isRival = name === SEED || name === DEFAULT;
    const { iterations } = settings;
    const patience = iterations && !isRival ? PATIENCE.seconds + PATIENCE.secondsPerIteration * iterations : undefined;
    const budget: JobBudget = { iterations, cpuSeconds: runSeconds(settings, facts) ?? patience };
    const result = await this.#runner.run(
      {
        problem,
        preset: name === DEFAULT ? "default" : settings.engine,
        heuristic: name === DEFAULT ? undefined : { name, source: this.#ledger.design(name).source },
        seed: Math.floor(diceFor(settings.seed, `search ${instance} ${round}`).next() * 2 ** 32),
        budget,
      },
      this.#signal,
    );
    // Neither rival fails of itself, so this is the machine's doing and must not be recorded as a result.
    if (result.fault && isRival) throw new AilsError("OUTSIDE_FAILURE", `On ${facts.name}, ${result.failure}`);
    const isTooSlow = iterations && patience && result.iterations < iterations && result.cpuSeconds >= patience;
    const error = result.fault ? result.failure : isTooSlow ? `${name}: the heuristic is far too slow.` : undefined;
    const { cost, cpuSeconds, microsecondsPerCall } = result;
    const run = { name, instance, round, cost, error, iterations: result.iterations, cpuSeconds, microsecondsPerCall };
    this.#ledger.append({ type: "run", ...run });
    return run;
  }
}
