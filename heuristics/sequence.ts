/** Removes consecutive customers along a random customer's route, then along another if that one runs out. */
import type { RuinContext } from "ails-ahd";

export default function ruin(ctx: RuinContext): number[] {
  const removed: number[] = [];
  while (removed.length < ctx.count) {
    const start = ctx.randomCustomer();
    if (removed.includes(start)) continue;
    let customer = start;
    do {
      removed.push(customer);
      // After the last stop comes the depot (0): go on from the route's first stop.
      customer = ctx.next(customer) || ctx.routeFirst(ctx.route(customer));
    } while (customer !== start && removed.length < ctx.count);
  }
  return removed;
}
