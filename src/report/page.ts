import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { renderDocument } from "./document.ts";
import { escapeHtml } from "./escape.ts";

/** The browser build, with its licence notice. The package does not export it, so it is found beside the main file. */
function chartLibrary(): string {
  const folder = dirname(createRequire(import.meta.url).resolve("chart.js"));
  return readFileSync(join(folder, "chart.umd.min.js"), "utf8").replace(/^\/\/# sourceMappingURL=.*$/m, "");
}

const asset = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");

/**
 * A whole report as one file that needs no network. `title` is text. `body` is HTML whose text the caller has escaped,
 * and may hold figures from `chart.ts`. `page.css` has the classes that it can use.
 */
export function renderPage(title: string, body: string): string {
  const scripts = `<script>${chartLibrary()}</script>\n<script type="module">${asset("page-script.js")}</script>`;
  return renderDocument(title, asset("page.css"), `<h1>${escapeHtml(title)}</h1>\n${body}\n${scripts}`);
}

/** A list of names and values, all of them text. */
export function renderFacts(facts: readonly (readonly [name: string, value: string])[]): string {
  return `<dl>${facts.map(([name, value]) => `<dt>${escapeHtml(name)}</dt><dd>${escapeHtml(value)}</dd>`).join("\n")}</dl>`;
}
