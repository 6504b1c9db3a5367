/** One process's work on a run: the baseline, the breeding and the verdict, as far as budgets and the user allow. */
import { setMaxListeners } from "node:events";
import type { Runner } from "../jobs/job.ts";
import { Desk, spentBudget } from "./desk.ts";
import { describePlan, verdictSeconds } from "./estimate.ts";
import { Evaluator } from "./evaluator.ts";
import { SEED } from "./format.ts";
import { Inspector } from "./inspector.ts";
import type { LoadedInstance } from "./instances.ts";
import type { Ledger } from "./ledger.ts";
import { breed } from "./loop.ts";
import type { EvolveOptions, EvolveResult } from "./options.ts";
import { writeBest } from "./outputs.ts";
import type { Member, Population } from "./population.ts";
import { ProgressMeter } from "./progress.ts";
import type { Provider } from "./providers/provider.ts";
import { maxSeconds, plannedChildren } from "./schedule.ts";
import { judge } from "./verdict.ts";
import { showGap } from "./wording.ts";

export interface Parts extends Pick<EvolveOptions, "signal" | "onProgress"> {
  ledger: Ledger;
  instances: readonly LoadedInstance[];
  provider: Provider;
  runner: Runner;
}

const TICK_MILLISECONDS = 250;

function anyOf(...signals: (AbortSignal | undefined)[]): AbortSignal {
  const signal = AbortSignal.any(signals.filter((each) => each !== undefined));
  setMaxListeners(Infinity, signal);
  return signal;
}

export class Sitting {
  readonly #parts: Parts;
  readonly #meter: ProgressMeter;
  readonly #failure = new AbortController();
  readonly #deadline = new AbortController();
  /** Ends the whole sitting: the user's abort, or the first error. */
  readonly #halt: AbortSignal;
  /** Set while breeding. */
  #desk?: Desk;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#meter = new ProgressMeter(parts.ledger);
    this.#halt = anyOf(parts.signal, this.#failure.signal);
  }

  /** Sends a progress event. A listener that throws ends the run as any error does, with the journal whole. */
  tell(message?: string): void {
    const { runner, onProgress } = this.#parts;
    const activity = { slots: runner.slots, awaitedReplies: this.#desk?.awaitedReplies ?? 0 };
    const fail = (error: unknown): void => this.#failure.abort(error);
    try {
      Promise.resolve(onProgress?.(this.#meter.read(activity, message))).catch(fail);
    } catch (error) {
      fail(error);
    }
  }

  async run(): Promise<EvolveResult["stopReason"]> {
    const { ledger, runner, instances, signal } = this.#parts;
    const ticker = setInterval(() => {
      this.#watchClock();
      this.tell();
    }, TICK_MILLISECONDS);
    try {
      for (const line of describePlan(ledger, runner.slots)) this.tell(line);
      const evaluator = new Evaluator(ledger, runner, instances, this.#halt);
      const population = await this.#breed(await evaluator.baseline());
      this.#halt.throwIfAborted();
      const isComplete = ledger.children.size >= plannedChildren(ledger.settings);
      const stopReason = isComplete ? "children" : (spentBudget(ledger) ?? "time");
      this.#meter.enter("verdict");
      this.tell(isComplete ? undefined : `The budget of ${stopReason} is spent. The verdict follows.`);
      if (!ledger.verdict) ledger.append({ type: "verdict", ...(await judge(ledger, evaluator, population)) });
      return stopReason;
    } catch (error) {
      if (this.#failure.signal.aborted) throw this.#failure.signal.reason;
      if (signal?.aborted) return "aborted";
      throw error;
    } finally {
      clearInterval(ticker);
    }
  }

  /** Breeding ends early enough to leave the verdict its time. */
  #watchClock(): void {
    const { ledger, runner } = this.#parts;
    if (!this.#desk || ledger.settings.maxTime === undefined) return;
    const reserve = verdictSeconds(ledger) / Math.max(runner.slots, 1);
    if (ledger.seconds + reserve >= maxSeconds(ledger.settings)) this.#deadline.abort();
  }

  async #breed(seed: Member): Promise<Population> {
    const { ledger, runner, instances, provider } = this.#parts;
    const signal = anyOf(this.#parts.signal, this.#deadline.signal);
    const windDown = anyOf(signal, this.#failure.signal);
    // What is thrown after the first stop is only that stop's echo.
    const fail = (error: unknown): void => (windDown.aborted ? undefined : this.#failure.abort(error));
    const desk = new Desk(ledger, provider, { signal, windDown, fail, tell: (message) => this.tell(message) });
    const inspector = new Inspector(ledger, instances, windDown);
    const evaluator = new Evaluator(ledger, runner, instances, windDown);
    let leader = ledger.lastChild?.population[0].name ?? SEED;
    const onChild = async (): Promise<void> => {
      const { name, fitness = 0 } = ledger.best();
      if (name === leader) return this.tell();
      leader = name;
      await writeBest(ledger);
      this.tell(`${name} leads with a gap of ${showGap(fitness)}%: ${ledger.design(name).description}`);
    };
    this.#desk = desk;
    this.#meter.enter("design");
    this.#watchClock();
    try {
      return await breed({ ledger, desk, inspector, evaluator }, seed, { windDown, fail, onChild });
    } finally {
      this.#desk = undefined;
      await inspector.close();
    }
  }
}
