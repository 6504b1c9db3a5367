import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { builtInNames, describeHeuristic, loadHeuristic } from "../../src/sandbox/heuristic.ts";
import { applyParameters, declaredParameters } from "../../src/sandbox/parameters.ts";
import { temporaryFolder } from "../support/cli.ts";

describe("loading", () => {
  test("the built-in heuristics", () => {
    expect(builtInNames()).toEqual(["ddd", "designed", "en", "nearest", "pfd", "seed", "sequence", "strings"]);
  });

  test("an unknown name lists the known ones", () => {
    expect(() => loadHeuristic("strngs")).toThrow(/strngs: no such heuristic.*sequence, strings/);
  });

  test("a folder and a huge file are refused", () => {
    const folder = temporaryFolder();
    const file = join(folder, "huge.ts");
    writeFileSync(file, "");
    truncateSync(file, 2 ** 21);
    expect(() => loadHeuristic(folder)).toThrow("must be a file");
    expect(() => loadHeuristic(file)).toThrow("at most 1 MB");
  });

  test.each(["utf8", "utf16le"] as const)("%s with a byte order mark", (encoding) => {
    const file = join(temporaryFolder(), "idea.ts");
    writeFileSync(file, "\ufeff// Café", encoding);
    expect(loadHeuristic(file).source).toBe("// Café");
  });
});

test.each([
  ["/** One line. */\nlet a;", "One line."],
  ["/**\r\n * Two\r\n * lines.\r\n *\r\n * Details.\r\n */", "Two lines."],
  ["// @contract 1\n// Line\n// comments.\nlet a; // Not this.", "Line comments."],
  ['import type { RuinContext } from "ails-ahd";\n\n/** After the import. */', "After the import."],
  ["let a;\n/** Too late. */", ""],
  ["/** \u001b[2JClears. */", "[2JClears."],
])("the description of %j", (source, description) => {
  expect(describeHeuristic(source)).toBe(description);
});

describe("parameters", () => {
  const source = [
    "export const a = 2;",
    "export const b: number = -1.5e3 // signed",
    "export let c = 1_000\r",
    "export const derived = 2 * a;",
    "const hidden = 3;",
  ].join("\n");

  test("are exported number literals", () => {
    expect(declaredParameters(source)).toEqual({ a: 2, b: -1500, c: 1000 });
  });

  test("are replaced in place", () => {
    expect(applyParameters(source, { a: -0.25, c: 7 })).toBe(source.replace("= 2;", "= -0.25;").replace("1_000", "7"));
  });

  test("an unknown one is refused with the known ones", () => {
    expect(() => loadHeuristic("en", { lamda: 1 })).toThrow('en has no parameter "lamda". It has lambda.');
  });

  test("a value cannot carry code", () => {
    expect(() => loadHeuristic("en", { lambda: "1; throw 1" as any })).toThrow("must be a number");
  });
});
