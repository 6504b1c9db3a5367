import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { inputFixture, temporaryFile } from "../support/problems.ts";

const plan = "Route #1: 1\nRoute #2: 2\nRoute #3: 3 4\n";

test.each([
  [`${plan}Cost 601`, [], 0, /^Feasible: cost 601, 3 routes\nDistances: Euclidean, rounded/],
  [`${plan}Cost 600`, [], 3, /stated cost 600 differs from the recomputed cost 601/],
  [plan, ["--vehicles", "2"], 3, /Not feasible.*3 routes, more than the vehicle limit 2/s],
  [plan, ["--capacity", "5"], 3, /Route 1 carries 6/],
  [plan, ["--open-routes", "--json"], 0, /^\{"valid":true,"feasible":true,"cost":301,.*\}\n$/],
  ["Route #1: one", [], 2, /plan.sol line 1/],
])("check %j %j", async (content, flags, code, output) => {
  const result = await runCli(["check", inputFixture("k-in-name.vrp"), temporaryFile("plan.sol", content), ...flags]);
  expect(result.code).toBe(code);
  expect(code === 2 ? result.stderr : result.stdout).toMatch(output);
});

test("--json has the violations as data, also for an id that the problem lacks", async () => {
  const table = temporaryFile("orders.csv", "id,x,y,demand\ndepot,0,0,0\na,3,4,2\nb,6,8,2\n");
  const stale = temporaryFile("plan.json", '[["a", "b"], ["gone"]]');
  const { code, stdout } = await runCli(["check", table, stale, "--capacity", "3", "--json"]);
  expect(code).toBe(3);
  expect(JSON.parse(stdout).violationDetails).toEqual([
    { kind: "unknownStop", route: 1, id: "gone" },
    { kind: "capacity", route: 0, amount: 1 },
  ]);
});

test("column flags reach the reader", async () => {
  const table = temporaryFile("orders.csv", "a,b,c\n0,0,0\n3,4,1\n");
  const flags = "--x-column a --y-column b --demand-column c --capacity 1".split(" ");
  expect((await runCli(["check", table, temporaryFile("plan.json", "[[1]]"), ...flags])).stdout).toContain("cost 10,");
});
