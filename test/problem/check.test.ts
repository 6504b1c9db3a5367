import { expect, test } from "vitest";
import { check } from "../../src/problem/check.ts";

const problem = { coordinates: [0, 0, 3, 4, 6, 8, 0, -2], demands: [0, 4, 6, 1], capacity: 10 };
const routes = [[1, 2], [3]];

test("a feasible plan gets its cost, loads and distances", () => {
  const measured = [
    { load: 10, distance: 20 },
    { load: 1, distance: 4 },
  ];
  expect(check(problem, routes)).toEqual({
    valid: true,
    feasible: true,
    cost: 24,
    violations: [],
    routes: measured,
    violationDetails: [],
  });
});

test.each([
  [{}, [[1, 2]], "Missing from the plan: customer 3."],
  [{}, [[1, 2], [3], [1]], "Repeated in the plan: customer 1."],
  [{}, [[1, 2, 3]], "Route 1 carries 11, more than the capacity 10."],
  [{}, [...routes, [4]], "Route 3 visits 4, but positions go from 0 to 3."],
  [{}, [...routes, [0]], "Route 3 lists the depot (0) as a stop."],
  [{ vehicles: 1 }, routes, "The plan has 2 routes, more than the vehicle limit 1."],
  [{ maxDistance: 21, serviceTime: 1 }, routes, "Route 1 is 22 long with service time, more than the route limit 21."],
])("violation %#", (limits, plan, violation) => {
  expect(check({ ...problem, ...limits }, plan)).toMatchObject({ feasible: false, violations: [violation] });
});

test.each([
  [{}, [[1, 2]], { kind: "missing", stop: 3 }],
  [{}, [[1, 2], [3], [1]], { kind: "repeated", route: 2, stop: 1 }],
  [{ demands: [0, 0.1, 0.2, 0.1], capacity: 0.3 }, [[1, 2, 3]], { kind: "capacity", route: 0, amount: 0.1 }],
  [{}, [...routes, [4]], { kind: "unknownStop", route: 2, stop: 4 }],
  [{}, [...routes, [Number.NaN]], { kind: "unknownStop", route: 2 }],
  [{}, [...routes, [0]], { kind: "depotAsStop", route: 2, stop: 0 }],
  [{ vehicles: 1 }, routes, { kind: "vehicles", amount: 1 }],
  [{ maxDistance: 20.5, serviceTime: 1 }, routes, { kind: "maxDistance", route: 0, amount: 1.5 }],
  [{}, { routes, cost: 20 }, { kind: "cost", amount: -4 }],
])("violation as data %#", (limits, plan, detail) => {
  expect(check({ ...problem, ...limits }, plan).violationDetails).toStrictEqual([detail]);
});

test("the data holds input positions when the depot is not first", () => {
  const oneWay = { matrix: [0, 1, null, 1, 0, 1, 1, 1, 0], demands: [1, 1, 0], capacity: 2, depot: 2 };
  expect(check(oneWay, [[1]]).violationDetails).toEqual([{ kind: "missing", stop: 0 }]);
  expect(check(oneWay, [[1, 0]]).violationDetails).toEqual([{ kind: "noRoad", route: 0, from: 0, stop: 2 }]);
});

test("the sentence names ten missing stops, and the data all", () => {
  const many = { coordinates: Array(52).fill(0), demands: Array(26).fill(0), capacity: 1 };
  const { violations, violationDetails } = check(many, []);
  expect(violations).toEqual([expect.stringMatching(/customer 10 and 15 more/)]);
  expect(violationDetails.map(({ stop }) => stop)).toEqual(Array.from({ length: 25 }, (_, index) => index + 1));
});

test("limits may be met exactly, and an empty route takes no vehicle", () => {
  expect(check({ ...problem, vehicles: 2, maxDistance: 22, serviceTime: 1 }, [...routes, []]).valid).toBe(true);
});

test.each([1e-6, 1, 1e7])("a route may pass its limit by a billionth of it and no more, at scale %d", (scale) => {
  const trip = { matrix: [0, 0.1 * scale, 0.2 * scale, 0], demands: [0, 1], capacity: 1 };
  const fits = (excess: number) => check({ ...trip, maxDistance: (0.3 * scale) / (1 + excess) }, [[1]]).feasible;
  expect([0, 0.99e-9, 1.01e-9].map(fits)).toEqual([true, true, false]);
});

test("an open route does not drive back", () => {
  expect(check({ ...problem, openRoutes: true, maxDistance: 10 }, routes)).toMatchObject({ valid: true, cost: 12 });
});

test("direction matters, and a missing road is named", () => {
  const oneWay = { matrix: [0, 1, 7, 9, 0, 2, 3, null, 0], demands: [0, 1, 1], capacity: 2, ids: ["d", "a", "b"] };
  expect(check(oneWay, [[1, 2]]).cost).toBe(6);
  expect(check(oneWay, [[2, 1]]).violations[0]).toMatch(/customer 2 \(id "b"\) to customer 1 .* no road/);
});

test("a wrong stated cost leaves the plan feasible, but not valid", () => {
  expect(check(problem, { routes, cost: 23.9 })).toMatchObject({ feasible: true, valid: false });
  const fractional = { coordinates: [0, 0, 1, 1], demands: [0, 1], capacity: 1 };
  expect([2.83, 2.8284, 2.8, 3].map((cost) => check(fractional, { routes: [[1]], cost }).valid)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test.each([null, {}, [1, 2], { routes: "1 2" }])("%j is not a plan", (plan) => {
  expect(() => check(problem, plan as any)).toThrow(/A plan needs routes/);
});
