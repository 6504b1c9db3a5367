import type { ReadOptions } from "../formats/options.ts";
import type { Preset } from "../solver/types.ts";

/** O1: unlike the parents. O2: new, on the parents' shared idea. O3: one parent, changed. O4: one parent, retuned. */
export type Operator = "O1" | "O2" | "O3" | "O4";

/** What a run folder stores. A config file has the same names, and each is also a flag. `docs/evolve.md` has the defaults. */
export interface EvolveSettings {
  /** Supplies every setting that is not given. */
  preset: "default" | "quick" | "paper";
  /** Files, names or sets to train on. */
  instances: string[];
  /** Those for the verdict. If only `instances` is given, a third of them is held out. */
  heldOut?: string[];
  /** How to read the instances, as for `readInstance`. */
  read?: ReadOptions;
  /** The search that children are scored in. */
  engine: Preset;
  /** CPU time for each run: seconds, or text such as `2m` or `0.001n`. */
  time?: number | string;
  /** In place of `time`, for a run that can be replayed exactly. */
  iterations?: number;
  /** Runs on each instance in a child's full evaluation. */
  seeds: number;
  /** After each generation a survivor gets one more seed, up to this many. */
  freshSeeds: number;
  /** Gaps are measured from the `seed` heuristic's mean cost, or from the best known cost. */
  reference: "seed" | "best-known";
  /** Seeds every random choice. */
  seed: number;

  population: number;
  /** Children in all, in place of whole `generations`. */
  children?: number;
  generations: number;
  /** Children of each operator in a generation. */
  offspring: number;
  operators: Operator[];
  /** How many parents O1 and O2 see. */
  parents: number;
  /** How many earlier children a prompt lists, so that the model does not try the same idea again. */
  history: number;
  /** `overlapped` starts a child whenever one ends. `generational` waits for the whole generation. */
  schedule: "overlapped" | "generational";

  /** Whether a failed child goes back to the model once, with its error. */
  repair: boolean;
  duplicates: "drop" | "keep";
  /** How many replies vote on whether a child is worth running. */
  votes: 0 | 1 | 3 | 5;
  /** The share of screened children that are run in full whatever the vote, to measure the screening. */
  audit: number;
  /** When a child's evaluation ends early: once it is clearly behind, by the paper's chance, or never. */
  stop: "race" | "paper" | "none";
  /** The p of the paper's early stop. */
  stopChance: number;

  finalists: number;
  verdictSeeds: number;
  /** CPU time for each run of the verdict, if it should differ from `time`. */
  verdictTime?: number | string;

  /** Wall time for the whole run, the verdict included. */
  maxTime?: number | string;
  maxTokens?: number;
  maxDollars?: number;

  model?: string;
  baseUrl?: string;
  /** A folder where prompts are written and replies awaited. */
  exchange?: string;
  /** Use the offline designer even though `OPENAI_API_KEY` is set. */
  offline?: boolean;
  temperature?: number;
  /** The most tokens in one reply. */
  replyTokens?: number;
  /** Dollars for a million tokens. */
  inputPrice?: number;
  outputPrice?: number;
  /** Dollars for a core-hour, by which the report values CPU time. */
  corePrice: number;
  /** How many requests may be open at once. */
  requests?: number;
}

export interface EvolveOptions extends Partial<EvolveSettings> {
  /** A JSON file of settings. Options given beside it win. */
  config?: string;
  /** A new or empty folder for the run. By default, one under `runs/`. */
  out?: string;
  /** The folder of a run to continue. Only budgets and the provider's settings can change. */
  resume?: string;
  /** How many runs go on at once. By default, one a core. */
  jobs?: number;
  /** Hands the runs to `ails worker` processes. */
  redis?: string;
  /** In place of `OPENAI_API_KEY`. It is never stored. */
  apiKey?: string;
  /** An abort resolves with the best heuristic so far, and the run can be resumed. */
  signal?: AbortSignal;
  onProgress?(progress: EvolveProgress): void;
}

/** What became of the children so far. Each finished child is in exactly one of the last five. */
export interface EvolveCounts {
  children: number;
  invalid: number;
  duplicate: number;
  screenedOut: number;
  stoppedEarly: number;
  evaluated: number;
}

export interface EvolveCost {
  requests: number;
  tokens: number;
  /** Absent unless prices were given. */
  dollars?: number;
  cpuSeconds: number;
  /** Wall time, over all sittings. */
  seconds: number;
}

export interface EvolveProgress {
  /** While `opening` there are only messages, and every number is 0. */
  phase: "opening" | "baseline" | "design" | "verdict";
  /** From 1. */
  generation: number;
  generations: number;
  plannedChildren: number;
  counts: EvolveCounts;
  /** The best member's mean gap in percent. Lower is better. */
  bestFitness?: number;
  cost: EvolveCost;
  /** Requests that have been sent and not answered. */
  awaitedReplies: number;
  /** An estimate, absent until there is something to base it on. */
  secondsLeft?: number;
  /** Something worth a line in a log. */
  message?: string;
}

/** How much more a heuristic's plans cost than a rival's, in percent. Below zero is better. */
export interface EvolveComparison {
  mean: number;
  /** A 95% interval, widened for the choice among finalists. */
  low: number;
  high: number;
  /** Of the paired t test, multiplied by the number of finalists. */
  p: number;
  outcome: "better" | "worse" | "undecided";
}

export interface EvolveVerdict {
  sentence: string;
  againstSeed: EvolveComparison;
  againstDefault: EvolveComparison;
}

export interface EvolveResult {
  folder: string;
  /** The path of `report.html`. */
  report: string;
  /** The winner, or without a verdict the best so far. `file` is the path of `best.ts`. */
  best: { name: string; description: string; source: string; file: string; fitness?: number };
  /** Absent after an abort. */
  verdict?: EvolveVerdict;
  /** A command line that solves an instance with `best`. */
  command: string;
  provider: "openai" | "exchange" | "offline";
  counts: EvolveCounts;
  cost: EvolveCost;
  /** Which budget ended the breeding. */
  stopReason: "children" | "time" | "tokens" | "dollars" | "aborted";
}
