/**
 * Checks each published plan under AILS_INSTANCES against a table of expected verdicts, with the code of `ails check`.
 * usage: node scripts/benchmark.js catalog [TABLE], where TABLE is $AILS_INSTANCES/catalog.csv unless given.
 * Its columns: name, nodes, rounding, stated_cost, recomputed_cost, problem_in_solution_file.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { loadInstance } from "../../src/catalog/instance.ts";
import { findLocally } from "../../src/catalog/locate.ts";
import { checkPlanFile } from "../../src/formats/plan.ts";

type Row = Record<
  "name" | "nodes" | "rounding" | "stated_cost" | "recomputed_cost" | "problem_in_solution_file",
  string
>;

async function disagreements(row: Row): Promise<string[]> {
  const file = await findLocally(row.name);
  if (file === undefined) return ["its file is not under AILS_INSTANCES"];
  const { normal, bestKnown } = await loadInstance(file);
  const { valid, feasible, cost, violations } = await checkPlanFile(file.replace(/\.vrp$/, ".sol"), normal);
  const verdict = valid ? "" : feasible ? "stated cost differs" : "customers missing or repeated";
  const decimals = row.recomputed_cost.split(".")[1]?.length ?? 0;
  const costAgrees =
    row.recomputed_cost === "" || Math.abs(cost - Number(row.recomputed_cost)) <= 0.51 * 10 ** -decimals;
  const round = normal.matrix ? row.rounding : normal.round;
  return [
    normal.size !== Number(row.nodes) && `${normal.size} nodes`,
    round !== row.rounding && `rounding ${round}`,
    // Two names for one problem share the lower of their costs.
    !(bestKnown !== undefined && bestKnown <= Number(row.stated_cost)) && `best known cost ${bestKnown}`,
    !costAgrees && `cost ${cost}`,
    verdict !== row.problem_in_solution_file && `verdict: ${violations.join(" ") || "valid"}`,
  ].filter((fault) => fault !== false);
}

const { AILS_INSTANCES } = process.env;
if (!AILS_INSTANCES) {
  console.error("Set AILS_INSTANCES to a folder with the CVRPLIB instances and their .sol files.");
  process.exit(2);
}
const rows = parse<Row>(readFileSync(process.argv[2] ?? join(AILS_INSTANCES, "catalog.csv")), { columns: true });
let agreeing = 0;
for (const row of rows) {
  const faults = await disagreements(row);
  if (faults.length === 0) agreeing++;
  else console.log(`${row.name}: ${faults.join("; ")}`);
}
const faulty = rows.filter((row) => row.problem_in_solution_file !== "").length;
console.log(`${agreeing} of ${rows.length} rows agree. ${faulty} of the rows expect a faulty plan.`);
process.exitCode = agreeing === rows.length ? 0 : 1;
