import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUNDLED_FOLDER } from "../../src/catalog/catalog.ts";
import { generateProblem, generateVrplib } from "../../src/catalog/generate.ts";
import { BUNDLED } from "../../src/catalog/names.ts";
import { runCli } from "../support/cli.ts";
import { loadText } from "../support/problems.ts";

test.each(Object.entries(BUNDLED))("%s is what the generator makes", (name, settings) => {
  expect([...generateVrplib(settings)].join("")).toBe(readFileSync(join(BUNDLED_FOLDER, `${name}.vrp`), "utf8"));
});

test("layouts differ in how much of the square they fill", () => {
  const occupied = (layout: any, cell: number) => {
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
