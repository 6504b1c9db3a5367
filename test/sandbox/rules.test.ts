/** Each built-in heuristic against a plain transcription of its rule, on the context that the isolate uses. */
import { describe, expect, test } from "vitest";
import ddd from "../../heuristics/ddd.ts";
import en from "../../heuristics/en.ts";
import nearest from "../../heuristics/nearest.ts";
import pfd from "../../heuristics/pfd.ts";
import seed from "../../heuristics/seed.ts";
import sequence from "../../heuristics/sequence.ts";
import strings from "../../heuristics/strings.ts";
import { createMirror } from "../../src/sandbox/child/view.ts";
import type { RuinContext } from "../../src/sandbox/contract.ts";
import { createContext } from "../../src/sandbox/guest/context.ts";
import { createRandom } from "../../src/sandbox/guest/random.ts";

interface Case {
  centre: number;
  customers: number[];
  routes: number[][];
  /** A fresh context. Equal seeds give equal draws. */
  context(random?: () => number): RuinContext;
}

/** Small grids give ties and duplicates, also at the end of a neighbour list, where their order is arbitrary. */
function* cases(): Generator<Case> {
  const draw = createRandom(7);
  const below = (limit: number) => Math.floor(draw() * limit);
  const shuffled = (items: number[]) =>
    items
      .map((item) => [draw(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  for (const size of [2, 3, 30, 102, 103, 260]) {
    for (const [side, metric] of [
      [1, "rounded"],
      [4, "euclidean"],
      [15, "rounded"],
      [200, "euclidean"],
    ] as const) {
      const customers = Array.from({ length: size - 1 }, (_, i) => i + 1);
      const coordinates = Float64Array.from({ length: 2 * size }, () => below(side));
      const demands = Float64Array.from({ length: size }, (_, node) => node && below(30));
      const mirror = createMirror(size);
      const routes: number[][] = [];
      for (const left = shuffled(customers); left.length > 0; ) routes.push(left.splice(0, 1 + below(24)));
      routes.forEach((stops, id) => {
        [mirror.routeSize[id], mirror.routeFirst[id], mirror.routeLast[id]] = [stops.length, stops[0], stops.at(-1)!];
        stops.forEach((stop, i) => {
          [mirror.route[stop], mirror.previous[stop], mirror.next[stop]] = [id, stops[i - 1] ?? 0, stops[i + 1] ?? 0];
        });
      });
      const width = Math.min(100, size - 2);
      const neighbours = new Int32Array(size * width);
      const selection = new Int32Array();
      const view = { mirror, selection, neighbours, metric, demands, coordinates, capacity: 999, openRoutes: false };
      const { distance } = createContext(view, draw).ctx;
      for (const node of customers) {
        const others = shuffled(customers).filter((other) => other !== node);
        neighbours.set(others.sort((a, b) => distance(node, a) - distance(node, b)).slice(0, width), node * width);
      }
      for (const count of [1, 2, 5, 12, 30, 60, 99, 100, 101, 102, 150, size - 1].filter((count) => count < size)) {
        for (let repeat = 0; repeat < 3; repeat++) {
          const [centre, stream] = [1 + below(size - 1), below(1e9)];
          const context = (random = createRandom(stream)) => {
            mirror.state.set([count, centre, 0, routes.length]);
            const { ctx, refresh } = createContext(view, random);
            refresh();
            return ctx;
          };
          yield { centre, customers, routes, context };
        }
      }
    }
  }
}

const CASES = [...cases()];

/** Grows the circle a step at a time, scanning every customer for each ring. */
function growCircle(
  { centre, customers, context }: Case,
  step: number,
  order: (ring: number[], radius: number) => void,
) {
  const ctx = context();
  const taken: number[] = [];
  for (let radius = step; taken.length < ctx.count; radius += step) {
    const ring = customers.filter((customer) => ctx.distance(centre, customer) <= radius && !taken.includes(customer));
    order(ring, radius);
    taken.push(...ring.slice(0, ctx.count - taken.length));
  }
  return taken;
}

function roundRoute({ routes }: Case, start: number): number[] {
  const route = routes.find((stops) => stops.includes(start))!;
  return [...route.slice(route.indexOf(start)), ...route.slice(0, route.indexOf(start))];
}

function distancesFrom(ctx: RuinContext, centre: number, customers: number[]): number[] {
  return customers.map((customer) => ctx.distance(centre, customer)).sort((a, b) => a - b);
}

test("en takes each ring of width 2 in id order", () => {
  for (const each of CASES) expect(en(each.context())).toEqual(growCircle(each, 2, () => {}));
});

describe("ddd", () => {
  test("orders each ring of width 1 by demand · 0.9^r / (distance + 1) + noise", () => {
    for (const each of CASES) {
      // Each customer's noise is fixed, whatever the order of the draws: it belongs to the last demand that was read.
      const noise = (customer: number) => ((customer * 7919) % 1009) / 1009;
      let scored = 0;
      const ctx = each.context(() => noise(scored));
      const demand = (customer: number) => {
        scored = customer;
        return ctx.demand(customer);
      };
      const expected = growCircle(each, 1, (ring, radius) => {
        const score = (c: number) => (ctx.demand(c) * 0.9 ** radius) / (ctx.distance(each.centre, c) + 1) + noise(c);
        ring.sort((a, b) => score(b) - score(a));
      });
      expect(ddd({ ...ctx, demand })).toEqual(expected);
    }
  });
});

test("pfd walks neighbours with chance 1 / (0.5 + e^-i), or with chance 0.2 takes a sequence", () => {
  for (const each of CASES) {
    const ctx = each.context();
    const taken: number[] = [];
    const take = (customer: number) => taken.length < ctx.count && !taken.includes(customer) && taken.push(customer);
    while (taken.length < ctx.count) {
      if (ctx.random() < 0.2) {
        while (taken.length < ctx.count) roundRoute(each, ctx.randomCustomer()).forEach(take);
        continue;
      }
      const centre = ctx.randomCustomer();
      const all = each.customers.filter((customer) => customer !== centre);
      all.sort((a, b) => ctx.distance(centre, a) - ctx.distance(centre, b));
      const list = Math.min(ctx.count, all.length) > 100 ? all : Array.from(ctx.neighbours(centre));
      list.slice(0, ctx.count).forEach((customer, i) => {
        if (taken.length < ctx.count && ctx.random() < 1 / (0.5 + Math.E ** -i)) take(customer);
      });
    }
    expect(pfd(each.context())).toEqual(taken);
  }
});

test("nearest takes the centre and those nearest to it, also past the end of its list", () => {
  for (const { centre, customers, context } of CASES) {
    const ctx = context();
    const removed = nearest(ctx);
    expect(removed[0]).toBe(centre);
    expect(new Set(removed).size).toBe(ctx.count);
    expect(distancesFrom(ctx, centre, removed)).toEqual(distancesFrom(ctx, centre, customers).slice(0, ctx.count));
  }
});

test("sequence wraps past the depot, then takes other routes", () => {
  for (const each of CASES) {
    const ctx = each.context();
    const taken = new Set<number>();
    while (taken.size < ctx.count) for (const stop of roundRoute(each, ctx.randomCustomer())) taken.add(stop);
    expect(sequence(each.context())).toEqual([...taken].slice(0, ctx.count));
  }
});

test("seed is nearest or sequence, by a fair coin", () => {
  for (const { context } of CASES) {
    expect(seed({ ...context(), random: () => 0.499 })).toEqual(nearest(context()));
    expect(seed({ ...context(), random: () => 0.5 })).toEqual(sequence(context()));
  }
});

test("strings takes one run of at most 10 from each of several routes near the centre", () => {
  let mostRoutes = 0;
  for (const { centre, routes, context } of CASES) {
    const ctx = context();
    const removed = strings(ctx);
    expect(removed).toContain(centre);
    expect(new Set(removed).size).toBe(removed.length);
    expect(removed.length).toBeLessThan(ctx.count + 10);
    const ruined = routes.filter((stops) => stops.some((stop) => removed.includes(stop)));
    for (const stops of ruined) {
      expect(stops.map((stop) => (removed.includes(stop) ? "x" : "-")).join("")).toMatch(/^-*x{1,10}-*$/);
      const near = [centre, ...ctx.neighbours(centre)];
      expect(removed).toContain(near.find((customer) => stops.includes(customer)));
    }
    mostRoutes = Math.max(mostRoutes, ruined.length);
  }
  expect(mostRoutes).toBeGreaterThan(3);
});
