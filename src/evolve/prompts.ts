import { contractText } from "../sandbox/contract.ts";
import { deviation, mean } from "../statistics/summary.ts";
import { type Candidate, SEED } from "./format.ts";
import type { Ledger } from "./ledger.ts";
import type { Operator } from "./options.ts";
import type { Member } from "./population.ts";
import { instancesOf, memberOf, microsecondsOf, mostRounds, runsOn } from "./scores.ts";
import { showGap } from "./wording.ts";

const REQUESTS: Record<Operator, string> = {
  O1: "Invent a heuristic that works on a different principle from everything shown above. Do not adapt that code.",
  O2: "Name to yourself the main idea in the code above. Then build a new heuristic on that idea, by a mechanism that none of it uses.",
  O3: "Improve the heuristic above. Keep what makes it work, and change or add one mechanism.",
  O4: "Retune the heuristic above. Keep its logic, and give its constants the values that you expect to work best. A factor on `count` is a constant too. Small changes drown in noise, so make them count, and give the main values in your description.",
};

/** Children that are bred at once may get the same parents, and a model then tends to give the same answer. */
const BE_DIFFERENT = "Other designers may have this same request now, so the most obvious answer is probably taken.";

const ENGINES = {
  default: `puts them back, in random order or by demand or distance from the depot, each at the cheapest place beside one of its 16 nearest neighbours, in a gap that the ruin left, at either end of a ruined route or on a new route, and gives up if the plan has become about 12 average edges longer. It then improves the routes round the changes by local search (relocate, swap, 2-opt and 2-opt*). In both steps overload is allowed at a price. A result that is still overloaded is undone, and simulated annealing, which cools as \`progress\` rises, decides on the others. Nearly every route is full. \`count\` is drawn evenly from 5 to 15, and is only advice`,
  paper: `reinserts them without regard to capacity, repairs overloaded routes, runs a local search, and keeps the result if it is below a threshold. \`count\` starts at 30, and the solver adapts it to how much the results differ from the plan`,
};

const DESIGN_FORMAT = `# Reply format

First describe the heuristic in one or two sentences inside braces, {like this}. That becomes the file's leading comment, so the file needs none, and it must make sense without the code above. Then give the whole file in one \`ts\` code block. It may import types, and nothing else. Write nothing after it.`;

const REPLY_EXCERPT_CHARACTERS = 4000;

