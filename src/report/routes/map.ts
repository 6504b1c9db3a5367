import { readFileSync } from "node:fs";
import { checkPlan } from "../../problem/check.ts";
import { idAt, inputLoad, type NormalProblem, swapDepot } from "../../problem/problem.ts";
import { renderDocument } from "../document.ts";
import { escapeHtml, scriptJson } from "../escape.ts";
import { formatNumber } from "../format.ts";
import { colourOf, type Routes, type Scene, toScene } from "./scene.ts";

/** What `map-viewer.js` reads. Arrays of nodes are by input position. */
export interface MapData extends Scene {
  depot: number;
  openRoutes: boolean;
  names: (string | number)[];
  demands: number[];
  routes: { stops: readonly number[]; colour: string; summary: string }[];
}

/** Enough to tell neighbours apart at the closest zoom. */
const DECIMALS = 4;

const asset = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");

function toMapData(problem: NormalProblem, routes: Routes): MapData {
  const scene = toScene(problem, routes, DECIMALS);
  return {
    ...scene,
    depot: problem.depot,
    openRoutes: problem.openRoutes,
    names: scene.x.map((_, position) => idAt(problem, position)),
    demands: scene.x.map((_, position) => inputLoad(problem, problem.demands[swapDepot(problem, position)])),
    routes: checkPlan(problem, routes).routes.map(({ load, distance }, index) => ({
      stops: routes[index],
      colour: colourOf(index),
      summary: `Route ${index + 1}: load ${formatNumber(load)}, distance ${formatNumber(distance)}`,
    })),
  };
}

/** One HTML file that needs no network, with zoom and hover. `routes` hold input positions, and visit every customer. */
export function drawRoutesMap(problem: NormalProblem, routes: Routes, title: string): string {
  const body = `<header>
<h1>${escapeHtml(title)}</h1>
<label><input type="checkbox" id="legs" checked> Legs to the depot</label>
<span>
<button id="in" aria-label="Zoom in">+</button>
<button id="out" aria-label="Zoom out">−</button>
<button id="fit">Show all</button>
</span>
</header>
<main id="stage">
<canvas id="picture" role="img" aria-label="Map of the routes"></canvas>
<canvas id="overlay" hidden></canvas>
<div id="tip" hidden></div>
</main>
<script type="application/json" id="data">${scriptJson(toMapData(problem, routes))}</script>
<script type="module">${asset("map-viewer.js")}</script>`;
  return renderDocument(title, asset("map.css"), body);
}
