/** Grows a circle round a random customer by 1 at a time. Within a ring, high demand over distance goes first, with noise. */
import type { RuinContext } from "ails-ahd";

export const decay = 0.9;

export default function ruin(ctx: RuinContext): number[] {
  const centre = ctx.randomCustomer();
  const radius = (customer: number) => Math.max(1, Math.ceil(ctx.distance(centre, customer)));
  const ranked = circle(ctx, centre, radius).map((customer) => {
    const ring = radius(customer);
    const pull = (ctx.demand(customer) * decay ** ring) / (ctx.distance(centre, customer) + 1);
    return { customer, ring, score: pull + ctx.random() };
  });
  ranked.sort((a, b) => a.ring - b.ring || b.score - a.score);
  return ranked.slice(0, ctx.count).map(({ customer }) => customer);
}

/** Everyone in the smallest circle that holds `count` customers. It scans only if the neighbour list ends inside it. */
function circle(ctx: RuinContext, centre: number, radius: (customer: number) => number): number[] {
  const near = ctx.neighbours(centre);
  const edge = ctx.count - 1 > near.length ? Infinity : radius(near[ctx.count - 2] ?? centre);
  const listed = [centre];
  for (const customer of near) {
    if (radius(customer) > edge) return listed;
    listed.push(customer);
  }
  return Array.from({ length: ctx.size - 1 }, (_, i) => i + 1).filter((customer) => radius(customer) <= edge);
}
