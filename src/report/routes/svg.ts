import { idAt, type NormalProblem } from "../../problem/problem.ts";
import { escapeHtml } from "../escape.ts";
import { colourOf, type Routes, SCENE_SIZE, type Scene, toScene } from "./scene.ts";

export interface SvgOptions {
  title?: string;
  /** Groups of customers (input positions) to pick out, each in a colour of its own. The routes are then grey. */
  highlights?: Routes;
}

const MARGIN = 24;
const TITLE_HEIGHT = 28;
const DEPOT_SIDE = 12;
const INK = "#1f2430";
const FADED = "#b4b9c2";
/** Up to this many nodes, each has its name beside it. */
const MOST_LABELS = 60;

const point = (scene: Scene, node: number): string => `${scene.x[node]} ${scene.y[node]}`;

/** A line of no length with round ends is a dot, and one path of them is far lighter than a circle each. */
function dots(scene: Scene, nodes: readonly number[], radius: number): string {
  return `<path stroke-width="${2 * radius}" d="${nodes.map((node) => `M${point(scene, node)}h0`).join("")}"/>`;
}

function depotLegs(scene: Scene, problem: NormalProblem, route: readonly number[]): string {
  const ends = problem.openRoutes ? [route[0]] : [route[0], route[route.length - 1]];
  return ends.map((end) => `M${point(scene, problem.depot)}L${point(scene, end)}`).join("");
}

function labels(scene: Scene, problem: NormalProblem): string[] {
  if (problem.size > MOST_LABELS) return [];
  return scene.x.map((x, position) => {
    // Each label points toward the middle, so that it stays in the picture.
    const [anchor, shift] = x < scene.width / 2 ? ["start", 9] : ["end", -9];
    const name = escapeHtml(String(idAt(problem, position)));
    return `<text x="${x}" y="${scene.y[position]}" dx="${shift}" dy="-7" text-anchor="${anchor}">${name}</text>`;
  });
}

/** A whole SVG file. `routes` hold input positions. */
export function drawRoutesSvg(problem: NormalProblem, routes: Routes, options: SvgOptions = {}): string {
  const { title, highlights = [] } = options;
  const scene = toScene(problem, routes, 2);
  const used = routes.filter((route) => route.length > 0);
  const colour = (index: number): string => (options.highlights ? FADED : colourOf(index));
  const top = MARGIN + (title ? TITLE_HEIGHT : 0);
  const width = (title ? SCENE_SIZE : Math.ceil(scene.width)) + 2 * MARGIN;
  const height = Math.ceil(scene.height) + top + MARGIN;
  const [depotX, depotY] = [scene.x, scene.y].map((axis) => (axis[problem.depot] - DEPOT_SIDE / 2).toFixed(2));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="${INK}">`,
    `<title>${escapeHtml(title ?? "Routes")}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...(title ? [`<text x="${MARGIN}" y="${MARGIN + 4}" font-size="18">${escapeHtml(title)}</text>`] : []),
    `<g transform="translate(${((width - scene.width) / 2).toFixed(2)} ${top})">`,
    `<g fill="none" stroke-linecap="round" stroke-linejoin="round" stroke-width="${Math.min(scene.dotRadius, 3) / 1.6}">`,
    ...used.map(
      (route, index) =>
        `<path class="legs" stroke="${colour(index)}" stroke-opacity="${scene.legOpacity}" d="${depotLegs(scene, problem, route)}"/>`,
    ),
    ...used.map(
      (route, index) =>
        `<g class="route" stroke="${colour(index)}"><title>Route ${index + 1}</title>` +
        `<path d="M${route.map((node) => point(scene, node)).join("L")}"/>${dots(scene, route, scene.dotRadius)}</g>`,
    ),
    ...highlights.map(
      (group, index) =>
        `<g class="highlight" stroke="${colourOf(index)}">${dots(scene, group, scene.dotRadius + 2)}</g>`,
    ),
    "</g>",
    `<rect x="${depotX}" y="${depotY}" width="${DEPOT_SIDE}" height="${DEPOT_SIDE}"><title>Depot</title></rect>`,
    ...labels(scene, problem),
    "</g>",
    "</svg>\n",
  ].join("\n");
}
