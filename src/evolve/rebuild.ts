import { readRunFolder } from "../jobs/run-folder.ts";
import { EVOLVE_FORMAT } from "./format.ts";
import { Ledger } from "./ledger.ts";
import { writeReport } from "./outputs.ts";

/** Writes a run's report from its journal, also while the run goes on, and returns the report's path. */
export async function writeEvolutionReport(folder: string): Promise<string> {
  return writeReport(new Ledger(readRunFolder(folder, EVOLVE_FORMAT)));
}
