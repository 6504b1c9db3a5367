import type { RunContents } from "../jobs/run-folder.ts";
import { describeHeuristic } from "../sandbox/heuristic.ts";
import { type Candidate, type Entry, type EntryOf, type Manifest, type Purpose, type Run, SEED } from "./format.ts";
import type { EvolveCost, EvolveCounts, EvolveSettings } from "./options.ts";
import type { Reply } from "./providers/provider.ts";
import type { Design } from "./reply.ts";

type Untimed<Each> = Each extends Entry ? Omit<Each, "at"> : never;

export interface Spending {
  requests: number;
  tokens: number;
  dollars: number;
}

const nothing = (): Spending => ({ requests: 0, tokens: 0, dollars: 0 });

/**
 * The journal, indexed. Every count is derived from it, so none can drift across a resume.
 * The loop looks here before each request and run: to resume is to go through the loop again.
 */
export class Ledger {
  readonly path: string;
  readonly manifest: Manifest;
  settings: EvolveSettings;
  readonly bred = new Map<number, EntryOf<"bred">>();
  readonly prompts = new Map<string, EntryOf<"prompt">>();
  readonly replies = new Map<string, Reply>();
  /** For each child, the settings under which its code was written: the provider can change at a resume. */
  readonly authors = new Map<number, EvolveSettings>();
  readonly candidates = new Map<string, Candidate>();
  readonly children = new Map<number, EntryOf<"child">>();
  readonly spending: Record<Purpose, Spending> = { design: nothing(), repair: nothing(), vote: nothing() };
  hasEstimatedTokens = false;
  /** Absent again if the run has gone on since. */
  verdict?: EntryOf<"verdict">;
  lastChild?: EntryOf<"child">;

  readonly #runs = new Map<string, Map<string, Run>>();
  readonly #unpriced: [Purpose, Reply][] = [];
  readonly #write?: (entry: Entry) => void;
  readonly #openedAt = performance.now();
  readonly #earlierSeconds: number;
  #cpuSeconds = 0;

  constructor(folder: RunContents<Manifest, Entry> & { append?: (entry: Entry) => void }) {
    this.path = folder.path;
    this.manifest = folder.settings;
    this.settings = folder.settings.settings;
    this.#write = folder.append;
    this.#earlierSeconds = folder.entries.at(-1)?.at ?? 0;
    for (const entry of folder.entries) this.#index(entry);
  }

  get seconds(): number {
    return this.#earlierSeconds + (this.#write ? (performance.now() - this.#openedAt) / 1000 : 0);
  }

  append(untimed: Untimed<Entry>): void {
    const entry = { ...untimed, at: Number(this.seconds.toFixed(3)) };
    this.#write?.(entry);
    this.#index(entry);
  }

  run(name: string, instance: number, round: number): Run | undefined {
    return this.#runs.get(name)?.get(`${instance} ${round}`);
  }

  runsOf(name: string): Run[] {
    return [...(this.#runs.get(name)?.values() ?? [])];
  }

  design(name: string): Design {
    const source = this.manifest.seedSource;
    return this.candidates.get(name) ?? { description: describeHeuristic(source), source };
  }

  /** The verdict's winner, or else the leader so far. */
  best(): { name: string; fitness?: number } {
    const population = this.lastChild?.population ?? [];
    const name = this.verdict?.finalists[0].name ?? population[0]?.name ?? SEED;
    return { name, fitness: population.find((member) => member.name === name)?.fitness };
  }

  counts(): EvolveCounts {
    const counts = { children: 0, invalid: 0, duplicate: 0, screenedOut: 0, stoppedEarly: 0, evaluated: 0 };
    for (const { fate } of this.children.values()) counts[fate]++;
    return { ...counts, children: this.children.size };
  }

  cost(): EvolveCost {
    const total = (part: keyof Spending): number =>
      Object.values(this.spending).reduce((sum, spending) => sum + spending[part], 0);
    return {
      requests: total("requests"),
      tokens: total("tokens"),
      dollars: this.settings.inputPrice === undefined ? undefined : total("dollars"),
      cpuSeconds: this.#cpuSeconds,
      seconds: this.seconds,
    };
  }

  #index(entry: Entry): void {
    switch (entry.type) {
      case "settings":
        this.#reprice(entry.settings);
        break;
      case "bred":
        this.bred.set(entry.child, entry);
        break;
      case "prompt":
        this.prompts.set(entry.id, entry);
        break;
      case "reply": {
        const prompt = this.prompts.get(entry.id);
        if (prompt && prompt.purpose !== "vote") this.authors.set(prompt.child, this.settings);
        this.replies.set(entry.id, entry.reply);
        this.#charge(entry.id, entry.reply);
        break;
      }
      case "setback":
        if (entry.reply) this.#charge(entry.id, entry.reply);
        break;
      case "candidate":
        this.candidates.set(entry.name, entry);
        break;
      case "run": {
        const runs = this.#runs.get(entry.name) ?? new Map<string, Run>();
        this.#runs.set(entry.name, runs.set(`${entry.instance} ${entry.round}`, entry));
        this.#cpuSeconds += entry.cpuSeconds;
        break;
      }
      case "child":
        this.children.set(entry.child, entry);
        this.lastChild = entry;
        this.verdict = undefined;
        break;
      case "verdict":
        this.verdict = entry;
    }
  }

  /** Replies keep the price of their day, but those bought before any price was given take the first one. */
  #reprice(settings: EvolveSettings): void {
    this.settings = settings;
    for (const [purpose, reply] of this.#unpriced.splice(0)) this.#price(purpose, reply);
  }

  #charge(id: string, reply: Reply): void {
    const purpose = this.prompts.get(id)?.purpose ?? "design";
    this.spending[purpose].requests++;
    this.spending[purpose].tokens += reply.usage.input + reply.usage.output;
    this.hasEstimatedTokens ||= reply.usage.estimated;
    this.#price(purpose, reply);
  }

  #price(purpose: Purpose, reply: Reply): void {
    const dollars = priceOf(this.settings, reply.usage.input, reply.usage.output);
    if (dollars === undefined) this.#unpriced.push([purpose, reply]);
    else this.spending[purpose].dollars += dollars;
  }
}

export function priceOf(settings: EvolveSettings, inputTokens: number, outputTokens: number): number | undefined {
  const { inputPrice, outputPrice = 0 } = settings;
  return inputPrice === undefined ? undefined : (inputTokens * inputPrice + outputTokens * outputPrice) / 1e6;
}
