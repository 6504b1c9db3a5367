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
    const longest = Math.min(longestString, ctx.routeSize(route), ctx.count);
    takeString(ctx, customer, 1 + Math.floor(ctx.random() * longest), removed);
  }
  return removed;
}

/** Takes `length` consecutive customers, with `customer` at a random place among them. It ends early at the depot (0). */
function takeString(ctx: RuinContext, customer: number, length: number, removed: number[]): void {
  let stop = customer;
  for (let back = Math.floor(ctx.random() * length); back > 0 && ctx.previous(stop) !== 0; back--) {
    stop = ctx.previous(stop);
  }
  for (let taken = 0; taken < length && stop !== 0; taken++) {
    removed.push(stop);
    stop = ctx.next(stop);
  }
}
