import type { Command } from "commander";
import type { AnalysisFlags } from "../bench/settings.ts";
import { AilsError } from "../problem/error.ts";
import { addResultFlags, publish } from "./bench-output.ts";
import { printable } from "./terminal.ts";

export function register(program: Command): void {
  const command = program
    .command("report")
    .description("rebuild the report of a bench or evolve run, finished or not")
    .argument("<dir>", "the run folder");
  addResultFlags(command).action(run);
}

async function run(path: string, flags: AnalysisFlags & { json?: boolean }): Promise<void> {
  const { readRunFolder, runFolderKind } = await import("../jobs/run-folder.ts");
  if (runFolderKind(path) === "evolve") {
    if (Object.keys(flags).length > 0) {
      throw new AilsError("BAD_OPTION", `${path} is an evolve run, and the flags of ails report are for bench runs.`);
    }
    const { writeEvolutionReport } = await import("../evolve/rebuild.ts");
    process.stdout.write(`Report: ${printable(await writeEvolutionReport(path))}\n`);
    return;
  }
  const { BENCH_FORMAT } = await import("../bench/format.ts");
  const { withAnalysis } = await import("../bench/settings.ts");
  const campaign = readRunFolder(path, BENCH_FORMAT);
  await publish({ ...campaign, settings: withAnalysis(campaign.settings, flags) }, flags.json);
}
