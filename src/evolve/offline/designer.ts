import { AilsError } from "../../problem/error.ts";
import { type Dice, diceFor } from "../dice.ts";
import type { Operator } from "../options.ts";
import type { Provider, Question, Reply } from "../providers/provider.ts";
import { CENTRES, describeRules, RANGES, type Rule, readRules, SPREADS, writeRules } from "./grammar.ts";

type Constant = keyof typeof RANGES;

const MOST_RULES = 3;
const CENTRE_NAMES = Object.keys(CENTRES) as Rule["centre"][];
const SPREAD_NAMES = Object.keys(SPREADS) as Rule["spread"][];

function clamp(name: Constant, value: number): number {
  const [low, high, whole] = RANGES[name];
  return Number(Math.min(Math.max(value, low), high).toFixed(whole ? 0 : 2));
}

/** Between `1 / reach` and `reach`, as likely to shrink as to grow. */
function factor(dice: Dice, reach: number): number {
  return reach ** (2 * dice.next() - 1);
}

/** Each optional part is absent half of the time, so that simple rules are common. */
function randomRule(dice: Dice): Rule {
  return {
    weight: 1,
    size: dice.chance(0.5) ? 1 : clamp("size", factor(dice, 2)),
    centre: dice.chance(0.5) ? "random" : dice.pick(CENTRE_NAMES),
    tries: clamp("tries", 3 * factor(dice, 2)),
    spread: dice.pick(SPREAD_NAMES),
    skip: dice.chance(0.5) ? 0 : clamp("skip", dice.next() * RANGES.skip[1]),
    run: dice.chance(0.5) ? 1 : clamp("run", 1 + RANGES.run[1] ** dice.next()),
    once: dice.chance(0.5),
  };
}

/** Takes each of a rule's parts from one of two rules. */
function cross(first: Rule, second: Rule, dice: Dice): Rule {
  const parts = Object.keys(first) as (keyof Rule)[];
  return { ...first, ...Object.fromEntries(parts.filter(() => dice.chance(0.5)).map((part) => [part, second[part]])) };
}

function recombine(parents: Rule[][], dice: Dice): Rule[] {
  const [first, second] = [dice.pick(parents[0]), dice.pick(parents[parents.length - 1])];
  return dice.chance(0.5) ? [cross(first, second, dice)] : [first, cross(second, randomRule(dice), dice)];
}

function restructure(rules: Rule[], dice: Dice): Rule[] {
  const target = dice.pick(rules);
  if (rules.length > 1 && dice.chance(0.25)) return rules.filter((rule) => rule !== target);
  if (rules.length < MOST_RULES && dice.chance(0.25)) return [...rules, randomRule(dice)];
  const part = dice.pick(["centre", "spread", "skip", "run", "once"] as const);
  return rules.map((rule) => (rule === target ? { ...rule, [part]: randomRule(dice)[part] } : rule));
}

function retune(rules: Rule[], dice: Dice): Rule[] {
  return rules.map((rule) => {
    const tuned = { ...rule };
    for (const name of Object.keys(RANGES) as Constant[]) {
      if (dice.chance(0.5)) tuned[name] = clamp(name, rule[name] * factor(dice, 2));
    }
    return tuned;
  });
}

const VARIATIONS: Record<Operator, (parents: Rule[][], dice: Dice) => Rule[]> = {
  O1: (_, dice) => [randomRule(dice)],
  O2: recombine,
  O3: ([parent], dice) => restructure(parent, dice),
  O4: ([parent], dice) => retune(parent, dice),
};

/** Stands in for a language model by mutating and recombining rules. An answer depends on the seed and the question alone. */
export class OfflineDesigner implements Provider {
  readonly #seed: number;

  constructor(seed: number) {
    this.#seed = seed;
  }

  async ask({ id, design }: Question): Promise<Reply> {
    if (!design) throw new AilsError("INTERNAL", "The offline designer can only design.");
    const dice = diceFor(this.#seed, `offline ${id}`);
    const parents = design.parents.map(readRules);
    const known = parents.map(describeRules);
    let rules: Rule[];
    do rules = VARIATIONS[design.operator](parents, dice);
    while (known.includes(describeRules(rules)));
    const text = `{${describeRules(rules)}}\n\n\`\`\`ts\n${writeRules(rules)}\n\`\`\`\n`;
    return { text, usage: { input: 0, output: 0, estimated: false } };
  }
}
