import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { containerCores } from "../../src/solver/cores.ts";
import { temporaryFolder } from "../support/cli.ts";

test.each([
  ["no limit", { "cpu.max": "max 100000" }, "0::/", Infinity],
  ["no control groups", {}, "", Infinity],
  ["a container's own group", { "cpu.max": "250000 100000\n" }, "0::/", 2.5],
  ["a tighter parent", { "a/cpu.max": "400000 100000", "a/b/cpu.max": "3600000 100000" }, "0::/a/b", 4],
  ["version 1", { "cpu/a/cpu.cfs_quota_us": "150000", "cpu/a/cpu.cfs_period_us": "50000" }, "3:cpu,cpuacct:/a", 3],
  ["version 1 with no limit", { "cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000" }, "3:cpu:/", Infinity],
])("the CPU quota is read under %s", (_, files, membership, cores) => {
  const root = temporaryFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  expect(containerCores(root, membership)).toBe(cores);
});
