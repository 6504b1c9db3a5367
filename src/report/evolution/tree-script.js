/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// Runs in the browser. What a model wrote reaches the page only as text nodes.

/** @import { HeuristicView } from "./view.ts" */
/** @typedef {[mark: string, lines: string]} Stretch */
/** @typedef {HeuristicView & { changes: Stretch[][] }} Relative */

{
  /** @param {string} id */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  /** @type {{ best: string, heuristics: Relative[] }} */
  const { best, heuristics } = JSON.parse(byId("family").textContent ?? "");
  const byName = new Map(heuristics.map((heuristic) => [heuristic.name, heuristic]));
  const nodes = byId("tree").querySelectorAll("circle");
  const edges = byId("tree").querySelectorAll("path");

  /** @type {(tag: string, ...children: (Node | string)[]) => HTMLElement} */
  const element = (tag, ...children) => {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  };
  /** @type {(title: string, content: Node, open?: boolean) => HTMLElement} */
  const fold = (title, content, open) =>
    Object.assign(element("details", element("summary", title), content), { open });
  /** @type {(tag: string, cells: string[]) => HTMLElement} */
  const row = (tag, cells) => element("tr", ...cells.map((cell) => element(tag, cell)));
  /** @param {Stretch} stretch */
  const showStretch = ([mark, lines]) =>
    element({ "+": "ins", "-": "del" }[mark] ?? "span", lines.replace(/^(?=[\s\S])/gm, `${mark} `));

  /** @param {Relative} relative */
  const describe = ({ name, description, facts, scores, source, parents, changes }) => {
    const head = element("thead", row("th", ["Instance", "Runs", "Mean gap, %"]));
    const table = element("table", head, element("tbody", ...scores.map((cells) => row("td", cells))));
    const differences = changes.map((stretches) => element("pre", ...stretches.map(showStretch)));
    return [
      element("h3", name),
      element("p", description),
      element("dl", ...facts.flatMap(([term, value]) => [element("dt", term), element("dd", value)])),
      ...(scores.length > 0 ? [fold("Scores", table, true)] : []),
      ...differences.map((difference, index) => fold(`Difference from ${parents[index]}`, difference)),
      ...(source ? [fold("Code", element("pre", source), true)] : []),
    ];
  };

  const choose = (name = best) => {
    // A set's iterator also visits what is added on the way.
    const line = new Set([name]);
    for (const member of line) for (const parent of byName.get(member)?.parents ?? []) line.add(parent);
    for (const edge of edges) edge.classList.toggle("line", line.has(edge.dataset.child ?? ""));
    for (const node of nodes) node.classList.toggle("chosen", node.dataset.name === name);
    const relative = byName.get(name);
    byId("detail").replaceChildren(...(relative ? describe(relative) : []));
  };

  for (const node of nodes) {
    node.addEventListener("click", () => choose(node.dataset.name));
    node.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      choose(node.dataset.name);
    });
  }
  choose();
}
