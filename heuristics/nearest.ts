/** Removes a random customer and the customers nearest to it. */
import type { RuinContext } from "ails-ahd";

export default function ruin(ctx: RuinContext): number[] {
  const centre = ctx.randomCustomer();
  const near = ctx.count - 1 <= ctx.neighbours(centre).length ? ctx.neighbours(centre) : everyoneFrom(ctx, centre);
  const removed = [centre];
  for (let i = 0; removed.length < ctx.count; i++) removed.push(near[i]);
  return removed;
}

/** All other customers, nearest first. This is slow, so it is only for when the neighbour list is too short. */
function everyoneFrom(ctx: RuinContext, centre: number): number[] {
  const others = Array.from({ length: ctx.size - 1 }, (_, i) => i + 1).filter((customer) => customer !== centre);
  return others.sort((a, b) => ctx.distance(centre, a) - ctx.distance(centre, b));
}
