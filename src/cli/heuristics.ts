import { extname } from "node:path";
import type { Command } from "commander";
import { AilsError } from "../problem/error.ts";
import { formatCount, formatNumber } from "../report/format.ts";
import { builtInNames, describeHeuristic, loadHeuristic } from "../sandbox/heuristic.ts";
import { declaredParameters, type Parameters } from "../sandbox/parameters.ts";
import { parseParam, repeatable } from "./flags.ts";
import { printable } from "./terminal.ts";

interface CheckFlags {
  param?: [string, number][];
  plot?: string | true;
  json?: boolean;
}

const PLOTTED_CALLS = 6;
const DEFAULT_PLOT = "heuristic.svg";

export function register(program: Command): void {
  const heuristics = program.command("heuristics").description("list the built-in ruin heuristics, or try one");
  heuristics
    .command("list", { isDefault: true })
    .description("list the built-in heuristics (the default)")
    .option("--json", "print them as JSON")
    .allowExcessArguments()
    .action(list);
  heuristics
    .command("check")
    .description("run a heuristic for a moment: print its cost per call, or what is wrong with it")
    .argument("<heuristic>", "a TypeScript file, or a built-in name")
    .option("--param <name=value>", "set one of its parameters (repeatable)", repeatable(parseParam))
    .option("--plot [file.svg]", `draw what ${PLOTTED_CALLS} calls removed (to ${DEFAULT_PLOT} unless named)`)
    .option("--json", "print the result as JSON")
    .action(check);
}

function showParameters(parameters: Parameters): string {
  return Object.entries(parameters)
    .map(([name, value]) => `${name}=${value}`)
    .join(", ");
}

function list({ json }: { json?: boolean }, { args }: Command): void {
  if (args.length > 0) {
    throw new AilsError(
      "BAD_OPTION",
      `"${args[0]}" is not a command. To try a heuristic: ails heuristics check FILE.ts`,
    );
  }
  const rows = builtInNames().map((name) => {
    const { source } = loadHeuristic(name);
    return { name, description: describeHeuristic(source), parameters: declaredParameters(source) };
  });
  const width = Math.max(...rows.map(({ name }) => name.length)) + 2;
  const lines = rows.flatMap(({ name, description, parameters }) => [
    name.padEnd(width) + description,
    ...(showParameters(parameters) ? [`${" ".repeat(width)}Parameters: ${showParameters(parameters)}`] : []),
  ]);
  console.log(json ? JSON.stringify(rows) : lines.join("\n"));
}

async function check(nameOrFile: string, flags: CheckFlags): Promise<void> {
  const [{ tryHeuristic }, { assertWritable, writeAtomically }, { drawRoutesSvg }, { toRoutes }] = await Promise.all([
    import("../sandbox/trial.ts"),
    import("../formats/files.ts"),
    import("../report/routes/svg.ts"),
    import("../solver/tour.ts"),
  ]);
  const heuristic = loadHeuristic(nameOrFile, Object.fromEntries(flags.param ?? []));
  const plot = flags.plot === true ? DEFAULT_PLOT : flags.plot;
  if (plot !== undefined) {
    if (extname(plot).toLowerCase() !== ".svg") {
      throw new AilsError("BAD_OPTION", `--plot ${plot}: give a file name that ends in .svg.`, { option: "plot" });
    }
    await assertWritable(plot);
  }

  const trial = await tryHeuristic(heuristic, plot === undefined ? 0 : PLOTTED_CALLS);
  const { problem, calls, microsecondsPerCall, meanRemoved } = trial;
  const { name, source } = heuristic;
  if (plot !== undefined) {
    const title = `${name}: what ${PLOTTED_CALLS} calls removed`;
    await writeAtomically(
      plot,
      drawRoutesSvg(problem, toRoutes(trial.tour, problem.depot), { title, highlights: trial.examples }),
    );
  }

  const description = describeHeuristic(source);
  const parameters = { ...declaredParameters(source), ...heuristic.parameters };
  const lines = [
    `${name} works. ${description}`.trim(),
    `Cost per call  ${microsecondsPerCall.toFixed(1)} µs, over ${formatCount(calls, "call")} on ${problem.size - 1} customers`,
    `Removed        ${formatNumber(Number(meanRemoved.toFixed(1)))} a call`,
    ...(showParameters(parameters) ? [`Parameters     ${showParameters(parameters)}`] : []),
    ...(plot === undefined ? [] : [`Plot           ${plot}`]),
  ];
  const result = { name, description, parameters, calls, microsecondsPerCall, meanRemoved };
  console.log(flags.json ? JSON.stringify(result) : printable(lines.join("\n")));
}
