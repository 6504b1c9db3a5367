/** One child's way from a prompt to a score. Each rung costs more than the one before, and most children leave early. */
import type { Desk } from "./desk.ts";
import { diceFor } from "./dice.ts";
import { allInOrder, type Evaluator, RunFailure } from "./evaluator.ts";
import type { Candidate, Outcome } from "./format.ts";
import type { Inspector, Place } from "./inspector.ts";
import type { Ledger } from "./ledger.ts";
import { drawParents, type Member, type Population } from "./population.ts";
import { designPrompt, isInventive, repairPrompt, votePrompt } from "./prompts.ts";
import { parseVote } from "./reply.ts";
import { instancesOf } from "./scores.ts";
import { stopRule } from "./stop-rules.ts";

export interface Workshop {
  ledger: Ledger;
  desk: Desk;
  inspector: Inspector;
  evaluator: Evaluator;
}

export interface Birth extends Omit<Place, "repaired"> {
  /** What it is bred from and measured against, however the population changes meanwhile. */
  population: Population;
  /** Called once its first candidate is in the ledger. */
  onInspected(): void;
}

/** Padded, so that an exchange folder lists its prompts in order. */
const questionId = (child: number, kind: string): string => `${String(child).padStart(4, "0")}-${kind}`;

export function isMajority(votes: readonly boolean[]): boolean {
  return 2 * votes.filter(Boolean).length > votes.length;
}

/** Resolves to nothing if the budget did not reach to the child's first request. */
export async function raiseChild(workshop: Workshop, birth: Birth): Promise<Outcome | undefined> {
  const { ledger, desk, inspector } = workshop;
  const { settings } = ledger;
  const { child, population } = birth;
  const operator = settings.operators[(child - 1) % settings.operators.length];
  const parentCount = isInventive(operator) ? settings.parents : 1;
  const parents = drawParents(population, parentCount, diceFor(settings.seed, `parents ${child}`));
  const names = parents.map(({ name }) => name);
  if (!ledger.bred.has(child)) ledger.append({ type: "bred", child, operator, parents: names });

  const prompt = designPrompt(ledger, operator, parents, birth.ended);
  const design = { operator, parents: names.map((name) => ledger.design(name).source) };
  const reply = await desk.ask(child, "design", { id: questionId(child, "design"), prompt, design });
  if (!reply) return undefined;
  const first = await inspector.inspect(`c${child}`, reply, { ...birth, repaired: false });
  birth.onInspected();
  const outcome = await climb(workshop, first, population);
  if (outcome.fate !== "invalid" || !settings.repair) return outcome;

  const repair = repairPrompt(ledger, first, reply.text, outcome.reason ?? "", prompt);
  const mended = await desk.ask(child, "repair", { id: questionId(child, "repair"), prompt: repair, design });
  if (!mended) return outcome;
  return climb(workshop, await inspector.inspect(`c${child}r`, mended, { ...birth, repaired: true }), population);
}

async function climb(workshop: Workshop, candidate: Candidate, population: Population): Promise<Outcome> {
  const { evaluator, ledger } = workshop;
  const { settings } = ledger;
  const { name, child, error, duplicateOf } = candidate;
  if (error) return { child, name, fate: "invalid", reason: error };
  if (duplicateOf) return { child, name, fate: "duplicate", reason: `It is the same as ${duplicateOf}.` };

  const worst = population[population.length - 1];
  const votes = await screen(workshop, candidate, worst);
  // The audit is drawn without regard to the vote, and is never stopped early: either would bias its table.
  const isAudited = votes !== undefined && diceFor(settings.seed, `audit ${child}`).chance(settings.audit);
  if (votes && !isAudited && !isMajority(votes)) {
    return { child, name, votes, fate: "screenedOut", reason: `The model did not expect it to beat ${worst.name}.` };
  }
  try {
    const sizes = instancesOf(ledger, "training").map((index) => ledger.manifest.instances[index].size);
    const dice = diceFor(settings.seed, `stop ${child}`);
    const rule = isAudited ? undefined : stopRule(settings, population, sizes, dice);
    const reason = rule && (await evaluator.race(name, rule));
    if (reason) return { child, name, votes, fate: "stoppedEarly", reason };
    const { fitness } = await evaluator.score(name, settings.seeds);
    return { child, name, votes, fate: "evaluated", provedGood: isAudited ? fitness < worst.fitness : undefined };
  } catch (failure) {
    if (failure instanceof RunFailure) return { child, name, votes, fate: "invalid", reason: failure.message };
    throw failure;
  }
}

/** The votes on a candidate. There are none without screening, or if the budget did not reach to them all. */
async function screen({ ledger, desk }: Workshop, candidate: Candidate, worst: Member): Promise<boolean[] | undefined> {
  if (ledger.settings.votes === 0) return undefined;
  const { child, repaired } = candidate;
  const prompt = votePrompt(ledger, candidate, worst);
  // Separate requests, since not every server can give several replies to one.
  const replies = await allInOrder(
    Array.from({ length: ledger.settings.votes }, (_, voter) =>
      desk.ask(child, "vote", { id: questionId(child, `${repaired ? "revote" : "vote"}${voter + 1}`), prompt }),
    ),
  );
  return replies.every((reply) => reply !== undefined) ? replies.map((reply) => parseVote(reply) ?? true) : undefined;
}
