import { gapOf, mean } from "../statistics/summary.ts";
import type { Dice } from "./dice.ts";

/** A heuristic and its scores. Never changed, so a population is a snapshot that a child can be bred from at leisure. */
export interface Member {
  readonly name: string;
  /** In percent, for each training instance and each of its seeds. */
  readonly gaps: readonly (readonly number[])[];
  /** The mean gap. Lower is better. */
  readonly fitness: number;
}

/** Best first, and never empty. */
export type Population = readonly Member[];

/** The gap of a run that found no feasible plan. No run counts as worse. */
const WORST_GAP = 100;

/** How much more `cost` is than `reference`, in percent. An absent cost is a run with no feasible plan. */
export function scoreOf(cost: number | undefined, reference: number | undefined): number {
  if (cost === reference) return 0;
  if (cost === undefined) return WORST_GAP;
  if (reference === undefined) return -WORST_GAP;
  return Math.min(gapOf(cost, reference), WORST_GAP);
}

export function toMember(name: string, gaps: Member["gaps"]): Member {
  return { name, gaps, fitness: mean(gaps.map(mean)) };
}

/** The best `size`. Of equals, the one that comes first stays ahead. */
export function survivors(members: readonly Member[], size: number): Population {
  return members.toSorted((first, second) => first.fitness - second.fitness).slice(0, size);
}

/** Up to `count` different members, each drawn with a chance proportional to 1 / rank. */
export function drawParents(population: Population, count: number, dice: Dice): Member[] {
  const left = population.map((member, index) => ({ member, weight: 1 / (index + 1) }));
  return Array.from({ length: Math.min(count, left.length) }, () => {
    let ticket = dice.next() * left.reduce((sum, { weight }) => sum + weight, 0);
    let index = 0;
    while (index < left.length - 1 && ticket >= left[index].weight) ticket -= left[index++].weight;
    return left.splice(index, 1)[0].member;
  });
}
