import type { EvolutionView, HeuristicView } from "../../report/evolution/view.ts";
import { formatCount, formatDuration, formatNumber } from "../../report/format.ts";
import { mean } from "../../statistics/summary.ts";
import { type EntryOf, SEED } from "../format.ts";
import type { Ledger } from "../ledger.ts";
import { generationSize } from "../schedule.ts";
import { instancesOf, microsecondsOf, mostRounds, runsOn, trainingGap } from "../scores.ts";
import { providerOf } from "../settings.ts";
import { describeCounts, formatDollars, NO_MODEL, showGap, solveCommand } from "../wording.ts";
import { OPERATOR_NAMES, operatorTable, savingsTable, screeningTable, verdictTables } from "./tables.ts";

type Fact = [name: string, value: string];

const present = (facts: [string, string | false | undefined][]): Fact[] =>
  facts.filter((fact): fact is Fact => Boolean(fact[1]));

function heuristicView(ledger: Ledger, name: string, ended?: EntryOf<"child">): HeuristicView {
  const { description, source } = ledger.design(name);
  const bred = ended && ledger.bred.get(ended.child);
  const survivor = ledger.lastChild?.population.find((member) => member.name === name);
  const scored = instancesOf(ledger, "training").flatMap((instance) => {
    const runs = runsOn(ledger, name, [instance], mostRounds(ledger)).filter(({ error }) => error === undefined);
    const gap = mean(runs.map((run) => trainingGap(ledger, run)));
    return runs.length > 0 ? { instance: ledger.manifest.instances[instance].name, runs: runs.length, gap } : [];
  });
  const isWhole = scored.length > 0 && (ended?.fate ?? "evaluated") === "evaluated";
  const firstTry = ledger.candidates.get(name)?.repaired ? `c${ended?.child}` : "";
  const firstError = ledger.candidates.get(firstTry)?.error ?? ledger.runsOf(firstTry).find((run) => run.error)?.error;
  const { call } = microsecondsOf(ledger, name);
  return {
    name,
    generation: ended ? Math.ceil(ended.child / generationSize(ledger.settings)) : 0,
    parents: bred?.parents ?? [],
    state: survivor ? "survivor" : (ended?.fate ?? "evaluated"),
    description,
    source,
    facts: present([
      ["Made by", bred && `${OPERATOR_NAMES[bred.operator]}: ${bred.parents.join(" and ")}`],
      ["Repaired after", firstError],
      ["Votes", ended?.votes?.map((vote) => (vote ? "yes" : "no")).join(", ")],
      [
        "Audit",
        ended?.provedGood !== undefined && `It ${ended.provedGood ? "beat" : "did not beat"} the worst member.`,
      ],
      ["Left because", ended?.reason],
      ["Fitness", isWhole && `${showGap(mean(scored.map(({ gap }) => gap)))}%`],
      ["A call takes", !Number.isNaN(call) && `${call.toFixed(1)} µs`],
    ]),
    scores: scored.map(({ instance, runs, gap }) => [instance, String(runs), showGap(gap)]),
  };
}

function factsOf(ledger: Ledger): Fact[] {
  const { preset, engine, time, iterations, seeds, seed, model, exchange } = ledger.settings;
  const { name } = ledger.best();
  const { requests, tokens, dollars, cpuSeconds, seconds } = ledger.cost();
  const training = instancesOf(ledger, "training").map((instance) => ledger.manifest.instances[instance].name);
  const budget = iterations ? formatCount(iterations, "iteration") : `a CPU time of ${time}`;
  const counted = `${ledger.hasEstimatedTokens ? "about " : ""}${formatNumber(tokens)} tokens`;
  const price = dollars === undefined ? "" : `, ${formatDollars(dollars)}`;
  return present([
    ["Best", `${name}: ${ledger.design(name).description}`],
    ["Use it", solveCommand(ledger)],
    ["Designer", model ?? (exchange ? "a model, through an exchange folder" : "offline")],
    ["Protocol", `preset ${preset}, ${engine} engine, ${formatCount(seeds, "seed")}, ${budget} a run, --seed ${seed}`],
    ["Trained on", training.join(", ")],
    ["Children", describeCounts(ledger.counts())],
    ["Time", `${formatDuration(seconds)}, with ${formatDuration(cpuSeconds)} of CPU time in runs`],
    ["Requests", tokens > 0 && `${formatNumber(requests)}, ${counted}${price}`],
  ]);
}

export function reportOf(ledger: Ledger): EvolutionView {
  const children = [...ledger.children.values()];
  const reference = ledger.settings.reference === "seed" ? "seed" : "the best known cost";
  return {
    headline: ledger.verdict?.sentence ?? "There is no verdict yet: the run has not ended.",
    notices: providerOf(ledger.settings) === "offline" ? [NO_MODEL] : [],
    facts: factsOf(ledger),
    best: ledger.best().name,
    fitnessTitle: `Mean gap to ${reference}, %`,
    samples: children.map(({ name, population, fitness }) => ({ name, best: population[0].fitness, own: fitness })),
    heuristics: [heuristicView(ledger, SEED), ...children.map((child) => heuristicView(ledger, child.name, child))],
    verdictTables: verdictTables(ledger),
    tables: [operatorTable(ledger), screeningTable(ledger), savingsTable(ledger)],
  };
}
