import { parse } from "node:path";
import { AilsError } from "../problem/error.ts";
import { show } from "../problem/show.ts";
import { type Heuristic, loadHeuristic } from "../sandbox/heuristic.ts";
import { checkParameters, declaredParameters, type Parameters } from "../sandbox/parameters.ts";
import type { Preset } from "../solver/types.ts";
import { parseTemplate } from "./command-template.ts";
import type { Contender, OwnContender } from "./format.ts";

/** Stands for the engine's own ruin among the values of `--heuristic`. */
const NATIVE = "native";

export interface ContenderFlags {
  heuristic?: string[];
  preset?: Preset[];
  /** A name comes once for each value to try. */
  param?: [name: string, value: number][];
  solver?: string[];
}

function gatherSweeps(assignments: readonly [string, number][]): Map<string, number[]> {
  const sweeps = new Map<string, number[]>();
  for (const [name, value] of assignments) sweeps.set(name, [...(sweeps.get(name) ?? []), value]);
  return sweeps;
}

const declares = (heuristic: Heuristic, name: string): boolean =>
  Object.hasOwn(declaredParameters(heuristic.source), name);

/** Every combination of values of the parameters that this heuristic has. */
function combinations(heuristic: Heuristic, sweeps: Map<string, number[]>): Parameters[] {
  let grid: Parameters[] = [{}];
  for (const [name, values] of sweeps) {
    if (declares(heuristic, name)) grid = grid.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
  }
  return grid;
}

/** The heuristics with their parameters, each under a short name. The native ruin has no `heuristic`. */
function ruins(names: string[], sweeps: Map<string, number[]>): Omit<OwnContender, "preset">[] {
  const loaded = names.map((name) => (name === NATIVE ? undefined : loadHeuristic(name)));
  const heuristics = loaded.filter((heuristic) => heuristic !== undefined);
  for (const name of sweeps.keys()) {
    if (heuristics.some((heuristic) => declares(heuristic, name))) continue;
    if (heuristics.length > 0) checkParameters({ ...heuristics[0], parameters: { [name]: 0 } });
    const message =
      "--param sets a heuristic's parameter, so it needs --heuristic, as in --heuristic en --param lambda=2,10.";
    throw new AilsError("BAD_OPTION", message, { option: "param" });
  }
  const stems = names.map((name) => parse(name).name);
  return loaded.flatMap((heuristic, index) => {
    if (heuristic === undefined) return [{ name: NATIVE }];
    const isClear = stems.indexOf(stems[index]) === stems.lastIndexOf(stems[index]);
    return combinations(heuristic, sweeps).map((parameters) => {
      const values = Object.entries(parameters).map(([name, value]) => ` ${name}=${value}`);
      return {
        name: (isClear ? stems[index] : names[index]) + values.join(""),
        heuristic: { ...heuristic, parameters },
      };
    });
  });
}

/** Each preset with each heuristic, then the outside solvers. With none of them named, the default solver runs alone. */
export function listContenders({ heuristic = [], preset = [], param = [], solver = [] }: ContenderFlags): Contender[] {
  const choices = ruins(heuristic.length > 0 ? heuristic : [NATIVE], gatherSweeps(param));
  const isOutsideOnly = solver.length > 0 && heuristic.length === 0;
  const presets: Preset[] = preset.length > 0 || isOutsideOnly ? preset : ["default"];
  const own = presets.flatMap((engine) =>
    choices.map((choice) => {
      const prefix = presets.length > 1 || engine !== "default" ? `${engine}/` : "";
      return { ...choice, preset: engine, name: heuristic.length === 0 ? engine : prefix + choice.name };
    }),
  );
  const contenders = [...own, ...solver.map(parseTemplate)];
  const names = contenders.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) {
    const advice = solver.length > 0 ? " Name an outside solver with --solver 'NAME=COMMAND'." : "";
    throw new AilsError("BAD_OPTION", `The contender ${show(repeated)} is given twice.${advice}`);
  }
  return contenders;
}
