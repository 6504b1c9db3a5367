/** Phrases that prompts, the terminal and the report share. */
import { join } from "node:path";
import { shellWord } from "../report/shell.ts";
import type { Ledger } from "./ledger.ts";
import type { EvolveCounts } from "./options.ts";

export const NO_MODEL =
  "No language model was used: the offline designer mutates and recombines rules. To use one, give --model NAME with OPENAI_API_KEY or --base-url URL, or give --exchange DIR.";

/** Avoids the `-0.000` of a rounded sum. */
export function showGap(gap: number): string {
  return Number(gap.toFixed(3)).toFixed(3);
}

export function showDifference(value: number): string {
  return `${value < 0 ? "−" : "+"}${Math.abs(value).toFixed(3)}%`;
}

export function formatDollars(dollars: number): string {
  return `${dollars < 0 ? "−" : ""}$${Math.abs(dollars).toFixed(dollars !== 0 && Math.abs(dollars) < 0.1 ? 4 : 2)}`;
}

export function describeCounts(counts: EvolveCounts): string {
  const { children, invalid, duplicate, screenedOut, stoppedEarly, evaluated } = counts;
  return `${children}: ${invalid} invalid, ${duplicate} duplicate, ${screenedOut} screened out, ${stoppedEarly} stopped early, ${evaluated} evaluated in full`;
}

/** The command that uses the winner. An instance that needs flags to be read is left for the user to name. */
export function solveCommand({ manifest, settings, path }: Ledger): string {
  const example = settings.read ? undefined : manifest.instances.find(({ heldOut }) => heldOut)?.source;
  const preset = settings.engine === "paper" ? " --preset paper" : "";
  return `ails solve ${shellWord(example ?? "INSTANCE")} --heuristic ${shellWord(join(path, "best.ts"))}${preset}`;
}
