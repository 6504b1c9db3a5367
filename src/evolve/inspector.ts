import { createHash } from "node:crypto";
import pLimit from "p-limit";
import { describeFault } from "../sandbox/fault.ts";
import type { Heuristic } from "../sandbox/heuristic.ts";
import { probeHeuristic } from "../sandbox/probe.ts";
import { SearchProcess } from "../sandbox/search-process.ts";
import { type Candidate, SEED } from "./format.ts";
import type { LoadedInstance } from "./instances.ts";
import type { Ledger } from "./ledger.ts";
import type { Reply } from "./providers/provider.ts";
import { parseDesign } from "./reply.ts";

type Findings = Pick<Candidate, "error" | "fingerprints">;

/** Where a candidate stands among the children. */
export interface Place {
  child: number;
  repaired: boolean;
  /** Children up to this one had ended when it was bred. */
  ended: number;
  /** Resolves once every earlier child's first candidate is in the ledger. */
  turn: Promise<unknown>;
}

const PROBE = { preset: "default", seed: 1, iterations: 100, cpuSeconds: 10 } as const;
const WHOLE_LINE_COMMENT = /^[ \t]*(?:\/\/.*|\/\*(?:(?!\*\/)[\s\S])*\*\/[ \t]*)$/gm;

const hash = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 24);

/** The first rungs of the ladder: reads a reply, smoke-tests its code, and looks for an earlier child that is the same. */
export class Inspector {
  readonly #ledger: Ledger;
  readonly #signal: AbortSignal;
  readonly #probes: LoadedInstance[];
  readonly #process = new SearchProcess();
  readonly #oneAtATime = pLimit(1);
  #seed?: Promise<Findings>;

  constructor(ledger: Ledger, instances: readonly LoadedInstance[], signal: AbortSignal) {
    this.#ledger = ledger;
    this.#signal = signal;
    // A change that shows only on long routes or large instances must not pass for a duplicate.
    const training = instances.filter(({ facts }) => !facts.heldOut);
    const byRoute = training.toSorted((first, second) => first.facts.routeSize - second.facts.routeSize);
    this.#probes = [...new Set([byRoute[0], ...byRoute.slice(-1), ...training.slice(-1)])];
  }

  async inspect(name: string, reply: Reply, place: Place): Promise<Candidate> {
    const known = this.#ledger.candidates.get(name);
    if (known) return known;
    const { child, repaired } = place;
    const design = parseDesign(reply);
    const candidate: Candidate =
      "error" in design
        ? { name, child, repaired, description: "", source: "", error: design.error, fingerprints: [] }
        : { name, child, repaired, ...design, ...(await this.#probe({ name, source: design.source })) };
    if (!candidate.error && this.#ledger.settings.duplicates === "drop") {
      this.#seed ??= this.#probe({ name: SEED, source: this.#ledger.manifest.seedSource });
      const seed = await this.#seed;
      if (this.#isExact) await place.turn;
      this.#signal.throwIfAborted();
      candidate.duplicateOf = this.#original(candidate, seed, place.ended);
    }
    this.#ledger.append({ type: "candidate", ...candidate });
    return candidate;
  }

  close(): Promise<void> {
    return this.#process.close();
  }

  get #isExact(): boolean {
    return this.#ledger.settings.iterations !== undefined;
  }

  /** In an exact run only those candidates count that must be in the ledger by now, whatever the timing. */
  #original({ child, fingerprints }: Candidate, seed: Findings, ended: number): string | undefined {
    const matches = (other: Findings): boolean => other.fingerprints.some((print) => fingerprints.includes(print));
    if (matches(seed)) return SEED;
    const counts = (other: Candidate): boolean =>
      this.#isExact ? other.child <= ended || (other.child < child && !other.repaired) : other.child !== child;
    const twins = [...this.#ledger.candidates.values()].filter(
      (other) => !other.duplicateOf && counts(other) && matches(other),
    );
    return twins.sort((first, second) => first.child - second.child)[0]?.name;
  }

  async #probe(heuristic: Heuristic): Promise<Findings> {
    this.#signal.throwIfAborted();
    return this.#oneAtATime(async () => {
      this.#signal.throwIfAborted();
      const first = await probeHeuristic(this.#process, heuristic);
      const selections = [first.selections];
      let { fault } = first;
      for (const { facts, problem } of this.#probes) {
        if (fault) break;
        const { name: _name, ids: _ids, ...anonymous } = problem;
        const request = { problem: anonymous, problemKey: facts.hash, settings: PROBE, heuristic };
        const recorded = { ...request, recordedCalls: PROBE.iterations };
        const outcome = await this.#process.run(recorded, { signal: this.#signal });
        selections.push(outcome.selections ?? []);
        fault = outcome.fault;
      }
      this.#signal.throwIfAborted();
      if (fault) return { error: describeFault(heuristic.name, fault), fingerprints: [] };
      const code = heuristic.source.replace(WHOLE_LINE_COMMENT, "").replace(/\s+/g, " ").trim();
      return { fingerprints: [hash(code), hash(JSON.stringify(selections))] };
    });
  }
}
