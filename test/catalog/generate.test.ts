import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUNDLED_FOLDER } from "../../src/catalog/catalog.ts";
import { generateFile, generateProblem } from "../../src/catalog/generate.ts";
import { loadInstance } from "../../src/catalog/instance.ts";
import { BUNDLED, LAYOUTS, type Layout } from "../../src/catalog/names.ts";
import { distanceFunction } from "../../src/problem/distance.ts";
import { runCli, temporaryFolder } from "../support/cli.ts";
import { loadText } from "../support/problems.ts";

test.each(Object.entries(BUNDLED))("%s is what the generator makes", (name, settings) => {
  const file = join(BUNDLED_FOLDER, `${name}.${"degrees" in settings ? "csv" : "vrp"}`);
  expect([...generateFile(settings)].join("")).toBe(readFileSync(file, "utf8"));
});

test("layouts differ in how much of the square they fill", () => {
  const occupied = (layout: Layout, cell: number) => {
    const { coordinates } = generateProblem({ customers: 2000, layout });
    return new Set((coordinates as number[][]).map(([x, y]) => `${Math.floor(x / cell)} ${Math.floor(y / cell)}`)).size;
  };
  expect(occupied("clustered", 50)).toBeLessThan(occupied("uniform", 50) / 2);
  expect(occupied("duplicates", 1)).toBeLessThanOrEqual(101);
});

test("the command prints the instance that its flags describe", async () => {
  const { stdout } = await runCli(["generate", "--customers", "500", "--route-size", "50", "--seed", "9"]);
  const { problem } = await loadText("made.vrp", stdout);
  expect(problem).toMatchObject(generateProblem({ customers: 500, routeSize: 50, seed: 9 }));
  expect(problem.coordinates).not.toEqual(generateProblem({ customers: 500, seed: 10 }).coordinates);
  expect(Array.from(problem.demands).reduce((sum, demand) => sum + demand) / problem.capacity).toBeCloseTo(10, 0);
  expect((await runCli(["generate", "--customers", "5000000"])).code).toBe(2);
});

test.each<[Layout, string]>([
  ["duplicates", "9bca73e12f135546"],
  ["addresses", "310b3606c5597182"],
  ["villages", "784cbc4e84b1e730"],
  ["hamlets", "df45a8b933b6dd29"],
  ["roads", "42d1b3da98f9146e"],
  ["city", "a242a1e9cc86293b"],
  ["region", "87985712cba4e2da"],
])("a seed of the layout %s names the same file on every machine and in every version", (layout, digest) => {
  const text = [...generateFile({ customers: 3333, layout, routeSize: 9, seed: 4 })].join("");
  expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toBe(digest);
});

test.each(LAYOUTS)("%s keeps whole coordinates within its square, east of a far depot", (layout) => {
  for (const customers of [1, 2000]) {
    const [depot, ...stops]: number[][] = generateProblem({ customers, layout, side: 1500, depot: "far" }).coordinates;
    expect(depot).toEqual([0, 0]);
    expect(stops).toHaveLength(customers);
    expect(stops.flat().every(Number.isInteger)).toBe(true);
    expect(stops.filter(([x, y]) => x < 1000 || x > 2500 || y < 0 || y > 1500)).toEqual([]);
  }
});

/** For each customer, how many customers are within `reach` of it on both axes, itself included. */
function crowds(settings: Parameters<typeof generateProblem>[0], reach: number): number[] {
  const stops: number[][] = generateProblem(settings).coordinates.slice(1);
  return stops.map(([x, y]) => stops.filter(([u, v]) => Math.abs(x - u) <= reach && Math.abs(y - v) <= reach).length);
}

test("villages and hamlets are small, full and apart", () => {
  expect(new Set(crowds({ customers: 600, layout: "villages" }, 250))).toEqual(new Set([60]));
  expect(new Set(crowds({ customers: 400, layout: "hamlets" }, 150))).toEqual(new Set([40]));
  expect(new Set(crowds({ customers: 70, layout: "hamlets", clusterSize: 7 }, 150))).toEqual(new Set([7]));
});

