import { verdictSeconds } from "./estimate.ts";
import type { Ledger } from "./ledger.ts";
import type { EvolveProgress } from "./options.ts";
import { generationSize, maxSeconds, plannedChildren } from "./schedule.ts";

export interface Activity {
  slots: number;
  awaitedReplies: number;
}

/** A message from before the run is open. */
export function openingProgress(message: string): EvolveProgress {
  return {
    phase: "opening",
    ...{ generation: 0, generations: 0, plannedChildren: 0, awaitedReplies: 0 },
    counts: { children: 0, invalid: 0, duplicate: 0, screenedOut: 0, stoppedEarly: 0, evaluated: 0 },
    cost: { requests: 0, tokens: 0, cpuSeconds: 0, seconds: 0 },
    message,
  };
}

/** Turns the ledger into progress events. */
export class ProgressMeter {
  readonly #ledger: Ledger;
  #phase: EvolveProgress["phase"] = "baseline";
  /** How things stood when the phase began in this sitting. */
  #start = { seconds: 0, children: 0 };

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  enter(phase: EvolveProgress["phase"]): void {
    this.#phase = phase;
    this.#start = { seconds: this.#ledger.seconds, children: this.#ledger.children.size };
  }

  read({ slots, awaitedReplies }: Activity, message?: string): EvolveProgress {
    const ledger = this.#ledger;
    const size = generationSize(ledger.settings);
    const planned = plannedChildren(ledger.settings);
    const reached = this.#phase === "verdict" ? ledger.children.size : Math.min(ledger.children.size + 1, planned);
    const left = this.#secondsLeft(Math.max(slots, 1));
    return {
      phase: this.#phase,
      generation: Math.max(Math.ceil(reached / size), 1),
      generations: Math.ceil(planned / size),
      plannedChildren: planned,
      counts: ledger.counts(),
      bestFitness: ledger.lastChild?.population[0].fitness,
      cost: ledger.cost(),
      awaitedReplies,
      secondsLeft: Number.isFinite(left) ? Math.max(left, 0) : undefined,
      message,
    };
  }

  /** NaN while there is nothing to go on. */
  #secondsLeft(slots: number): number {
    const ledger = this.#ledger;
    const { settings } = ledger;
    const elapsed = ledger.seconds - this.#start.seconds;
    const verdict = verdictSeconds(ledger) / slots;
    if (this.#phase === "verdict") return verdict - elapsed;
    const done = ledger.children.size - this.#start.children;
    if (this.#phase === "baseline" || done === 0) return Number.NaN;
    // A generation's worth of children is under way at once, so on average half of it is done but not yet counted.
    const left = plannedChildren(settings) - ledger.children.size;
    const underWay = Math.min(generationSize(settings), left) / 2;
    return Math.min((elapsed / (done + underWay)) * (left - underWay) + verdict, maxSeconds(settings) - ledger.seconds);
  }
}
