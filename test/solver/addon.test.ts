import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { addonPath, loadAddonFrom } from "../../src/solver/addon.ts";
import { temporaryFolder } from "../support/cli.ts";

function placeJunk(root, ...folders) {
  const file = join(root, ...folders, "ails.node");
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, "not a library");
  return file;
}

const advice = expect.objectContaining({
  code: "MISSING_DEPENDENCY",
  message: expect.stringContaining("npm run build:addon"),
});

test("a local build is preferred to the prebuilt addon", () => {
  const root = temporaryFolder();
  const prebuilt = placeJunk(root, "prebuilds", `${process.platform}-${process.arch}`);
  expect(addonPath(root)).toBe(prebuilt);
  const built = placeJunk(root, "build", "Release");
  expect(addonPath(root)).toBe(built);
});

test("a missing or unloadable addon gets the command that builds it", () => {
  const root = temporaryFolder();
  placeJunk(root, "prebuilds", "another-platform");
  expect(() => loadAddonFrom(root)).toThrow(advice);
  placeJunk(root, "build", "Release");
  expect(() => loadAddonFrom(root)).toThrow(advice);
});
