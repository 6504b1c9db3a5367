import { escapeHtml } from "../report/escape.ts";
import { renderFacts, renderPage } from "../report/page.ts";
import { splitTable, tableToHtml } from "../report/table.ts";
import { Figures, SMALLEST_GAP } from "./figures.ts";
import type { Campaign } from "./format.ts";
import { describeDesign, legend, provenance, warnings } from "./remarks.ts";
import type { Results } from "./results.ts";
import { instanceSpeedTable, qualityTable, speedTable, wideTable } from "./tables.ts";

/** More than this do not fit across a page. */
const CONTENDERS_ACROSS = 3;

const FIGURE_NOTE = [
  "Curves are the mean gap of the best plan so far, in a band from each instance's best run to its worst.",
  `Gaps below ${SMALLEST_GAP}% are drawn at ${SMALLEST_GAP}%.`,
  "An outside solver is one dot, at its end.",
  "Boxes span the quartiles, and whiskers reach the last run within 1.5 boxes.",
].join(" ");

const paragraphs = (kind: string, lines: string[]): string =>
  lines.map((line) => `<p class="${kind}">${escapeHtml(line)}</p>`).join("\n");

const grid = (figures: string[]): string => `<div class="charts">${figures.join("\n")}</div>`;

export function renderBenchPage(campaign: Campaign, results: Results): string {
  const figures = new Figures(campaign, results);
  const solved = results.instances.filter(({ scores }) => scores.some(({ runs, failed }) => runs > failed));
  const sections = [
    paragraphs("", [`${describeDesign(campaign.settings)}.`]),
    paragraphs("notice", warnings(campaign, results)),
    "<h2>Summary</h2>",
    tableToHtml(qualityTable(results)),
    paragraphs("note", legend(campaign.settings, results)),
    ...(results.compared.length > 0 ? [grid(figures.overall()), paragraphs("note", [FIGURE_NOTE])] : []),
    "<h2>Results by instance</h2>",
    ...splitTable(wideTable(results), CONTENDERS_ACROSS).map(tableToHtml),
    "<h2>Speed</h2>",
    tableToHtml(speedTable(results)),
    ...splitTable(instanceSpeedTable(results), CONTENDERS_ACROSS).map(tableToHtml),
    "<h2>Hardware and command</h2>",
    renderFacts(provenance(campaign)),
  ];
  if (results.instances.length > 1 && solved.length > 0) {
    sections.push("<h2>Figures by instance</h2>", ...solved.map((instance) => grid(figures.ofInstance(instance))));
  }
  return renderPage("Benchmark report", sections.join("\n"));
}
