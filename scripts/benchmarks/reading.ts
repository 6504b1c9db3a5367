/**
 * Time and peak memory to read and validate a file, each in a fresh process, as a user's first call is.
 * usage: node scripts/benchmark.js reading [INSTANCE…]. Generated files are always read too.
 */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateProblem, generateVrplib } from "../../src/catalog/generate.ts";
import { loadInstance } from "../../src/catalog/instance.ts";
import { locate } from "../../src/catalog/locate.ts";
import { csvLine } from "../../src/formats/csv-text.ts";
import { writeAtomically } from "../../src/formats/files.ts";

const MATRIX_NODES = 3000;

async function measure(file: string): Promise<void> {
  const start = performance.now();
  const { normal } = await loadInstance(file, file.endsWith(".csv") ? { capacity: 100 } : {});
  const milliseconds = Math.round(performance.now() - start);
  const megabytes = [statSync(file).size / 1e6, process.resourceUsage().maxRSS / 1e3].map((size) => size.toFixed(1));
  console.log(`| ${basename(file)} | ${normal.size} | ${megabytes[0]} | ${milliseconds} | ${megabytes[1]} |`);
}

function* table(customers: number): Iterable<string> {
  const { coordinates, demands } = generateProblem({ customers });
  yield csvLine(["id", "x", "y", "demand"]);
  for (const [node, demand] of demands.entries())
    yield csvLine([`stop ${node}`, ...(coordinates as number[][])[node], demand]);
}

function* matrix(): Iterable<string> {
  const nodes = Array.from({ length: MATRIX_NODES }, (_, node) => node);
  yield `DIMENSION : ${MATRIX_NODES}\nCAPACITY : 10\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n`;
  for (const from of nodes) yield `${nodes.map((to) => (from * 7919 + to * 104729) % 50000).join(" ")}\n`;
  yield `DEMAND_SECTION\n${nodes.map((node) => `${node + 1} ${Math.min(node, 1)}\n`).join("")}`;
}

async function compare(names: string[]): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "ails-reading-"));
  const generated = {
    "million.vrp": generateVrplib({ customers: 1_000_000, layout: "mixed", routeSize: 12, seed: 1 }),
    "orders.csv": table(30_000),
    "matrix.vrp": matrix(),
  };
  try {
    const files = await Promise.all(names.map((name) => locate(name)));
    for (const [name, text] of Object.entries(generated)) {
      files.push(join(folder, name));
      await writeAtomically(join(folder, name), text);
    }
    console.log("| File | Nodes | MB | Milliseconds | Peak MB |\n|---|---|---|---|---|");
    for (const file of files)
      execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--one", file], { stdio: "inherit" });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const args = process.argv.slice(2);
await (args[0] === "--one" ? measure(args[1]) : compare(args));
