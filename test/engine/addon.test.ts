import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { loadAddon } from "../../src/solver/addon.ts";

const { Search, Seat } = loadAddon();
const NODES = 5;

const problem = (changes = {}) => ({
  metric: "rounded",
  coordinates: Float64Array.of(0, 0, 10, 0, 20, 0, 0, 10, 0, 20),
  demands: Float64Array.of(0, 1, 1, 1, 1),
  capacity: 2,
  ...changes,
});
const settings = (changes = {}) => ({ preset: "default", seed: 1, iterations: 3, ...changes });
const mirror = (changes = {}) => ({
  state: new Float64Array(5),
  routeLoad: new Float64Array(NODES + 1),
  ...Object.fromEntries(
    ["next", "previous", "route", "routeSize", "routeFirst", "routeLast"].map((name) => [
      name,
      new Int32Array(NODES + 1),
    ]),
  ),
  ...changes,
});
const run = (search) => promisify(search.run).call(search);
const step = (stepper) => stepper.step(Int32Array.of(1, 2), 2);

function started(changes = {}) {
  const search = new Search(problem(), settings(changes));
  expect(search.start(mirror())).toBe(true);
  return search;
}

describe("wrong types", () => {
  test.each([
    [undefined, /problem must be an object/],
    [problem({ metric: "crow" }), /unknown metric: crow/],
    [problem({ metric: "matrix" }), /matrix must be a Float64Array/],
    [problem({ coordinates: [0, 0] }), /coordinates must be a Float64Array/],
    [problem({ demands: new Int32Array(NODES) }), /demands must be a Float64Array/],
    [problem({ capacity: "2" }), /capacity must be a number/],
    [problem({ vehicles: Number.NaN }), /vehicles must be a number/],
  ])("in problem %# are refused", (given, message) => {
    expect(() => new Search(given, settings())).toThrow(message);
  });

  test.each([
    [null, /settings must be an object/],
    [settings({ preset: "fast" }), /unknown preset: fast/],
    [settings({ seed: -1 }), /seed must be from 0/],
    [settings({ iterations: 3n }), /iterations must be a number/],
    [settings({ initial: [1, 0] }), /initial must be an Int32Array/],
  ])("in settings %# are refused", (given, message) => {
    expect(() => new Search(problem(), given)).toThrow(message);
  });

  test("in a call leave the search usable", async () => {
    const search = new Search(problem(), settings());
    expect(() => search.run()).toThrow(TypeError);
    expect(() => search.start()).toThrow(TypeError);
    expect(() => search.start(mirror({ next: new Float64Array(NODES + 1) }))).toThrow(/next must be an Int32Array/);
    await run(search);
    expect(search.status()).toMatchObject({ cost: 80, routeCount: 2, stopReason: "iterations" });
  });

  test("as the receiver of a method are refused", () => {
    expect(() => Search(problem(), settings())).toThrow(TypeError);
    expect(() => Search.prototype.best.call({})).toThrow(TypeError);
    expect(() => Search.prototype.best.call(new Seat(0, 1))).toThrow(TypeError);
  });
});

describe("bad values", () => {
  test.each([
    ["short coordinates", { coordinates: new Float64Array(2 * NODES - 1) }, {}, /two coordinates/],
    ["a short matrix", { metric: "matrix", matrix: new Float64Array(NODES) }, {}, /each pair of nodes/],
    ["no nodes", { demands: new Float64Array(0) }, {}, /from 1 to/],
    ["no capacity", { capacity: undefined }, {}, /capacity/],
    ["no budget", {}, { iterations: undefined }, /needs a budget/],
    ["too many threads", {}, { threads: 1e12 }, /threads must be/],
    ["an unknown customer", {}, { initial: Int32Array.of(1, NODES, 0) }, /customer 5/],
  ])("%s: run and start both report it", async (_, problemChanges, settingsChanges, message) => {
    const create = () => new Search(problem(problemChanges), settings(settingsChanges));
    expect(() => create().start(mirror())).toThrow(message);
    const search = create();
    await expect(run(search)).rejects.toThrow(message);
    expect(() => search.best()).toThrow(/has not started/);
  });

  test.each(Object.keys(mirror()))("a mirror whose %s is one short is refused", (name) => {
    const short = mirror({ [name]: mirror()[name].subarray(1) });
    expect(() => new Search(problem(), settings()).start(short)).toThrow(/too short/);
    const search = started({ threads: 2 });
    expect(() => new Seat(search.share(), 1).start(short)).toThrow(/too short/);
  });

  test("a bad step counts for nothing", () => {
    const search = started();
    for (const id of [0, -1, NODES, 2 ** 31 - 1])
      expect(() => search.step(Int32Array.of(1, id), 2)).toThrow(RangeError);
    for (const length of [0, 2, -1]) expect(() => search.step(Int32Array.of(1), length)).toThrow(RangeError);
    expect(() => search.step([1], 1)).toThrow(TypeError);
    expect(() => search.step(Int32Array.of(1))).toThrow(/number/);
    expect([step(search), step(search), step(search), step(search)]).toEqual([true, true, false, false]);
    expect(search.status().iterations).toBe(3);
  });

  test("neighbours are refused beyond the number of other customers", () => {
    const search = started();
    for (const count of [-1, NODES - 1]) expect(() => search.neighbours(count)).toThrow(RangeError);
    expect(search.neighbours(NODES - 2)).toHaveLength(NODES * (NODES - 2));
  });

  test("a seat needs a thread and a search that exist", () => {
    const search = started({ threads: 2 });
    expect(() => new Seat(search.share(), 0)).toThrow(RangeError);
    expect(() => new Seat(search.share(), 2).start(mirror())).toThrow(/no such thread/);
    expect(new Seat(0, 1).start(mirror())).toBe(false);
  });
});

describe("calls out of order", () => {
  const NEED_A_SEARCH = ["best", "trace", "problemIds", "neighbours", "share", "abandon", "step"];

  test.each(NEED_A_SEARCH)("%s throws before the start and after dispose", (method) => {
    expect(() => new Search(problem(), settings())[method](1)).toThrow(/has not started/);
    const search = started();
    search.dispose();
    search.dispose();
    expect(() => search[method](1)).toThrow(/disposed/);
  });

  test("during a run, only status and stop work", async () => {
    const search = new Search(problem(), settings({ iterations: 1e15 }));
    const running = run(search);
    try {
      for (const method of [...NEED_A_SEARCH, "dispose"]) expect(() => search[method](1)).toThrow(/still running/);
      expect(search.status().stopReason).toBeUndefined();
    } finally {
      search.stop();
      await running;
    }
    expect(search.status().stopReason).toBe("aborted");
    expect(() => step(search)).toThrow(/begun with start/);
  });

  test("a search starts only once, and not after dispose", async () => {
    const disposed = new Search(problem(), settings());
    disposed.dispose();
    for (const search of [started(), disposed]) {
      expect(() => search.start(mirror())).toThrow(/only once/);
      await expect(run(search)).rejects.toThrow(/only once/);
    }
  });

  test("a seat starts once before it steps, and keeps its search alive until it leaves", () => {
    const search = started({ threads: 2, iterations: 1000 });
    const seat = new Seat(search.share(), 1);
    expect(() => step(seat)).toThrow(/has not started/);
    expect(seat.start(mirror())).toBe(true);
    expect(() => seat.start(mirror())).toThrow(/only once/);
    expect(() => search.dispose()).toThrow(/still searching/);
    seat.abandon();
    expect([step(seat), step(search)]).toEqual([false, false]);
    expect(search.best().feasible).toBe(true);
    search.dispose();
  });
});