test("orders share addresses, 30 on average unless told otherwise", () => {
  const addresses = (clusterSize?: number) =>
    new Set(generateProblem({ customers: 2400, layout: "addresses", clusterSize }).coordinates.slice(1).map(String))
      .size;
  expect([addresses(), addresses(100)]).toEqual([80, 24]);
});

test("a city has both crowded and lonely stops, roads have few lonely ones, and a region has shared addresses", () => {
  const share = (counts: number[], holds: (count: number) => boolean) => counts.filter(holds).length / counts.length;
  const city = crowds({ customers: 2000, layout: "city" }, 300);
  expect(share(city, (count) => count > 20)).toBeGreaterThan(0.5);
  expect(share(city, (count) => count === 1)).toBeGreaterThan(0.05);
  const lonely = (layout: Layout) =>
    share(crowds({ customers: 2000, layout, side: 20_000 }, 150), (count) => count === 1);
  expect(lonely("roads")).toBeLessThan(lonely("uniform") / 5);
  expect(share(crowds({ customers: 2000, layout: "region" }, 0), (count) => count > 10)).toBeCloseTo(0.15, 1);
});

test("the comment is a command that makes the same file, whatever the flags", async () => {
  const flags = "--layout hamlets --depot far --side 5001 --cluster-size 9 --max-demand 3 --capacity 17 -n 90 --seed 2";
  const { stdout } = await runCli(["generate", ...flags.split(" ")]);
  const { problem } = await loadText("made.vrp", stdout);
  expect(problem.capacity).toBe(17);
  expect(new Set(Array.from(problem.demands))).toEqual(new Set([0, 1, 2, 3]));
  expect((await runCli(/^COMMENT : ails (.*)$/m.exec(stdout)![1].split(" "))).stdout).toBe(stdout);
});

test.each(["47,2", "-33.9,151.2", "-16.8,179.99"])(
  "a table in degrees round %s carries its capacity, and has a metre for each unit of the plane",
  async (place) => {
    const file = join(temporaryFolder(), "stops.csv");
    const run = await runCli(["generate", "-n", "50", "--layout", "city", "--place", place, "--out", file]);
    expect(run.code).toBe(0);
    const plane = generateProblem({ customers: 50, layout: "city" });
    const { normal } = await loadInstance(file);
    expect(normal).toMatchObject({ metric: "greatCircle", capacity: plane.capacity, depot: 0 });
    expect([...normal.demands]).toEqual(plane.demands);
    expect(normal.coordinates!.slice(0, 2).join()).toBe(place);
    const metres = distanceFunction(normal);
    const points: number[][] = plane.coordinates;
    for (let node = 1; node <= 50; node++) {
      const straight = Math.hypot(points[node][0] - points[node - 1][0], points[node][1] - points[node - 1][1]);
      expect(metres(node - 1, node) / straight).toBeCloseTo(1, 2);
    }
  },
);

test("the bundled villages are found by name, in degrees and with their capacity", async () => {
  expect((await loadInstance("villages-1200")).normal).toMatchObject({ size: 1201, geographic: true, capacity: 70 });
});

test.each([
  ["--capacity 10", /up to 20.*capacity 10/],
  ["--capacity 50 --route-size 5", /--capacity.*cannot be used with.*--route-size/],
  ["--max-demand 2000000", /--max-demand must be at most/],
  ["--layout roads --cluster-size 5", /does not apply to the layout roads/],
  ["--layout villages --side 100", /--side must be from 1000 .*not 100/],
  ["--place Paris", /a latitude and a longitude/],
  ["--place 151.2,-33.9", /151.2,-33.9 is not on the globe/],
  ["--place 89,0", /away from the pole/],
  ["--degrees --out stops.vrp", /stops.vrp.*\.csv/],
  ["--out stops.csv", /stops.csv.*--degrees/],
])("generate %s is refused", async (flags, message) => {
  const { code, stdout, stderr } = await runCli(["generate", ...flags.split(" ")]);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(message);
});