/** The fence is longer than any in the text, so the text cannot end it. */
function fenced(text: string, language = "ts"): string {
  const longest = (text.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

function describeBudget(ledger: Ledger): string {
  const { iterations } = ledger.settings;
  if (iterations) return `Each run has ${iterations} iterations.`;
  const { call, iteration } = microsecondsOf(ledger, SEED);
  const runs = runsOn(ledger, SEED, instancesOf(ledger, "training"), ledger.settings.seeds);
  const visits = mean(runs.map((run) => run.iterations / ledger.manifest.instances[run.instance].size));
  return `Each run has a fixed CPU time, which includes the heuristic's own, so slow code, or removing many customers, means fewer iterations. The starting heuristic gets about ${visits.toFixed(0)} iterations for each customer. One takes ${iteration.toFixed(0)} microseconds, of which the call takes ${call.toFixed(1)}, mostly to enter the sandbox.`;
}

/** The standard error of a score, from how the starting heuristic's varies between seeds. */
function describeNoise(ledger: Ledger): string {
  const { gaps } = memberOf(ledger, SEED, mostRounds(ledger));
  const error = Math.sqrt(mean(gaps.map((runs) => deviation(runs) ** 2)) / (gaps.length * ledger.settings.seeds));
  return error > 0 ? `Chance alone moves a score by about ${showGap(error)} (one standard deviation). ` : "";
}

/** Instances go by number: a name could let a model recall a published solution, or send a customer's name away. */
function task(ledger: Ledger): string {
  const { engine, reference } = ledger.settings;
  const instances = instancesOf(ledger, "training").map((index) => {
    const { size, routeSize, traits } = ledger.manifest.instances[index];
    return `${index + 1}. ${size - 1} customers, about ${routeSize} a route${traits && `; ${traits}`}`;
  });
  return `# Task

A solver for the capacitated vehicle routing problem repeats one step. A ruin heuristic picks customers to remove from the current plan. The solver then ${ENGINES[engine]}. The aim is a ruin heuristic that leads to the cheapest plans. The starting heuristic is this: ${ledger.design(SEED).description}

A heuristic's score is its mean gap: by how many percent its plans cost more than ${reference === "seed" ? "those of the starting heuristic" : "the best known"}. Lower is better. ${describeNoise(ledger)}${describeBudget(ledger)} It is scored on these instances, and must also do well on others like them:

${instances.join("\n")}

# Contract

${fenced(contractText())}`;
}

/** Under an iteration budget no timing is shown, since it would differ from one replay to the next. */
function showMember(ledger: Ledger, title: string, { name, gaps, fitness }: Member): string {
  const { description, source } = ledger.design(name);
  const { call, iteration } = microsecondsOf(ledger, name);
  const time = ledger.settings.iterations
    ? ""
    : ` A call takes ${call.toFixed(1)} microseconds, and a whole iteration with it ${iteration.toFixed(1)}.`;
  return `# ${title}

{${description}}

Mean gap ${showGap(fitness)}%. By instance: ${gaps.map(mean).map(showGap).join(", ")}.${time}

${fenced(source)}`;
}

const assemble = (...parts: string[]): string => `${parts.join("\n\n")}\n`;

/** O1 and O2 ask for a new idea and take several parents. The others alter one. */
export function isInventive(operator: Operator): boolean {
  return operator === "O1" || operator === "O2";
}

/** The latest results among the first `ended` children: other new ideas, or other changes to the same parent. */
function triedIdeas(ledger: Ledger, operator: Operator, parent: string, ended: number): string[] {
  const lines = [...ledger.children.values()].slice(0, ended).flatMap(({ child, name, fate, fitness }) => {
    const bred = ledger.bred.get(child);
    if (!bred || isInventive(bred.operator) !== isInventive(operator)) return [];
    if (!isInventive(operator) && bred.parents[0] !== parent) return [];
    if (fate !== "stoppedEarly" && fitness === undefined) return [];
    const result =
      fitness === undefined
        ? `dropped after ${ledger.runsOf(name).length} runs, behind the best`
        : `mean gap ${showGap(fitness)}% on its first seeds`;
    return `- ${ledger.design(name).description} (${result})`;
  });
  const latest = lines.slice(Math.max(lines.length - ledger.settings.history, 0));
  const title = isInventive(operator) ? "Already tried" : "Changes to it that were already tried";
  return latest.length > 0 ? [`# ${title}\n\n${latest.join("\n")}`] : [];
}

export function designPrompt(ledger: Ledger, operator: Operator, parents: readonly Member[], ended: number): string {
  const shown = parents.map((parent, index) => showMember(ledger, `Existing heuristic ${index + 1}`, parent));
  const tried = triedIdeas(ledger, operator, parents[0].name, ended);
  return assemble(
    task(ledger),
    ...shown,
    ...tried,
    `# Request\n\n${REQUESTS[operator]} ${BE_DIFFERENT}`,
    DESIGN_FORMAT,
  );
}

/** Stands alone, as every prompt does: no provider keeps a conversation. */
export function repairPrompt(ledger: Ledger, failed: Candidate, reply: string, error: string, asked: string): string {
  const request = `# Request\n\nIt failed:\n\n${fenced(error, "text")}\n\n`;
  if (failed.source === "") {
    const excerpt = fenced(reply.slice(-REPLY_EXCERPT_CHARACTERS), "text");
    const again = "Answer the first request again, briefly and in the reply format.";
    return assemble(asked.trimEnd(), `# The end of an earlier reply\n\n${excerpt}`, request + again);
  }
  const mend = "Mend it, and keep its idea.";
  return assemble(task(ledger), `# A new heuristic\n\n${fenced(failed.source)}`, request + mend, DESIGN_FORMAT);
}

export function votePrompt(ledger: Ledger, candidate: Candidate, worst: Member): string {
  return assemble(
    task(ledger),
    showMember(ledger, "The heuristic to beat", worst),
    `# A new heuristic, not yet run\n\n${fenced(candidate.source)}`,
    "# Request\n\nWill the new heuristic reach a lower mean gap than that shown for the one to beat? Reason step by step: what each removes, whether that lets the solver find better routes, how varied its choices are, and what a call costs.",
    "# Reply format\n\nGive your reasoning, and no code. End with a line of its own: `VERDICT: YES` if you expect the new heuristic to do better, and `VERDICT: NO` otherwise.",
  );
}
