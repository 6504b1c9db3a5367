import { describe, expect, test } from "vitest";
import { generateProblem } from "../../src/catalog/generate.ts";
import { check, solve } from "../../src/index.ts";

const tiny = {
  coordinates: [
    [0, 0],
    [3, 4],
    [6, 8],
  ],
  demands: [0, 5, 7],
  capacity: 10,
};
const problem = generateProblem({ customers: 150, seed: 3 });

test("the result has the documented shape", async () => {
  const result = await solve(tiny, { iterations: 10, seed: 5 });
  expect({ ...result, routes: result.routes.toSorted() }).toEqual({
    cost: 30,
    routes: [[1], [2]],
    iterations: 10,
    seconds: expect.any(Number),
    seed: 5,
    threads: 1,
    stopReason: "iterations",
  });
});

test("a depot alone gives an empty plan", async () => {
  expect(await solve({ coordinates: [[1, 1]], demands: [0], capacity: 1 })).toMatchObject({ cost: 0, routes: [] });
});

test("routes hold input positions when the depot is not first", async () => {
  const oneWay = [
    [0, 9, 1],
    [1, 0, 9],
    [9, 1, 0],
  ];
  const result = await solve({ matrix: oneWay, demands: [1, 1, 0], capacity: 5, depot: 2 }, { iterations: 50 });
  expect(result).toMatchObject({ cost: 3, routes: [[1, 0]] });
});

test.each(["default", "paper"])("with the %s preset, a seed and an iteration count give one plan", async (preset) => {
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map((seed) => solve(problem, { iterations: 100, seed, preset })),
  );
  expect(again.routes).toEqual(first.routes);
  expect(other.routes).not.toEqual(first.routes);
  expect(check(problem, first)).toMatchObject({ valid: true, cost: first.cost });
});

test("limits that leave no plan are INFEASIBLE, also when only the search can tell", async () => {
  const packed = {
    coordinates: [
      [0, 0],
      [1, 0],
      [2, 0],
      [3, 0],
      [4, 0],
      [5, 0],
    ],
    demands: [0, 4, 4, 4, 4, 4],
    capacity: 10,
    vehicles: 2,
  };
  await expect(solve(packed, { iterations: 200 })).rejects.toMatchObject({
    code: "INFEASIBLE",
    message: expect.stringMatching(/vehicle/),
  });
});

describe("stop rules", () => {
  test("the time limit", async () => {
    const { stopReason, seconds } = await solve(problem, { timeLimit: "0.001n" });
    expect(stopReason).toBe("time");
    expect(seconds).toBeGreaterThanOrEqual(0.15);
  });

  test("a limit that set-up uses up still gives a plan", async () => {
    expect(check(problem, await solve(problem, { timeLimit: 1e-9 })).valid).toBe(true);
  });

  test("no improvement for a time", async () => {
    expect((await solve(tiny, { timeLimit: "1h", stallLimit: 0.05 })).stopReason).toBe("stalled");
  });

  test("a target cost", async () => {
    const targetCost = (await solve(problem, { iterations: 1 })).cost - 1;
    const result = await solve(problem, { iterations: 100_000, targetCost });
    expect(result.stopReason).toBe("target");
    expect(result.cost).toBeLessThanOrEqual(targetCost);
  });
});

describe("an initial plan", () => {
  const solved = solve(problem, { iterations: 5000 });

  test.each(["default", "paper"])("is never made worse by the %s preset", async (preset) => {
    const { routes, cost } = await solved;
    expect((await solve(problem, { iterations: 1, preset })).cost).toBeGreaterThan(cost);
    expect((await solve(problem, { iterations: 1, preset, initial: routes })).cost).toBeLessThanOrEqual(cost);
  });

  test.each([
    ["customers were added", problem, (routes) => routes.map((route) => route.filter((node) => node % 7 !== 0))],
    ["customers were removed", generateProblem({ customers: 120, seed: 3 }), (routes) => routes],
    ["loads no longer fit", { ...problem, capacity: Math.ceil(0.8 * problem.capacity) }, (routes) => routes],
    ["it repeats customers and lists the depot", problem, (routes) => [...routes, [0, ...routes[0]]]],
    ["it is one long route", problem, (routes) => [routes.flat()]],
    ["it is empty", problem, () => []],
  ])("is repaired when %s", async (_, changed, edit) => {
    const result = await solve(changed, { iterations: 1, initial: edit((await solved).routes) });
    expect(check(changed, result).violations).toEqual([]);
  });
});

test.each([
  [{ timelimit: 1 }, "timelimit", /no option "timelimit".*timeLimit/],
  [{ vehicles: 2 }, "vehicles", /on the problem/],
  [{ timeLimit: "soon" }, "timeLimit", /"soon"/],
  [{ timeLimit: null }, "timeLimit", /null/],
  [{ stallLimit: -1 }, "stallLimit", /-1/],
  [{ iterations: 1.5 }, "iterations", /whole number/],
  [{ targetCost: Number.NaN }, "targetCost", /NaN/],
  [{ seed: "1" }, "seed", /whole number/],
  [{ threads: 0 }, "threads", /at least 1/],
  [{ threads: 100_000 }, "threads", /at most/],
  [{ preset: "fast" }, "preset", /"default" or "paper"/],
  [{ initial: [1, 2] }, "initial", /initial\[0\]/],
  [{ initial: [[1], [2, -1]] }, "initial", /initial\[1\]\[1\]/],
  [{ parameters: { lambda: 2 } }, "parameters", /heuristic/],
  [{ signal: new AbortController() }, "signal", /AbortSignal/],
  [{ onProgress: true }, "onProgress", /function/],
  [5, "options", /object/],
])("the options %j are refused by name", async (options, option, message) => {
  await expect(solve(tiny, options)).rejects.toMatchObject({
    code: "BAD_OPTION",
    option,
    message: expect.stringMatching(message),
  });
});
