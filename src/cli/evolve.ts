import { type Command, InvalidArgumentError, Option } from "commander";
import type { EvolveOptions } from "../evolve/index.ts";
import { interruptSignal } from "./exit.ts";
import { parseCount, parseNonNegative, parsePositive, parseWhole } from "./flags.ts";
import { addProblemFlags, type ProblemFlags, readOptionsFrom } from "./problem-flags.ts";
import { ProgressBar } from "./progress.ts";

/** Its flags, its help, and a parser or its choices. The library checks every value again, and holds the defaults. */
type Flag = [flags: string, help: string, value?: ((text: string) => unknown) | string[]];

function parseShare(text: string): number {
  const share = parseNonNegative(text);
  if (share > 1) throw new InvalidArgumentError("Give a number from 0 to 1.");
  return share;
}

const GROUPS: Record<string, Flag[]> = {
  "Run:": [
    ["--preset <name>", "supplies every setting not given (offline: quick)", ["default", "quick", "paper"]],
    ["--config <file>", "a JSON file of settings; flags win over it"],
    ["--instances <instance...>", "files, folders, names or sets to train on"],
    ["--held-out <instance...>", "those for the verdict (default: a third of --instances)"],
    ["--seed <number>", "seeds every random choice", parseWhole],
    ["--out <dir>", "the run folder (default: under runs/)"],
    ["--resume <dir>", "continue a run; budgets and the provider may change"],
    ["--jobs <count>", "runs at once (default: one a core)", parseCount],
    ["--redis <url>", "hand the runs to ails worker processes"],
    ["--json", "print the result as JSON"],
  ],
  "Designer:": [
    ["--model <name>", "a model; needs OPENAI_API_KEY or --base-url"],
    ["--base-url <url>", "any OpenAI-compatible server"],
    ["--exchange <dir>", "write ID.prompt.md there and wait for ID.reply.md"],
    ["--offline", "use no language model, even if OPENAI_API_KEY is set"],
    ["--temperature <number>", "the model's sampling temperature", parseNonNegative],
    ["--reply-tokens <count>", "the most tokens in one reply", parseCount],
    ["--requests <count>", "requests open at once", parseCount],
  ],
  "Budgets:": [
    ["--children <count>", "children in all, in place of whole generations", parseCount],
    ["--max-time <time>", "wall time for the whole run, such as 2h"],
    ["--max-tokens <count>", "tokens for the whole run", parseCount],
    ["--max-dollars <amount>", "dollars for the whole run; needs both prices", parsePositive],
    ["--input-price <dollars>", "for a million prompt tokens", parseNonNegative],
    ["--output-price <dollars>", "for a million reply tokens", parseNonNegative],
    ["--core-price <dollars>", "for a core-hour, to value CPU time in the report", parseNonNegative],
  ],
  "Breeding:": [
    ["--population <count>", "how many survive", parseCount],
    ["--generations <count>", "how many generations", parseCount],
    ["--offspring <count>", "children of each operator in a generation", parseCount],
    ["--operators <name...>", "which operators take turns", ["O1", "O2", "O3", "O4"]],
    ["--parents <count>", "parents for O1 and O2", parseCount],
    ["--history <count>", "earlier ideas that a prompt lists", parseWhole],
    ["--schedule <name>", "whether generations overlap", ["overlapped", "generational"]],
    ["--repair", "send a failed child back once, with its error"],
    ["--no-repair", "drop a failed child"],
    ["--duplicates <action>", "for a child that equals an earlier one", ["drop", "keep"]],
  ],
  "Scoring:": [
    ["--time <time>", "CPU time for each run: 2, 500ms, or 0.001n for each node"],
    ["--iterations <count>", "in place of --time, for an exact replay", parseCount],
    ["--engine <name>", "the search that children are scored in", ["default", "paper"]],
    ["--seeds <count>", "runs on each instance in a full evaluation", parseCount],
    ["--fresh-seeds <count>", "further seeds for a survivor, one a generation", parseWhole],
    ["--reference <name>", "what gaps are measured from", ["seed", "best-known"]],
    ["--votes <count>", "0, 1, 3 or 5 replies judge a child before it is run", parseWhole],
    ["--audit <share>", "run this share in full whatever the vote, from 0 to 1", parseShare],
    ["--stop <rule>", "how a poor child's runs end early", ["race", "paper", "none"]],
    ["--stop-chance <p>", "the p of --stop paper", parseShare],
    ["--finalists <count>", "how many go to the verdict", parseCount],
    ["--verdict-seeds <count>", "seeds on each held-out instance", parseCount],
    ["--verdict-time <time>", "CPU time for each run of the verdict (default: --time)"],
  ],
};

function toOption([flags, help, value]: Flag): Option {
  const option = new Option(flags, help);
  if (Array.isArray(value)) return option.choices(value);
  return value ? option.argParser(value) : option;
}

export function register(program: Command): void {
  const command = program.command("evolve").description("design a ruin heuristic, with a language model or offline");
  for (const [group, flags] of Object.entries(GROUPS)) {
    for (const flag of flags) command.addOption(toOption(flag).helpGroup(group));
  }
  const own = command.options.map((option) => option.attributeName());
  addProblemFlags(command).action((flags: ProblemFlags & Record<string, unknown>) => {
    const { json, ...options } = Object.fromEntries(own.map((name) => [name, flags[name]]));
    const read = readOptionsFrom(flags);
    return run({ ...options, read: Object.keys(read).length > 0 ? read : undefined }, json === true);
  });
}

async function run(options: EvolveOptions, json: boolean): Promise<void> {
  const signal = interruptSignal();
  const { evolve } = await import("../evolve/index.ts");
  const { showProgress, summarise } = await import("./evolve-output.ts");
  const bar = new ProgressBar();
  const result = await evolve({ ...options, signal, onProgress: (progress) => showProgress(bar, progress) }).finally(
    () => bar.finish(),
  );
  process.stdout.write(`${json ? JSON.stringify(result) : summarise(result)}\n`);
}
