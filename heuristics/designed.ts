// @contract 1
/**
 * Cuts short runs from the routes that meet at a seed, and sometimes at another border of the same routes (model-written).
 *
 * It files every close contact that it sees in a hashed atlas of borders between pairs of routes, so that load passed at
 * one place can be paid back anywhere else that they touch. The code is as the model wrote it: see docs/designed.md.
 */
import type { RuinContext } from "ails-ahd";

/** The chance of consulting the atlas, on routes of middling length. */
export const atlasChance = 0.42;
/** The chance of removing just the seed and those nearest to it. */
export const roundChance = 0.15;
/** The longest run, as a share of `count`. */
export const runShare = 0.65;
/** The longest run when the atlas is consulted, as a share of `count`. */
export const narrowShare = 0.4;
/** A contact is filed if it is among this many nearest neighbours. */
export const closeRank = 7;

const BUCKETS = 2048;
const SLOTS = 4;
const atlas = new Int32Array(BUCKETS * SLOTS * 2);
const cursor = new Uint8Array(BUCKETS);
const fleet = new Int32Array(3);
let gone = new Int32Array(0);
let open = new Int32Array(0);
let tick = 0;

function bucket(a: number, b: number): number {
  return (a < b ? a * 97 + b : b * 97 + a) & (BUCKETS - 1);
}

function file(a: number, b: number, u: number, v: number): void {
  const h = bucket(a, b);
  const slot = (cursor[h] + 1) & (SLOTS - 1);
  cursor[h] = slot;
  const k = (h * SLOTS + slot) * 2;
  atlas[k] = u;
  atlas[k + 1] = v;
}

/** Cuts at a filed border of routes `a` and `b` that still holds and is not open yet. */
function reopen(ctx: RuinContext, a: number, b: number, longest: number, out: number[]): boolean {
  const h = bucket(a, b);
  const start = Math.floor(ctx.random() * SLOTS);
  for (let s = 0; s < SLOTS; s++) {
    const k = (h * SLOTS + ((start + s) & (SLOTS - 1))) * 2;
    const u = atlas[k];
    const v = atlas[k + 1];
    if (u === 0 || gone[u] === tick || gone[v] === tick) continue;
    const ru = ctx.route(u);
    const rv = ctx.route(v);
    if (ru === rv || open[ru] !== tick || open[rv] !== tick) continue;
    cut(ctx, u, ru, 1 + Math.floor(ctx.random() * longest), out);
    cut(ctx, v, rv, 1 + Math.floor(ctx.random() * longest), out);
    return true;
  }
  return false;
}

/** Cuts a run that holds the anchor at a random place, going past the depot if it must. */
function cut(ctx: RuinContext, anchor: number, route: number, length: number, out: number[]): void {
  gone[anchor] = tick;
  out.push(anchor);
  let left = length - 1;
  if (left < 1) return;
  let c = anchor;
  for (let back = Math.floor(ctx.random() * length); back > 0; back--, left--) {
    c = ctx.previous(c) || ctx.routeLast(route);
    if (gone[c] === tick) break;
    gone[c] = tick;
    out.push(c);
  }
  for (c = anchor; left > 0; left--) {
    c = ctx.next(c) || ctx.routeFirst(route);
    if (gone[c] === tick) break;
    gone[c] = tick;
    out.push(c);
  }
}

export default function ruin(ctx: RuinContext): number[] {
  if (gone.length !== ctx.size + 1 || tick > 1e9) {
    gone = new Int32Array(ctx.size + 1);
    open = new Int32Array(ctx.size + 1);
    atlas.fill(0);
    tick = 0;
  }
  tick++;

  const count = ctx.count;
  const seed = ctx.randomCustomer();
  const near = ctx.neighbours(seed);
  const out: number[] = [];
  const mode = ctx.random();
  if (mode < roundChance) {
    out.push(seed);
    for (let i = 0; i < near.length && out.length < count; i++) out.push(near[i]);
    return out;
  }

  const average = ctx.averageRouteSize;
  const long = average > 45;
  const wide = Math.ceil(Math.min(count, average) * runShare * (long ? 1.15 : 1));
  const narrow = Math.max(2, Math.min(count, average + 2) * narrowShare);
  let consult = mode > 1 - atlasChance * (long ? 0.2 : Math.min(1, average / 17));
  const consultAt = consult && ctx.random() < 0.45 ? 3 : 2;
  const reach = Math.min(near.length, 50);
  let n = 0;

  for (let i = -1; i < reach && out.length < count; i++) {
    const c = i < 0 ? seed : near[i];
    const r = ctx.route(c);
    if (open[r] === tick) continue;
    open[r] = tick;
    if (n < 3) fleet[n] = r;
    n++;
    cut(ctx, c, r, Math.min(count + 1 - out.length, 1 + Math.floor(ctx.random() * (consult ? narrow : wide))), out);

    let found = false;
    if (consult && n === consultAt) {
      consult = false;
      const first = n === 3 ? Math.floor(ctx.random() * 3) : 0;
      for (let p = 0; p < n - 1 && !found; p++) {
        found = reopen(ctx, fleet[(first + p) % n], fleet[(first + p + 1) % n], narrow, out);
      }
    }
    if (n > 1 && i < closeRank) file(fleet[0], r, seed, c);
    if (found && out.length >= count - 2) return out;
  }

  for (let i = 0; i < reach && out.length < count - 2; i++) {
    if (gone[near[i]] !== tick) out.push(near[i]);
  }
  return out;
}
