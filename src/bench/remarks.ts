/** The sentences that go with the tables, as plain text. */
import type { Machine } from "../jobs/machine.ts";
import { formatCount } from "../report/format.ts";
import { shellWord } from "../report/shell.ts";
import type { Campaign, Settings } from "./format.ts";
import { beatsBestKnown, planFile } from "./plans.ts";
import { type Results, SIGNIFICANCE } from "./results.ts";
import { budgetFor } from "./schedule.ts";
import { costDecimals, fixed } from "./tables.ts";

/** A run may pass its time limit by this share, and by a tenth of a second, before it is pointed out. */
const OVERRUN_SHARE = 0.1;
/** With fewer, no outcome of the test has a p below 0.05. */
const FEWEST_SEEDS = 4;
const FEWEST_INSTANCES = 6;

export function describeDesign({ instances, contenders, seeds, time, iterations, threads }: Settings): string {
  const limits = [
    ...(time ? [`${Number(time.seconds.toPrecision(12))} s${time.perNode ? " a node" : ""}`] : []),
    ...(iterations === undefined ? [] : [formatCount(iterations, "iteration")]),
  ];
  const size = [
    formatCount(instances.length, "instance"),
    formatCount(contenders.length, "contender"),
    formatCount(seeds, "seed"),
  ];
  return `${size.join(" × ")}, each run ${limits.join(" or ") || "the default time"} on ${formatCount(threads, "thread")}`;
}

function records({ instances }: Results): string[] {
  return instances.flatMap((instance) => {
    const [winner] = instance.scores
      .filter(({ best }) => beatsBestKnown(instance, best))
      .sort((a, b) => a.best - b.best);
    if (winner === undefined) return [];
    const [cost, known] = [winner.best, instance.base].map((value) => fixed(value, costDecimals(value)));
    const file = planFile(instance, winner.best);
    return [
      `New best plan for ${instance.name}: ${cost} by ${winner.contender}, below the best known ${known}. See ${file}.`,
    ];
  });
}

function troubles({ settings, entries }: Campaign): string[] {
  const limits = new Map(settings.instances.map(({ name, size }) => [name, budgetFor(settings, size).seconds]));
  return settings.contenders.flatMap(({ name }) => {
    const runs = entries.filter((run) => run.contender === name);
    const failed = runs.filter((run) => run.failure !== undefined);
    const late = runs.filter((run) => run.seconds > (limits.get(run.instance) ?? Infinity) * (1 + OVERRUN_SHARE) + 0.1);
    const share = (part: unknown[]): string => `${part.length} of ${formatCount(runs.length, "run")}`;
    const lines = failed
      .slice(0, 1)
      .map((run) => `${name} failed in ${share(failed)}. On ${run.instance}, seed ${run.seed}: ${run.failure}`);
    if (late.length > 0) lines.push(`${name} passed its time limit by over ${100 * OVERRUN_SHARE}% in ${share(late)}.`);
    return lines;
  });
}

/** What a reader must not miss. */
export function warnings(campaign: Campaign, results: Results): string[] {
  const { done, total, compared, instances } = results;
  const lines = [...records(results), ...troubles(campaign)];
  if (done < total)
    lines.push(`The campaign is not finished: ${fixed(done, 0)} of ${formatCount(total, "run")} are done.`);
  if (compared.length < instances.length && compared.length > 0) {
    lines.push(
      `Mean gaps cover the ${compared.length} of ${instances.length} instances on which all contenders have a plan.`,
    );
  }
  return lines;
}

/** How to read the tables. */
export function legend({ seeds }: Settings, { instances, standings, reference, compared }: Results): string[] {
  const lines: string[] = [];
  if (instances.some(({ bestKnown }) => bestKnown === undefined)) {
    lines.push("* No best known cost: gaps are measured from the best plan of this campaign.");
  }
  if (standings.length === 1) return lines;
  const tooFew = (least: number, noun: string): string => ` It needs ${least} ${noun} or more to find a difference.`;
  lines.push(
    `+/-/=: ${reference} is significantly better, worse, or neither (Wilcoxon rank-sum test over seeds, p < ${SIGNIFICANCE}).${seeds < FEWEST_SEEDS ? tooFew(FEWEST_SEEDS, "seeds") : ""}`,
    `Difference: mean gap less that of ${reference}. Paired p: Wilcoxon signed-rank test over instances.${compared.length < FEWEST_INSTANCES ? tooFew(FEWEST_INSTANCES, "instances") : ""}`,
  );
  return lines;
}

function describeMachine({ host, processor, cores, memoryBytes, system, node, version }: Machine): string {
  const memory = `${fixed(memoryBytes / 2 ** 30, 1)} GB`;
  return `${host}: ${processor}, ${formatCount(cores, "core")}, ${memory}, ${system}, Node ${node}, ails-ahd ${version}`;
}

/** What was run, and where. */
export function provenance({ settings, entries }: Campaign): [name: string, value: string][] {
  const machines = new Map<string, number>();
  for (const machine of entries.map((run) => describeMachine(run.machine))) {
    machines.set(machine, (machines.get(machine) ?? 0) + 1);
  }
  return [
    ["Command", ["ails", ...settings.command].map(shellWord).join(" ")],
    ["Started", `${settings.startedAt.slice(0, 16).replace("T", " ")} UTC`],
    ...Array.from(machines, ([machine, runs]): [string, string] => [
      "Hardware",
      `${machine} (${formatCount(runs, "run")})`,
    ]),
  ];
}
