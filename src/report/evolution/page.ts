import { readFileSync } from "node:fs";
import { diffLines } from "diff";
import { lineChart } from "../chart.ts";
import { escapeHtml, scriptJson } from "../escape.ts";
import { renderFacts, renderPage } from "../page.ts";
import { tableToHtml } from "../table.ts";
import { renderTree } from "./tree.ts";
import type { EvolutionView, HeuristicView, TextTable } from "./view.ts";

/** Beyond this many changed lines two files have nothing in common worth finding. */
const LONGEST_EDIT = 400;

const asset = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");

function renderSection({ title, note, head, rows }: TextTable): string {
  const table = rows.length > 0 ? tableToHtml({ columns: head.map((name) => ({ title: name })), rows }) : "";
  return `<section><h2>${escapeHtml(title)}</h2>\n${table}\n<p class="note">${escapeHtml(note)}</p></section>`;
}

/** Stretches of lines, each marked as added, removed or kept. */
function changes(before: string, after: string): [mark: string, lines: string][] {
  const parts = diffLines(before, after, { maxEditLength: LONGEST_EDIT });
  if (parts) return parts.map(({ added, removed, value }) => [added ? "+" : removed ? "-" : " ", value]);
  return [
    ["-", before],
    ["+", after],
  ];
}

function renderFamily(heuristics: readonly HeuristicView[], best: string): string {
  const sources = new Map(heuristics.map(({ name, source }) => [name, source]));
  const withChanges = heuristics.map((heuristic) => {
    const { source, parents } = heuristic;
    return { ...heuristic, changes: source ? parents.map((parent) => changes(sources.get(parent) ?? "", source)) : [] };
  });
  return `<h2>Family tree</h2>
<p class="note">Each row is a generation. Click a heuristic to read it and to trace its ancestry.</p>
<div class="family"><div>${renderTree(heuristics, best)}</div><div id="detail" aria-live="polite"></div></div>
<script type="application/json" id="family">${scriptJson({ best, heuristics: withChanges })}</script>
<script>${asset("tree-script.js")}</script>`;
}

function renderFitness({ samples, fitnessTitle }: EvolutionView): string {
  const best = samples.map((sample, index) => ({ x: index + 1, y: sample.best }));
  const own = samples.flatMap(({ name, own }, index) =>
    own === undefined ? [] : { x: index + 1, y: own, note: name },
  );
  const chart = lineChart("Best fitness against samples", { title: "Children" }, { title: fitnessTitle }, [
    { label: "best of the population", style: "steps", points: best },
    { label: "a child that had all its runs", style: "dots", points: own },
  ]);
  const note = "Training scores flatter the best, which was chosen by them. The line rises when fresh seeds undo luck.";
  return `<h2>Training</h2>\n${chart}\n<p class="note">${note}</p>`;
}

export function renderEvolution(view: EvolutionView): string {
  const body = [
    `<style>${asset("page.css")}</style>`,
    `<p id="verdict">${escapeHtml(view.headline)}</p>`,
    ...view.notices.map((notice) => `<p class="notice">${escapeHtml(notice)}</p>`),
    renderFacts(view.facts),
    ...view.verdictTables.map(renderSection),
    renderFitness(view),
    renderFamily(view.heuristics, view.best),
    ...view.tables.map(renderSection),
  ];
  return renderPage("Ruin heuristic design", body.join("\n"));
}
