/** Removes short runs of customers from several routes that pass near a random one (Christiaens and Vanden Berghe 2020). */
import type { RuinContext } from "ails-ahd";

export const longestString = 10;

export default function ruin(ctx: RuinContext): number[] {
  const centre = ctx.randomCustomer();
  const near = ctx.neighbours(centre);
  const removed: number[] = [];
  const ruinedRoutes: number[] = [];
  for (let i = -1; i < near.length && removed.length < ctx.count; i++) {
    const customer = i < 0 ? centre : near[i];
    const route = ctx.route(customer);
    if (ruinedRoutes.includes(route)) continue;
    ruinedRoutes.push(route);
    const longest = Math.min(longestString, ctx.averageRouteSize, ctx.routeSize(route), ctx.count);
    takeString(ctx, customer, 1 + Math.floor(ctx.random() * longest), removed);
  }
  return removed;
}

/** Takes `length` consecutive customers, with `customer` at a random place among them. */
function takeString(ctx: RuinContext, customer: number, length: number, removed: number[]): void {
  let last = customer;
  for (let after = Math.floor(ctx.random() * length); after > 0 && ctx.next(last) !== 0; after--) last = ctx.next(last);
  // Walk back from there. If the route starts too soon, take the rest from beyond the string's end.
  let left = length;
  for (let stop = last; stop !== 0 && left > 0; stop = ctx.previous(stop), left--) removed.push(stop);
  for (let stop = ctx.next(last); left > 0; stop = ctx.next(stop), left--) removed.push(stop);
}
