import { readFileSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { loadInstance } from "../../src/catalog/instance.ts";
import { contentHash } from "../../src/problem/hash.ts";
import { inputFixture, loadText, temporaryFile } from "../support/problems.ts";

const text = readFileSync(inputFixture("route-limit.vrp"), "utf8");
const load = (content: string | Uint8Array, options = {}) => loadText("a.vrp", content, options);

test.each<[string, string | Uint8Array]>([
  ["CRLF and a byte-order mark", `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["CR alone", text.replaceAll("\n", "\r")],
  ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["lower case", text.toLowerCase()],
  ["no-break spaces", text.replaceAll(" ", "\u00a0")],
  ["no colons", text.replaceAll(" :", "")],
  ["colons after sections", text.replaceAll("_SECTION", "_SECTION :")],
  ["comments and blank lines", text.replaceAll("\n", "\n\n  # remark\n")],
  ["scientific notation", text.replace("66 58", "6.6e1 +58.000000000000000000")],
  ["rows out of order", text.replace("2 66 58\n3 67 44", "3 67 44\n2 66 58")],
  ["nodes numbered from 0", text.replace(/^\d+/gm, (number) => `${Number(number) - 1}`)],
  ["numbers with gaps", text.replace(/^\d+/gm, "$&00")],
  ["no DIMENSION or DEPOT_SECTION", text.replace("DIMENSION : 9\n", "").replace(/DEPOT.*/s, "")],
  [
    "one service time in a section",
    text.replace("SERVICE_TIME : 10", `SERVICE_TIME_SECTION\n1 0\n${[2, 3, 4, 5, 6, 7, 8, 9].join(" 10\n")} 10`),
  ],
])("the same problem with %s", async (_, variant) => {
  expect(contentHash((await load(variant)).normal)).toBe(contentHash((await load(text)).normal));
});

test.each([
  ["FULL_MATRIX", "9999 1 2 3  1 nan 4 5  2 4 -1 6  3 5 6 inf"],
  ["UPPER_ROW", "1 2 3 4 5 6"],
  ["LOWER_ROW", "1 2 4 3 5 6"],
  ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
  ["LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"],
  ["UPPER_COL", "1 2 4 3 5 6"],
  ["LOWER_COL", "1 2 3 4 5 6"],
  ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
  ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
])("the layout %s", async (layout, numbers) => {
  const sections = `EDGE_WEIGHT_SECTION\n${numbers}\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1`;
  const { normal } = await load(`DIMENSION: 4\nCAPACITY: 2\nEDGE_WEIGHT_FORMAT: ${layout}\n${sections}`);
  expect([...normal.matrix!]).toEqual([0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0]);
});

test.each([
  ["EUC_2D", "rounded"],
  ["EXACT_2D", "euclidean"],
  ["CEIL_2D", "ceiling"],
  ["MAN_2D", "roundedManhattan"],
  ["ATT", "att"],
  ["GEO", "geo"],
])("%s is %s", async (type, metric) => {
  expect((await load(text.replace("EUC_2D", type), { maxDistance: 1e6 })).normal.metric).toBe(metric);
});

test("the notes say which rounding was used, and options replace the file's values", async () => {
  expect((await load(text)).notes[0]).toMatch(/rounded to the nearest .*all coordinates are whole/);
  expect((await load(text.replace("66 58", "66.5 58"))).notes[0]).toMatch(/not rounded/);
  const { normal } = await load(text.replace("CVRP", "OVRP"), { round: "none", capacity: 50, vehicles: 3 });
  expect(normal).toMatchObject({ metric: "euclidean", capacity: 50, vehicles: 3, openRoutes: true, serviceTime: 10 });
});

test.each([
  ["66 58", "66,5 58", "BAD_INPUT", 10, /"66,5" .* decimal point/],
  ["66 58", "66", "BAD_INPUT", 10, /has 2 numbers/],
  ["66 58", "66 nan", "BAD_INPUT", 10, /NaN/],
  ["3 67 44", "2 67 44", "BAD_INPUT", 11, /Node 2 .* twice, first on line 10/],
  ["\n3 7\n", "\n33 7\n", "BAD_INPUT", 21, /node 33/],
  ["\n3 7\n", "\n3 700\n", "INFEASIBLE", 21, /node 3 has demand 700/],
  ["DIMENSION : 9", "DIMENSION : 8", "BAD_INPUT", 8, /9 rows, but DIMENSION is 8/],
  ["CAPACITY : 100", "CAPACITY : lots", "BAD_INPUT", 5, /"lots"/],
  ["DISTANCE", "CAPACITY", "BAD_INPUT", 6, /already given on line 5/],
  ["DISTANCE", "DISTANSE", "UNSUPPORTED", 6, /"DISTANSE"/],
  ["EOF", "EOF\nVEHICLES : 2", "BAD_INPUT", 32, /after EOF/],
  ["EUC_2D", "EUC_3D", "UNSUPPORTED", 4, /EUC_3D/],
  ["1\n-1", "1\n2\n-1", "UNSUPPORTED", 28, /several depots/],
  ["EOF", "BACKHAUL_SECTION\n1 0", "UNSUPPORTED", 31, /pickups/],
  ["EOF", "TIME_WINDOW_SECTION\n1 0 9", "UNSUPPORTED", 31, /time windows/],
])("%j as %j is refused at its line", async (from, to, code, line, message) => {
  const error = await load(text.replace(from, to).replaceAll("\n", "\r\n")).catch((caught) => caught);
  expect(error).toMatchObject({ code, line, message: expect.stringMatching(message) });
  expect(error.message).toContain(`${error.file} line ${line}: `);
});

test("sizes past the limits are refused before anything is read", async () => {
  await expect(load("DIMENSION: 20001\nEDGE_WEIGHT_SECTION\n1 2")).rejects.toThrow(/line 1: DIMENSION .* 20000/);
  const file = temporaryFile("sparse.csv", "");
  truncateSync(file, 400_000_001);
  await expect(loadInstance(file)).rejects.toThrow(/limit of 400 MB/);
});
