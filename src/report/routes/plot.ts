import { extname } from "node:path";
import { assertWritable, writeAtomically } from "../../formats/files.ts";
import { AilsError } from "../../problem/error.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { drawRoutesMap } from "./map.ts";
import { coordinatesOf, type Routes } from "./scene.ts";
import { drawRoutesSvg } from "./svg.ts";

type Draw = (problem: NormalProblem, routes: Routes, title: string) => string;

function drawerFor(file: string): Draw {
  const extension = extname(file).toLowerCase();
  if (extension === ".svg") return (problem, routes, title) => drawRoutesSvg(problem, routes, { title });
  if (extension === ".html" || extension === ".htm") return drawRoutesMap;
  const message = `Cannot plot to ${file}: end the name with .svg for a picture, or .html for a map.`;
  throw new AilsError("BAD_OPTION", message, { file, option: "plot" });
}

/** Fails now, before any search, if `writePlot` would fail later. */
export async function assertPlotWritable(file: string, problem: NormalProblem): Promise<void> {
  drawerFor(file);
  coordinatesOf(problem);
  await assertWritable(file);
}

/** Writes an SVG picture or an HTML map, by the file's extension. */
export async function writePlot(file: string, problem: NormalProblem, routes: Routes, title: string): Promise<void> {
  await writeAtomically(file, drawerFor(file)(problem, routes, title));
}
