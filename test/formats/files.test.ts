import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { writeAtomically } from "../../src/formats/files.ts";
import { temporaryFile } from "../support/problems.ts";

test("a write that fails halfway leaves the old file, and nothing else", async () => {
  const file = temporaryFile("plan.sol", "old");
  function* failing() {
    yield "new".repeat(100_000);
    throw new Error("lost");
  }
  await expect(writeAtomically(file, failing())).rejects.toThrow(/Cannot write .*lost/);
  expect(readFileSync(file, "utf8")).toBe("old");
  expect(readdirSync(dirname(file))).toEqual(["plan.sol"]);
});

test("a link stays a link", async () => {
  const file = temporaryFile("plan.sol", "old");
  symlinkSync(file, `${file}.link`);
  await writeAtomically(`${file}.link`, "new");
  expect([readFileSync(file, "utf8"), lstatSync(`${file}.link`).isSymbolicLink()]).toEqual(["new", true]);
});
