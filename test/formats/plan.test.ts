import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { loadInstance } from "../../src/catalog/instance.ts";
import { assertPlanWritable, checkPlanFile, readInitialPlan, readPlan, writePlan } from "../../src/formats/plan.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { root, temporaryFolder } from "../support/cli.ts";
import { inputFixture, temporaryFile } from "../support/problems.ts";

const FORMATS = ["sol", "json", "csv", "geojson"];
const withIds = (ids: string[], depot: number) =>
  normalize({
    coordinates: ids.map((_, node) => [50 + node, 4]),
    demands: ids.map((_, node) => (node === depot ? 0 : 0.1)),
    ...{ capacity: 0.3, metric: "greatCircle", depot, ids },
  });
const problem = withIds(["=SUM(A1)", "twin", "depot", "twin", ' "Å", b\nc', "'-0042"], 2);
const routes = [
  [3, 0, 5],
  [4, 1],
];

async function written(format: string) {
  const file = join(temporaryFolder(), `plan.${format}`);
  await writePlan(file, problem, { routes });
  return file;
}

test.each(FORMATS)("a %s plan reads back as it was", async (format) => {
  const file = await written(format);
  expect((await readPlan(file, problem)).routes).toEqual(routes);
  expect((await checkPlanFile(file, problem)).valid).toBe(true);
});

test.each(FORMATS)("a %s plan of version 1 still opens", async (format) => {
  const { normal } = await loadInstance(inputFixture("stops.csv"), { capacity: 15 });
  const result = await checkPlanFile(join(root, "test/fixtures/plans", `stops-v1.${format}`), normal);
  expect(result).toMatchObject({ valid: true, cost: expect.closeTo(577.29997, 4) });
});

test.each(FORMATS.slice(1))("a %s plan follows its ids when customers come, go and move", async (format) => {
  const changed = withIds(["depot", "new", "'-0042", "twin", "=SUM(A1)"], 0);
  const file = await written(format);
  expect(await readInitialPlan(file, changed)).toEqual({
    routes: [[3, 4, 2]],
    notes: ["Initial plan: 3 stops kept, 2 dropped, 1 to add"],
  });
  expect((await checkPlanFile(file, changed)).violations[0]).toMatch(/Å.*which the problem does not have/);
});

test("ids still match after a spreadsheet has saved the plan again", async () => {
  const file = temporaryFile("plan.csv", "route;id;node\n1;Cafe\u0301\u00a0Noord;\n1;42;2\n");
  expect((await readPlan(file, withIds(["depot", "Café Noord", "0042"], 0))).routes).toEqual([[1, 2]]);
});

test("a table keeps formulas as text, and sums loads without noise", async () => {
  const rows = parse<any>(readFileSync(await written("csv")), { columns: true, bom: true });
  expect(rows.slice(0, 3).map(({ route, stop, id, load }) => [route, stop, id, load])).toEqual([
    ["1", "1", "twin", "0.1"],
    ["1", "2", "'=SUM(A1)", "0.2"],
    ["1", "3", "''-0042", "0.3"],
  ]);
});

test("GeoJSON puts longitude first, and closes each route", async () => {
  const { features } = JSON.parse(readFileSync(await written("geojson"), "utf8"));
  expect(features[2].geometry).toEqual({
    type: "LineString",
    coordinates: [52, 54, 51, 52].map((north) => [4, north]),
  });
});

test.each([
  "\ufeffroute 1 : 3 0 5\r\n\r\nRoute #2:\t4 1\r\nTime 0.2\r\n",
  "[[3, 0, 5], [4, 1]]",
  "Monday\nStop;Route;Node\n2;2;1\n3;1;5\n1;2;4\n1;1;3\n2;1;0\n",
])("a plan from elsewhere: %j", async (content) => {
  expect((await readPlan(temporaryFile("plan", content), problem)).routes).toEqual(routes);
});

test.each([
  ['{"version": 2, "routes": []}', /version 2.*upgrade/],
  ["Route #1: 3 x 5", /line 1: "x" is not a customer's number/],
  ["Route #1: 3 0\n5\n", /line 2: Expected a line such as/],
  ["hello", /not a plan/],
  ["Route #1: 70 80", /none of its 2 stops/],
])("%j is refused", async (content, message) => {
  await expect(readInitialPlan(temporaryFile("plan.sol", content), problem)).rejects.toThrow(message);
});

test("a plan that could not be written is refused beforehand", async () => {
  const folder = temporaryFolder();
  const noPoints = normalize({ matrix: [0], demands: [0], capacity: 1 });
  await expect(assertPlanWritable(join(folder, "plan.xlsx"), problem)).rejects.toThrow(/\.sol, \.json/);
  await expect(assertPlanWritable(join(folder, "plan.geojson"), noPoints)).rejects.toThrow(/needs coordinates/);
  await expect(assertPlanWritable(join(folder, "no", "plan.sol"), problem)).rejects.toThrow(/no such file or folder/);
  await expect(assertPlanWritable(folder, problem)).rejects.toThrow(/is a folder/);
});
