import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { type CatalogEntry, CONTENT_HASH_DIGITS, catalog } from "../../src/catalog/catalog.ts";
import { loadInstance, readInstance } from "../../src/catalog/instance.ts";
import { resolveInstances } from "../../src/catalog/sets.ts";
import { contentHash } from "../../src/problem/hash.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { temporaryFolder } from "../support/cli.ts";
import { inputFixture } from "../support/problems.ts";

afterEach(() => vi.unstubAllEnvs());

function orders() {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "week"));
  for (const name of ["day10.vrp", "day2.vrp", "week/Monday.vrp"])
    copyFileSync(inputFixture("one-way.vrp"), join(folder, name));
  writeFileSync(join(folder, "day2.csv"), "route,stop,id\n");
  return folder;
}

test("a name is found in any case, bundled or in a subfolder of AILS_INSTANCES", async () => {
  vi.stubEnv("AILS_INSTANCES", orders());
  expect((await readInstance("MONDAY")).name).toBe("one-way");
  expect((await readInstance("day2")).capacity).toBe(15);
  expect((await readInstance("Uniform-100")).demands).toHaveLength(101);
});

test("an unknown name gets suggestions, and an unknown option is refused", async () => {
  await expect(readInstance("antwerp")).rejects.toThrow("Did you mean Antwerp1, Antwerp2?");
  await expect(readInstance("uniform-100", { vehicle: 2 } as any)).rejects.toMatchObject({ code: "BAD_OPTION" });
});

test("sets and globs of names expand, each instance once", async () => {
  const counts = await Promise.all(
    [["x"], ["AGS"], ["training"], ["X", "training"], ["X-n10?-*"]].map(resolveInstances),
  );
  expect(counts.map((names) => names.length)).toEqual([100, 10, 10, 100, 2]);
  await expect(resolveInstances(["nothing*"])).rejects.toThrow(/No file and no instance name matches/);
});

test("XL and Italy are sets, and no two catalog rows share a name or a file", async () => {
  expect(await resolveInstances(["xl"])).toHaveLength(100);
  expect(await resolveInstances(["Italy"])).toEqual(["Valle-D-Aosta", "Molise", "Trentino-Alto-Adige"]);
  for (const column of ["name", "sha256"] as const) {
    expect(new Set(catalog().map((entry) => entry[column])).size).toBe(catalog().length);
  }
});

test("folders and globs give problem files in natural order, and no plans", async () => {
  const folder = orders();
  const found = async (spec: string) =>
    (await resolveInstances([join(folder, spec)])).map((file) => relative(folder, file));
  expect(await found(".")).toEqual(["day2.vrp", "day10.vrp", "week/Monday.vrp"]);
  expect(await found("*")).toEqual(["day2.vrp", "day10.vrp"]);
  expect(await found("**/mon*.vrp")).toEqual(["week/Monday.vrp"]);
});

test("a catalog instance is known by its content, follows its set's rounding, and loses its best cost when changed", async () => {
  const file = inputFixture("k-in-name.vrp");
  const problem = await readInstance(file);
  const entries = catalog() as CatalogEntry[];
  const { length } = entries;
  onTestFinished(() => void entries.splice(length));
  const publish = (name: string, round: "none" | "nearest", bestKnown: number) => {
    const hash = contentHash(normalize({ ...problem, round })).slice(0, CONTENT_HASH_DIGITS);
    entries.push({ ...entries[0], name, nodes: 5, round, bestKnown, contentHash: hash });
  };
  publish("Renamed", "none", 601.005);
  expect(await loadInstance(file)).toMatchObject({ bestKnown: 601.005, normal: { round: "none" } });
  expect(await loadInstance(file, { vehicles: 3 })).toMatchObject({ bestKnown: undefined, normal: { round: "none" } });
  publish("T-n5-k2", "nearest", 601);
  expect(await loadInstance(file)).toMatchObject({ bestKnown: 601, normal: { round: "nearest" } });
});

test("content hashes are the ones that the catalog was built with", async () => {
  expect(contentHash((await loadInstance("uniform-100")).normal)).toBe(
    "3dcf448241094ec1ccf977edd0d715d2438fa2b945229b275e476aa0e3a42082",
  );
});
