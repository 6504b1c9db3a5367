import { escapeHtml } from "../escape.ts";
import type { HeuristicView } from "./view.ts";

const STATE_LABELS: Record<HeuristicView["state"], string> = {
  survivor: "in the population",
  evaluated: "had all its runs",
  stoppedEarly: "stopped early",
  screenedOut: "screened out",
  duplicate: "duplicate",
  invalid: "invalid",
};

const PER_LINE = 25;
const LINE_HEIGHT = 22;
const GENERATION_GAP = 30;
const MARGIN = 34;
const WIDTH = 520;
const RADIUS = 7;

/** Generations go down the page, and a large one wraps. */
function layOut(heuristics: readonly HeuristicView[]): {
  places: Map<string, [x: number, y: number]>;
  labels: string[];
  height: number;
} {
  const places = new Map<string, [number, number]>();
  const labels: string[] = [];
  let top = 2 * RADIUS;
  for (const generation of new Set(heuristics.map((heuristic) => heuristic.generation))) {
    const members = heuristics.filter((heuristic) => heuristic.generation === generation);
    const columns = Math.min(members.length, PER_LINE);
    members.forEach(({ name }, index) => {
      const x = MARGIN + ((WIDTH - MARGIN) * ((index % columns) + 0.5)) / columns;
      places.set(name, [Math.round(x), top + LINE_HEIGHT * Math.floor(index / columns)]);
    });
    labels.push(`<text x="4" y="${top + 4}">${generation}</text>`);
    top += LINE_HEIGHT * Math.ceil(members.length / columns) + GENERATION_GAP;
  }
  return { places, labels, height: top - GENERATION_GAP };
}

/** The family tree and its legend. `tree-script.js` makes it answer to clicks. */
export function renderTree(heuristics: readonly HeuristicView[], best: string): string {
  const { places, labels, height } = layOut(heuristics);
  const placeOf = (name: string): [number, number] => places.get(name) ?? [0, 0];
  const edges = heuristics.flatMap(({ name, parents }) =>
    parents.map((parent) => {
      const [[fromX, fromY], [x, y]] = [placeOf(parent), placeOf(name)];
      const middle = (fromY + y) / 2;
      return `<path data-child="${escapeHtml(name)}" d="M${fromX} ${fromY}C${fromX} ${middle} ${x} ${middle} ${x} ${y}"/>`;
    }),
  );
  const nodes = heuristics.map(({ name, state }) => {
    const [x, y] = placeOf(name);
    const label = escapeHtml(`${name}: ${STATE_LABELS[state]}`);
    const look = `class="${name === best ? "best" : state}" cx="${x}" cy="${y}" r="${RADIUS}"`;
    return `<circle data-name="${escapeHtml(name)}" ${look} role="button" tabindex="0"><title>${label}</title></circle>`;
  });
  const legend = Object.entries({ best: "best", ...STATE_LABELS }).map(
    ([state, label]) =>
      `<span><svg viewBox="0 0 18 18"><circle class="${state}" cx="9" cy="9" r="7"/></svg>${label}</span>`,
  );
  return `<p class="legend note">${legend.join(" ")}</p>
<svg id="tree" viewBox="0 0 ${WIDTH} ${height}" role="group" aria-label="Family tree">${[...labels, ...edges, ...nodes].join("\n")}</svg>`;
}
