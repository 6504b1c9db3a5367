import { type Axis, boxChart, lineChart, type Series } from "../report/chart.ts";
import { gapOf, mean, quantile } from "../statistics/summary.ts";
import type { Campaign, Run } from "./format.ts";
import { groupRuns, type InstanceResult, type Results, secondsToTarget } from "./results.ts";
import { budgetFor } from "./schedule.ts";

/** A log scale has no zero: smaller gaps are drawn at this one. */
export const SMALLEST_GAP = 0.001;
const CURVE_POINTS = 60;
const GAP_AXIS: Axis = { title: "Gap (%)", logarithmic: true };

/** A run's best gap from each position on, along whichever axis is drawn. The last step is its checked cost. */
type Steps = [position: number, gap: number][];

interface Progression extends Axis {
  position(seconds: number, iterations: number, instance: InstanceResult): number;
}

const BY_SECONDS: Progression = { title: "Seconds", position: (seconds) => Math.max(seconds, 1e-4) };
const BY_ITERATIONS: Progression = { title: "Iterations", position: (_, iterations) => Math.max(iterations, 1) };

function gapAt(steps: Steps, position: number): number {
  return (steps.findLast(([from]) => from <= position) ?? steps[0])[1];
}

/**
 * The mean gap from the moment when every run has a plan, in a band from the best run to the worst.
 * `groups` has the runs of each instance, and all three values are averaged over them.
 */
export function curve(groups: Steps[][]): Series["points"] {
  const runs = groups.flat();
  if (runs.length === 0) return [];
  const start = runs.reduce((latest, steps) => Math.max(latest, steps[0][0]), 0);
  const end = runs.reduce((latest, steps) => Math.max(latest, steps[steps.length - 1][0]), 0);
  const count = end > start ? CURVE_POINTS : 1;
  return Array.from({ length: count }, (_, index) => {
    const x = index === count - 1 ? end : start * (end / start) ** (index / (count - 1));
    const gaps = groups.map((group) => group.map((steps) => gapAt(steps, x)));
    const average = (pick: (values: number[]) => number): number => Math.max(mean(gaps.map(pick)), SMALLEST_GAP);
    return { x, y: average(mean), low: average((all) => quantile(all, 0)), high: average((all) => quantile(all, 1)) };
  });
}

/** Draws a campaign's figures as HTML. A contender has the same colour in all of them. */
export class Figures {
  readonly #campaign: Campaign;
  readonly #results: Results;
  readonly #runsOf: (instance: string, contender: string) => Run[];

  constructor(campaign: Campaign, results: Results) {
    this.#campaign = campaign;
    this.#results = results;
    this.#runsOf = groupRuns(campaign.entries);
  }

  overall(): string[] {
    const { settings } = this.#campaign;
    const instances = this.#results.instances.filter(({ name }) => this.#results.compared.includes(name));
    const limit = ({ size }: InstanceResult): number => budgetFor(settings, size).seconds ?? 0;
    const byShare: Progression = {
      title: "Share of the time limit (%)",
      position: (seconds, iterations, instance) =>
        (100 * BY_SECONDS.position(seconds, iterations, instance)) / limit(instance),
    };
    const byTime = new Set(instances.map(limit)).size > 1 ? byShare : BY_SECONDS;
    return [
      this.#convergence("Convergence by time", instances, byTime),
      this.#convergence("Convergence by iterations", instances, BY_ITERATIONS),
      this.#boxes("Final gap of all runs", instances),
      this.#timeToTarget(instances, byTime),
    ];
  }

  ofInstance(instance: InstanceResult): string[] {
    return [
      this.#convergence(`${instance.name}: convergence`, [instance], BY_SECONDS),
      this.#boxes(`${instance.name}: final gap`, [instance]),
    ];
  }

  #convergence(title: string, instances: InstanceResult[], axis: Progression): string {
    const stepsOf = ({ cost, trace, seconds, iterations }: Run, instance: InstanceResult): Steps[] => {
      if (cost === undefined || (axis === BY_ITERATIONS && iterations === undefined)) return [];
      const points = [...trace, [seconds, iterations ?? 0, cost]];
      return [points.map(([time, count, best]) => [axis.position(time, count, instance), gapOf(best, instance.base)])];
    };
    const series = this.#results.standings.map(({ contender }): Series => {
      const runsOf = (instance: InstanceResult): Run[] => this.#runsOf(instance.name, contender);
      const points = curve(instances.map((instance) => runsOf(instance).flatMap((run) => stepsOf(run, instance))));
      // With no trace, only the end of the curve is known.
      const hasTrace = instances.some((instance) => runsOf(instance).some((run) => run.trace.length > 0));
      return { label: contender, points: hasTrace ? points : points.slice(-1) };
    });
    return lineChart(title, { title: axis.title, logarithmic: true }, GAP_AXIS, series);
  }

  #boxes(title: string, instances: InstanceResult[]): string {
    const groups = this.#results.standings.map(({ contender }) => ({
      label: contender,
      values: instances.flatMap(({ name, base }) =>
        this.#runsOf(name, contender).flatMap(({ cost }) => (cost === undefined ? [] : [gapOf(cost, base)])),
      ),
    }));
    return boxChart(title, { title: GAP_AXIS.title }, groups);
  }

  #timeToTarget(instances: InstanceResult[], axis: Progression): string {
    const { standings, targetGap } = this.#results;
    const series = standings.map(({ contender }): Series => {
      const runs = instances.flatMap((instance) =>
        this.#runsOf(instance.name, contender).map((run) => ({
          reachedAt: axis.position(secondsToTarget(run, instance.base, targetGap), 0, instance),
          end: axis.position(run.seconds, 0, instance),
        })),
      );
      const times = Float64Array.from(runs, (run) => run.reachedAt)
        .filter(Number.isFinite)
        .sort();
      const points = Array.from(times, (x, index) => ({ x, y: (100 * (index + 1)) / runs.length }));
      const end = runs.reduce((latest, run) => Math.max(latest, run.end), 0);
      const start = points.slice(0, 1).map(({ x }) => ({ x, y: 0 }));
      const finish = { x: end, y: points.at(-1)?.y ?? 0 };
      return { label: contender, style: "steps", points: runs.length > 0 ? [...start, ...points, finish] : [] };
    });
    const share: Axis = { title: "Runs that have reached it (%)", min: 0, max: 100 };
    return lineChart(`Time to a gap of ${targetGap}%`, { title: axis.title, logarithmic: true }, share, series);
  }
}
