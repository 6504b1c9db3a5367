/** An evolution as its report shows it. Every string is text, never HTML. */

export interface TextTable {
  title: string;
  /** What the figures mean, or why there are none. */
  note: string;
  head: string[];
  rows: string[][];
}

export interface HeuristicView {
  name: string;
  /** 0 for the heuristic that the run started from. */
  generation: number;
  parents: string[];
  /** Decides its colour in the tree. */
  state: "survivor" | "evaluated" | "stoppedEarly" | "screenedOut" | "duplicate" | "invalid";
  description: string;
  source: string;
  facts: [name: string, value: string][];
  /** One row for each instance that it was run on. */
  scores: string[][];
}

export interface EvolutionView {
  headline: string;
  notices: string[];
  facts: [name: string, value: string][];
  best: string;
  fitnessTitle: string;
  /** For each child in order: the population's best fitness after it, and its own if it had all its runs. */
  samples: { name: string; best: number; own?: number }[];
  heuristics: HeuristicView[];
  verdictTables: TextTable[];
  tables: TextTable[];
}
