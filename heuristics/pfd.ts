/** Mostly removes a random customer's neighbours, each by a chance that follows its rank; now and then a run along a route. */
import type { RuinContext } from "ails-ahd";

export const sequenceChance = 0.2;
export const frequency = 0.5;

export default function ruin(ctx: RuinContext): number[] {
  const removed = new Set<number>();
  while (removed.size < ctx.count) {
    if (ctx.random() < sequenceChance) takeSequence(ctx, removed);
    else takeNeighbours(ctx, removed);
  }
  return [...removed];
}

/** Goes round random customers' routes, past the depot (0), until there are enough. */
function takeSequence(ctx: RuinContext, removed: Set<number>): void {
  while (removed.size < ctx.count) {
    let customer = ctx.randomCustomer();
    const route = ctx.route(customer);
    for (let left = ctx.routeSize(route); left > 0 && removed.size < ctx.count; left--) {
      removed.add(customer);
      customer = ctx.next(customer) || ctx.routeFirst(route);
    }
  }
}

function takeNeighbours(ctx: RuinContext, removed: Set<number>): void {
  const centre = ctx.randomCustomer();
  const reach = Math.min(ctx.count, ctx.size - 2);
  let near: ArrayLike<number> = ctx.neighbours(centre);
  if (near.length < reach) {
    const others = [...Array(ctx.size).keys()].filter((node) => node !== 0 && node !== centre);
    near = others.sort((a, b) => ctx.distance(centre, a) - ctx.distance(centre, b));
  }
  for (let i = 0; i < reach && removed.size < ctx.count; i++) {
    if (ctx.random() < 1 / (frequency + Math.exp(-i))) removed.add(near[i]);
  }
}
