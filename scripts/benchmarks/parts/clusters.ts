import type { NormalProblem } from "../../../src/problem/problem.ts";

/** Single linkage: customers are in one cluster if steps of at most `link` join them. Each cluster runs from west to east. */
export function findClusters(points: Float64Array, link: number): number[][] {
  const parent = Array.from({ length: points.length / 2 }, (_, node) => node);
  const rootOf = (start: number): number => {
    let node = start;
    while (parent[node] !== node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  };
  const customers = parent.slice(1).sort((first, second) => points[2 * first] - points[2 * second]);
  for (const [rank, customer] of customers.entries()) {
    for (let later = rank + 1; later < customers.length; later++) {
      const other = customers[later];
      const east = points[2 * other] - points[2 * customer];
      if (east > link) break;
      const north = points[2 * other + 1] - points[2 * customer + 1];
      if (east * east + north * north <= link * link) parent[rootOf(other)] = rootOf(customer);
    }
  }
  const clusters = new Map<number, number[]>();
  for (const customer of customers) {
    const cluster = clusters.get(rootOf(customer));
    if (cluster) cluster.push(customer);
    else clusters.set(rootOf(customer), [customer]);
  }
  return [...clusters.values()];
}

/** Cuts a cluster, in its order, into pieces that each fit a vehicle. */
export function splitToFit(cluster: number[], { demands, capacity }: NormalProblem): number[][] {
  const pieces: number[][] = [];
  let room = -1;
  for (const customer of cluster) {
    if (demands[customer] > room) {
      pieces.push([]);
      room = capacity;
    }
    pieces[pieces.length - 1].push(customer);
    room -= demands[customer];
  }
  return pieces;
}
