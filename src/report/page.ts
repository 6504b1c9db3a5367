import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { escapeHtml } from "./escape.ts";

/** The browser build, with its licence notice. The package does not export it, so it is found beside the main file. */
function chartLibrary(): string {
  const folder = dirname(createRequire(import.meta.url).resolve("chart.js"));
  return readFileSync(join(folder, "chart.umd.min.js"), "utf8").replace(/^\/\/# sourceMappingURL=.*$/m, "");
}

const asset = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");

const OFFLINE_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/**
 * A whole report as one file that needs no network. `title` is text. `body` is HTML whose text the caller has escaped,
 * and may hold figures from `chart.ts`. `page.css` has the classes that it can use.
 */
export function renderPage(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${OFFLINE_POLICY}">
<title>${escapeHtml(title)}</title>
<style>${asset("page.css")}</style>
</head>
<body>
<h1>${escapeHtml(title)}</h1>
${body}
<script>${chartLibrary()}</script>
<script type="module">${asset("page-script.js")}</script>
</body>
</html>
`;
}

/** A list of names and values, all of them text. */
export function renderFacts(facts: readonly (readonly [name: string, value: string])[]): string {
  return `<dl>${facts.map(([name, value]) => `<dt>${escapeHtml(name)}</dt><dd>${escapeHtml(value)}</dd>`).join("\n")}</dl>`;
}
