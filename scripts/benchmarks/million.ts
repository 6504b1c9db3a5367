/**
 * The time and memory that a whole `ails solve` process needs for a first plan of a million generated customers.
 * usage: node scripts/benchmark.js million [CUSTOMERS]
 */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measureSolve } from "./parts/measure-solve.ts";

type Place = [x: number, y: number];

const SIDE = 100_000;
const customers = Number(process.argv[2] ?? 1_000_000);
const below = (bound: number): number => Math.floor(Math.random() * bound);
const anywhere = (): Place => [below(SIDE), below(SIDE)];
const towns = Array.from({ length: 1000 }, anywhere);
const town = (count: number): Place => towns[below(count)] as Place;

const layouts: Record<string, () => Place> = {
  uniform: anywhere,
  "50 clusters": () => town(50).map((centre) => centre + below(1000) + below(1000)) as Place,
  "1,000 points": () => town(1000),
};

function instanceText(place: () => Place): string {
  const section = (cells: () => string): string =>
    Array.from({ length: customers }, (_, index) => `${index + 2} ${cells()}`).join("\n");
  return [
    `TYPE : CVRP\nDIMENSION : ${customers + 1}\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 100`,
    `NODE_COORD_SECTION\n1 ${SIDE / 2} ${SIDE / 2}\n${section(() => place().join(" "))}`,
    `DEMAND_SECTION\n1 0\n${section(() => String(1 + below(3)))}`,
    "DEPOT_SECTION\n1\n-1\nEOF\n",
  ].join("\n");
}

const folder = mkdtempSync(join(tmpdir(), "ails-million-"));
const rows: object[] = [];
try {
  for (const [layout, place] of Object.entries(layouts)) {
    const file = join(folder, "generated.vrp");
    writeFileSync(file, instanceText(place));
    for (const threads of [1, 2]) {
      const { seconds, megabytes } = measureSolve(file, { threads, seed: 1, iterations: 1 });
      rows.push({ layout, threads, "first plan, s": Number(seconds.toFixed(1)), "peak, MB": Math.round(megabytes) });
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.table(rows);
