/** The files that a run leaves for its user. Both follow from the journal alone. */
import { join } from "node:path";
import { writeAtomically } from "../formats/files.ts";
import { renderEvolution } from "../report/evolution/page.ts";
import { CONTRACT_VERSION } from "../sandbox/contract.ts";
import { plainLine } from "../sandbox/fault.ts";
import { SEED } from "./format.ts";
import type { Ledger } from "./ledger.ts";
import { reportOf } from "./report/view.ts";

/** The leader as a file that stands alone, marked with who wrote it. */
export function bestSource(ledger: Ledger): string {
  const { name } = ledger.best();
  const { source } = ledger.design(name);
  if (name === SEED) return source;
  const { model, exchange } = ledger.authors.get(ledger.candidates.get(name)?.child ?? 0) ?? ledger.settings;
  const author = model ? `by the model ${plainLine(model)}` : exchange ? "through an exchange folder" : undefined;
  const credit = author ? `Model-written ${author}` : "Written by the offline designer";
  const version = /^[ \t]*\/\/[ \t]*@contract\b/m.test(source) ? "" : `// @contract ${CONTRACT_VERSION}\n`;
  const isTyped = /\b(import\b.*|interface +|type +)RuinContext\b/.test(source);
  const types = isTyped ? "" : 'import type { RuinContext } from "ails-ahd";\n\n';
  return `${version}${types}${source}\n// ${credit}, as ${name} of an ails evolve run.\n`;
}

export async function writeBest(ledger: Ledger): Promise<string> {
  const file = join(ledger.path, "best.ts");
  await writeAtomically(file, bestSource(ledger));
  return file;
}

export async function writeReport(ledger: Ledger): Promise<string> {
  const file = join(ledger.path, "report.html");
  await writeAtomically(file, renderEvolution(reportOf(ledger)));
  return file;
}
