/**
 * Racing against full evaluation and the paper's early stop, on one fixed set of children.
 * Every child is run once on ten seeds of each instance. The product's stop rules are then replayed over those runs,
 * many times: each replay shuffles the children, selects on some of the seeds, and judges its winner on the others.
 * usage: node scripts/benchmark.js racing [SECONDS_PER_NODE [FILE]], where FILE keeps the runs, and is replayed if it exists.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { loadInstance } from "../../src/catalog/instance.ts";
import { resolveInstances } from "../../src/catalog/sets.ts";
import { type Dice, diceFor } from "../../src/evolve/dice.ts";
import { OfflineDesigner } from "../../src/evolve/offline/designer.ts";
import type { EvolveSettings } from "../../src/evolve/options.ts";
import { type Population, scoreOf, survivors, toMember } from "../../src/evolve/population.ts";
import { PRESETS } from "../../src/evolve/presets.ts";
import { parseDesign } from "../../src/evolve/reply.ts";
import { endedBefore } from "../../src/evolve/schedule.ts";
import { runUntilStopped, stopRule, type Trial, trialsOf } from "../../src/evolve/stop-rules.ts";
import { openRunner } from "../../src/jobs/runner.ts";
import { tableToText } from "../../src/report/table.ts";
import { loadHeuristic } from "../../src/sandbox/heuristic.ts";
import { deviation, mean } from "../../src/statistics/summary.ts";

const CHILDREN = 48;
const ROUNDS = 10;
const SECONDS_PER_NODE = Number(process.argv[2] ?? 0.0005);
const REPLAYS = 500;
const SETTINGS = PRESETS.default;
const INSTANCES = await Promise.all((await resolveInstances(["quick"])).map((name) => loadInstance(name)));
const SIZES = INSTANCES.map(({ normal }) => normal.size);
const RULES = { none: "Everything", race: "Racing", paper: "The paper's early stop" };

/** By heuristic (`seed` is 0), instance and seed. */
type Runs = { cost?: number; cpuSeconds: number }[][][];

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

function shuffled(items: readonly number[], dice: Dice): number[] {
  const keys = new Map(items.map((item) => [item, dice.next()]));
  return items.toSorted((first, second) => (keys.get(first) ?? 0) - (keys.get(second) ?? 0));
}

/** Parents are drawn without regard to fitness, so the set depends on no rule and no run. */
async function fixedSet(): Promise<string[]> {
  const designer = new OfflineDesigner(1);
  const dice = diceFor(1, "parents");
  const sources = [loadHeuristic("seed").source];
  for (let child = 0; sources.length <= CHILDREN; child++) {
    const design = { operator: SETTINGS.operators[child % 4], parents: [dice.pick(sources), dice.pick(sources)] };
    const parsed = parseDesign(await designer.ask({ id: `${child}`, prompt: "", design }));
    if ("source" in parsed && !sources.includes(parsed.source)) sources.push(parsed.source);
  }
  return sources;
}

async function record(): Promise<Runs> {
  const sources = await fixedSet();
  const runs: Runs = sources.map(() => INSTANCES.map(() => []));
  const runner = await openRunner();
  for (const round of upTo(ROUNDS)) {
    console.error(`Seed ${round + 1} of ${ROUNDS}`);
    for (const [instance, { normal: problem }] of INSTANCES.entries()) {
      const budget = { cpuSeconds: SECONDS_PER_NODE * problem.size };
      const jobs = sources.map(async (source, index) => {
        const heuristic = { name: `c${index}`, source };
        const { cost, cpuSeconds } = await runner.run({ problem, preset: "default", heuristic, seed: round, budget });
        runs[index][instance][round] = { cost, cpuSeconds };
      });
      await Promise.all(jobs);
    }
  }
  await runner.close();
  return runs;
}

function gapsOn(runs: Runs, heuristic: number, rounds: number[]): number[][] {
  return runs[heuristic].map((row, instance) => {
    const reference = mean(runs[0][instance].flatMap(({ cost }) => cost ?? []));
    return rounds.map((round) => scoreOf(row[round].cost, reference));
  });
}

/** One selection. Gives the CPU time of its children's runs, and its winner's gap on the seeds that it did not see. */
async function replay(runs: Runs, stop: EvolveSettings["stop"], seed: number): Promise<{ cpu: number; gap: number }> {
  const dice = diceFor(seed, "replay");
  const order = shuffled(upTo(runs.length).slice(1), dice);
  const rounds = shuffled(upTo(ROUNDS), dice);
  const [seen, unseen] = [rounds.slice(0, SETTINGS.seeds), rounds.slice(SETTINGS.seeds)];
  const instances = upTo(runs[0].length);

  let cpu = 0;
  const after: Population[] = [[toMember("0", gapsOn(runs, 0, seen))]];
  for (const [index, child] of order.entries()) {
    const gaps = gapsOn(runs, child, seen);
    const population = after[endedBefore(SETTINGS, index + 1)];
    const rule = stopRule({ ...SETTINGS, stop }, population, SIZES, dice) ?? (() => undefined);
    const measure = async ({ instance, round }: Trial): Promise<number> => {
      cpu += runs[child][instance][seen[round]].cpuSeconds;
      return gaps[instance][round];
    };
    const isStopped = await runUntilStopped(trialsOf(instances, SETTINGS.seeds), rule, measure);
    after.push(
      isStopped ? after[index] : survivors([...after[index], toMember(`${child}`, gaps)], SETTINGS.population),
    );
  }
  return { cpu, gap: toMember("", gapsOn(runs, Number(after[order.length][0].name), unseen)).fitness };
}

const file = process.argv[3];
const runs: Runs = file && existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : await record();
if (file) writeFileSync(file, JSON.stringify(runs));

const replayAll = (stop: EvolveSettings["stop"]): ReturnType<typeof replay>[] =>
  upTo(REPLAYS).map((seed) => replay(runs, stop, seed));
const full = await Promise.all(replayAll("none"));
const rows: string[][] = [];
for (const [stop, label] of Object.entries(RULES)) {
  const results = await Promise.all(replayAll(stop as EvolveSettings["stop"]));
  const [cpu, gaps] = [mean(results.map((result) => result.cpu)), results.map(({ gap }) => gap)];
  const share = (100 * cpu) / mean(full.map((result) => result.cpu));
  const loss = mean(gaps) - mean(full.map(({ gap }) => gap));
  rows.push([label, cpu.toFixed(1), share.toFixed(1), ...[mean(gaps), deviation(gaps), loss].map((n) => n.toFixed(3))]);
}
const titles = ["Rule", "CPU s", "% of everything", "Winner's gap to seed, %", "Its deviation", "Against everything"];
console.log(`${runs.length - 1} children, ${runs[0].length * SETTINGS.seeds} runs in full, mean of ${REPLAYS} replays`);
console.log(tableToText({ columns: titles.map((title, index) => ({ title, isText: index === 0 })), rows }));

// Without children that beat `seed`, to keep as good a winner would be no feat.
const fitness = runs.map((_, heuristic) => toMember("", gapsOn(runs, heuristic, upTo(ROUNDS))).fitness).slice(1);
const better = fitness.filter((gap) => gap < 0).length;
console.log(`Over all seeds ${better} children beat seed, the best with a gap of ${Math.min(...fitness).toFixed(3)}%.`);
