/** Grows a circle round a random customer in steps of lambda, and removes each new ring's customers in id order. */
import type { RuinContext } from "ails-ahd";

export const lambda = 2;

export default function ruin(ctx: RuinContext): number[] {
  if (lambda <= 0) throw new RangeError("lambda must be above 0");
  const centre = ctx.randomCustomer();
  const ring = (customer: number) => Math.max(1, Math.ceil(ctx.distance(centre, customer) / lambda));

  // The circle stops at the first ring that brings it to `count` customers, the centre among them.
  const near = ctx.neighbours(centre);
  const lastRing = ctx.count - 1 > near.length ? Infinity : ring(near[ctx.count - 2] ?? centre);

  let inside = [centre];
  for (let i = 0; i < near.length && ring(near[i]) <= lastRing; i++) inside.push(near[i]);
  if (inside.length > near.length) {
    // The list ended inside the circle, so there may be more.
    inside = [];
    for (let customer = 1; customer < ctx.size; customer++) if (ring(customer) <= lastRing) inside.push(customer);
  }
  return inside.sort((a, b) => ring(a) - ring(b) || a - b).slice(0, ctx.count);
}
