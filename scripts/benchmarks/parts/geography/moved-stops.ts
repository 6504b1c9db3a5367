type Routes = readonly (readonly number[])[];

/**
 * How many stops of `before` are on another route in `after`. Routes have no names, so each new one is matched with at
 * most one old one, the pairs that share the most stops first.
 */
export function movedStops(before: Routes, after: Routes): number {
  const oldRouteOf = new Map(before.flatMap((route, index) => route.map((stop) => [stop, index] as const)));
  const pairs = after.flatMap((route, newRoute) => {
    const overlaps = new Map<number, number>();
    for (const stop of route) {
      const oldRoute = oldRouteOf.get(stop);
      if (oldRoute !== undefined) overlaps.set(oldRoute, (overlaps.get(oldRoute) ?? 0) + 1);
    }
    return [...overlaps].map(([oldRoute, overlap]) => ({ oldRoute, newRoute, overlap }));
  });
  const [oldMatched, newMatched] = [new Set<number>(), new Set<number>()];
  let moved = oldRouteOf.size;
  for (const { oldRoute, newRoute, overlap } of pairs.sort((first, second) => second.overlap - first.overlap)) {
    if (oldMatched.has(oldRoute) || newMatched.has(newRoute)) continue;
    oldMatched.add(oldRoute);
    newMatched.add(newRoute);
    moved -= overlap;
  }
  return moved;
}
