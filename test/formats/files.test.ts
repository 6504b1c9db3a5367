import { execFileSync } from "node:child_process";
import { closeSync, lstatSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { writeAtomically } from "../../src/formats/files.ts";
import { main } from "../support/cli.ts";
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

test("/dev/stdout adds to the file that output is sent to, and does not replace it", () => {
  const log = temporaryFile("log", "earlier\n");
  const output = openSync(log, "a");
  execFileSync(process.execPath, [main, "generate", "-n", "1", "--out", "/dev/stdout"], { stdio: ["ignore", output] });
  closeSync(output);
  expect(readFileSync(log, "utf8")).toMatch(/^earlier\nNAME/);
});

test("a link stays a link", async () => {
  const file = temporaryFile("plan.sol", "old");
  symlinkSync(file, `${file}.link`);
  await writeAtomically(`${file}.link`, "new");
  expect([readFileSync(file, "utf8"), lstatSync(`${file}.link`).isSymbolicLink()]).toEqual(["new", true]);
});
