/** Tosses a coin, then removes either a random customer and those nearest to it, or a run along its route. */
import type { RuinContext } from "ails-ahd";

export const nearestChance = 0.5;

export default function ruin(ctx: RuinContext): number[] {
  return ctx.random() < nearestChance ? nearest(ctx) : sequence(ctx);
}

function nearest(ctx: RuinContext): number[] {
  const centre = ctx.randomCustomer();
  let near = ctx.neighbours(centre);
  if (near.length < ctx.count - 1) {
    // The neighbour list is too short, which is rare: sort everyone.
    near = Int32Array.from({ length: ctx.size - 2 }, (_, i) => (i + 1 < centre ? i + 1 : i + 2));
    near.sort((a, b) => ctx.distance(centre, a) - ctx.distance(centre, b));
  }
  const removed = [centre];
  for (let i = 0; removed.length < ctx.count; i++) removed.push(near[i]);
  return removed;
}

function sequence(ctx: RuinContext): number[] {
  const removed: number[] = [];
  while (removed.length < ctx.count) {
    // Walk on from a random customer, past the depot (0), until the route is used up.
    let customer = ctx.randomCustomer();
    while (removed.length < ctx.count && !removed.includes(customer)) {
      removed.push(customer);
      customer = ctx.next(customer) || ctx.routeFirst(ctx.route(customer));
    }
  }
  return removed;
}
