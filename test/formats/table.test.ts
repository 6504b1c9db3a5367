import { expect, test } from "vitest";
import { loadText } from "../support/problems.ts";

const load = (content: string | Uint8Array, options = {}) => loadText("a.csv", content, { capacity: 5000, ...options });
const plain = "name,x,y,demand\nDepot,0.5,0,0\nCafé €,1234.5,-2,1200\n";

test.each<[string, string | Uint8Array, object?]>([
  ["a plain table", plain],
  ["UTF-16 with tabs", Buffer.from(`\ufeff${plain.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`, "utf16le")],
  ["Windows-1252", Buffer.from(plain.replace("€", "\x80"), "latin1")],
  ["a declared separator", `sep=|\n${plain.replaceAll(",", "|")}`],
  ["a title and empty rows", `Orders, 12" boxes\n\n,,,\n${plain.replace("\nCaf", "\n,,,\n\nCaf")}`],
  ["decimal commas and groups", "Name;X;Y;Demand\nDepot;0,5;0;\nCafé €;1.234,5;−2;1.200"],
  ["spaces in numbers", "Name;X;Y;Demand\nDepot;0,5;0;0\nCafé €;1\u202f234,5;-2;1 200"],
  ["quoted groups", 'name, x, y, demand\n"Depot", 0.5, 0, 0\n"Café €", "1,234.5", -2, "1,200"'],
  ["other usual names", "Weight (kg),Northing,Easting,Customer,Phone\n0,0,.5,Depot,\n1200,-2,1234.5,Café €,55"],
  ["named columns", plain.replace(/.*/, "who,a,b,n"), { columns: { id: "who", x: "A", y: "b", demand: "n" } }],
  ["an ignored column", plain.replace("demand", "demand,due date"), { ignoreColumns: ["Due Date"] }],
])("%s", async (_, content, options) => {
  const { problem } = await load(content, options);
  expect(problem).toMatchObject({ demands: [0, 1200], ids: ["Depot", "Café €"], depot: 0 });
  expect((problem.coordinates as number[][]).flat()).toEqual([0.5, 0, 1234.5, -2]);
});

test.each([
  ["id,x,y,demand\na,1,1,2\nDEPOT,0,0,0", {}, 1, /"DEPOT" on line 3, the row called depot/],
  ["id,name,x,y,demand\n7,Depot Street Bakery,1,1,2\n8,Depot North,0,0,0", {}, 1, /"8" on line 3/],
  ["id,type,x,y,demand\na,shop,1,1,0\nb,depot,0,0,0", {}, 1, /"b" on line 3/],
  ["id,x,y,demand\nhub,0,0,0\nHome Depot,1,1,0", {}, 0, /"hub" on line 2, the first row/],
  ["id,x,y,demand\na,1,1,2\nhub,0,0,0", { depot: "hub" }, 1, /as chosen/],
])("the depot of %j", async (content, options, depot, note) => {
  const { problem, notes } = await load(content, options);
  expect(problem.depot).toBe(depot);
  expect(notes.join("\n")).toMatch(note);
});

test("latitude comes first whatever the order of the columns, and a mark in an angle is decimal", async () => {
  const { problem } = await load("lng;lat;qty\n10,613;59,881;0");
  expect(problem).toMatchObject({ metric: "greatCircle", coordinates: [[59.881, 10.613]] });
});

test("a capacity column is used, and unused columns are named", async () => {
  const { problem, notes } = await load("x,y,demand,capacity,phone\n0,0,0,9,\n1,1,2,,5", { capacity: undefined });
  expect(problem.capacity).toBe(9);
  expect(notes).toContain('Columns not used: "phone"');
});

test("--decimal and --encoding settle what is ambiguous", async () => {
  const ambiguous = "x;y;demand\n0;0;0\n1;1;1.250";
  await expect(load(ambiguous)).rejects.toThrow(/line 3: .*"1.250", which may mean 1.25 or 1250. Give --decimal/);
  expect((await load(ambiguous, { decimal: "comma" })).problem.demands).toEqual([0, 1250]);
  const cyrillic = Buffer.from("id,x,y,demand\n\xd1\xea\xeb\xe0\xe4,0,0,0", "latin1");
  await expect(load(cyrillic)).rejects.toThrow(/line 2: .*--encoding/);
  expect((await load(cyrillic, { encoding: "windows-1251" })).problem.ids).toEqual(["Склад"]);
});

test("a stop may be called Total", async () => {
  expect((await load(`${plain}Total,5,5,30`)).problem.demands).toEqual([0, 1200, 30]);
});

test("one stray byte does not garble a UTF-8 file", async () => {
  const { problem } = await load(Buffer.concat([Buffer.from("\xa7\n", "latin1"), Buffer.from(plain)]));
  expect(problem.ids).toEqual(["Depot", "Café €"]);
});

test.each([
  [`${plain}"two\nlines",1,1,1\nShop,,1,1`, /line 6: .*"x" is empty/],
  [`${plain}Shop,1,n/a,1`, /line 4: .*"y" is "n\/a"/],
  [`${plain}Smith, J.,1,1,1`, /line 4: This row has 5 cells/],
  [`${plain}"Shop,1,1,1\nBar,1,1,1`, /line 4: A quoted cell/],
  [`${plain}Total,1235,-2,1200`, /line 4: .*looks like a sum/],
  [`${plain}depot 2,1,1,0`, /line 4: several depots/],
  ["x,y,demand\n1,1,5", /line 2: node 0 is the depot, but has demand 5/],
  ["x,y,weight,volume\n0,0,0,0", /"weight" and "volume" .* --demand-column/],
  ["x,y,lat,lon,demand\n0,0,0,0,0", /both x and y, and latitude/],
  ["x,y,count\n0,0,0", /no demand: its columns are "x", "y", "count"/],
  ["x,y,demand,Ready Time\n0,0,0,8", /time windows are not supported/],
  ["x,y,demand,pickup\n0,0,0,0", /pickups are not supported/],
  ["x,y,demand,type\n0,0,0,depot\n1,1,1,Pick-up", /line 3: pickups are not supported/],
  ["0,0,0\n1,1,1", /No header row/],
  ["PK\x03\x04", /Save the sheet as CSV/],
])("%j is refused with its cause", async (content, message) => {
  await expect(load(content)).rejects.toThrow(message);
});
