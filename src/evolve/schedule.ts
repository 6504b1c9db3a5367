/** How many children a run has, in what order, and for how long. */
import { parseTime } from "../solver/budget.ts";
import type { EvolveSettings } from "./options.ts";

export function generationSize({ offspring, operators }: EvolveSettings): number {
  return offspring * operators.length;
}

export function plannedChildren(settings: EvolveSettings): number {
  return settings.children ?? settings.generations * generationSize(settings);
}

/** How many children have ended in the population that `child` is bred from. */
export function endedBefore(settings: EvolveSettings, child: number): number {
  const size = generationSize(settings);
  return settings.schedule === "generational" ? size * Math.floor((child - 1) / size) : Math.max(child - size, 0);
}

export function maxSeconds({ maxTime }: EvolveSettings): number {
  return maxTime === undefined ? Infinity : parseTime(maxTime, "maxTime").seconds;
}
