/**
 * Writes seeded instances shaped like real geography into a folder, for `ails bench`. It solves nothing.
 * Each .vrp file is on the plane, and its comment is the `ails generate` command that makes it. The one .json file is
 * the smaller villages as a one-way matrix. The larger would take 500 MB, so the geography benchmark builds it in memory.
 * usage: node scripts/benchmark.js shapes FOLDER [FIRST_SEED], where seeds five apart share no draw.
 */
import { join } from "node:path";
import { generateProblem, generateVrplib } from "../../src/catalog/generate.ts";
import { makeFolder, writeAtomically } from "../../src/formats/files.ts";
import { oneWayMatrix } from "./parts/one-way.ts";
import { allShapes, farVillages, VILLAGE_CUSTOMERS } from "./parts/shapes.ts";

const [folder, seedText = "1", ...extra] = process.argv.slice(2);
if (folder === undefined || !/^\d{1,15}$/.test(seedText) || extra.length > 0) {
  console.error("usage: node scripts/benchmark.js shapes FOLDER [FIRST_SEED], where FIRST_SEED is a whole number");
  process.exit(2);
}
const firstSeed = Number(seedText);

await makeFolder(folder);
const shapes = allShapes(firstSeed);
for (const { name, settings } of shapes) await writeAtomically(join(folder, `${name}.vrp`), generateVrplib(settings));

const villages = farVillages(VILLAGE_CUSTOMERS[0], firstSeed);
const { coordinates, demands, capacity } = generateProblem(villages.settings);
const matrix = Array.from(oneWayMatrix(coordinates, firstSeed));
const oneWay = JSON.stringify({ coordinates, matrix, demands, capacity });
await writeAtomically(join(folder, `${villages.name}-one-way.json`), [oneWay]);
console.log(`Wrote ${shapes.length} .vrp files and one .json file to ${folder}.`);
