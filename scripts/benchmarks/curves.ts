/**
 * Draws the final gap against the time used, from campaigns that differ only in their budget. A search paces itself to
 * its budget, so the trace of one long run would not show what a short run reaches.
 * usage: node scripts/benchmark.js curves PAGE.html RUN_FOLDER…
 */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { lineChart } from "../../src/report/chart.ts";
import { renderPage } from "../../src/report/page.ts";

type Row = Record<"instance" | "contender" | "mean_seconds" | "mean_gap_percent", string>;

const [page, ...folders] = process.argv.slice(2);
if (folders.length === 0) throw new Error("usage: node scripts/benchmark.js curves PAGE.html RUN_FOLDER…");

const rows = folders
  .flatMap((folder) => parse<Row>(readFileSync(join(folder, "results.csv")), { columns: true }))
  .filter((row) => row.mean_gap_percent !== "");
const distinct = (column: keyof Row): string[] => [...new Set(rows.map((row) => row[column]))];

const charts = distinct("instance").map((instance) => {
  const series = distinct("contender").map((label) => ({
    label,
    points: rows
      .filter((row) => row.instance === instance && row.contender === label)
      .map((row) => ({ x: Number(row.mean_seconds), y: Number(row.mean_gap_percent) }))
      .sort((a, b) => a.x - b.x),
  }));
  return lineChart(instance, { title: "Seconds", logarithmic: true }, { title: "Gap (%)", logarithmic: true }, series);
});
writeFileSync(page, renderPage("Gap against time", `<div class="charts">${charts.join("\n")}</div>`));
