import { describe, expect, it } from "vitest";
import { type Dice, diceFor } from "../../src/evolve/dice.ts";
import { drawParents, scoreOf, survivors, toMember } from "../../src/evolve/population.ts";
import { paperStop, race, runUntilStopped, trialsOf } from "../../src/evolve/stop-rules.ts";
import { compare } from "../../src/evolve/verdict.ts";

const normal = (dice: Dice) => Math.sqrt(-2 * Math.log(1 - dice.next())) * Math.cos(2 * Math.PI * dice.next());
const samples = <Value>(count: number, make: () => Value) => Array.from({ length: count }, make);
const share = (flags: boolean[]) => flags.filter(Boolean).length / flags.length;

it("draws parents in proportion to 1 / rank, and never one twice", () => {
  const population = survivors([toMember("c", [[3]]), toMember("a", [[1]]), toMember("b", [[2]])], 3);
  const dice = diceFor(1, "parents");
  const draws = samples(5000, () => drawParents(population, 2, dice).map(({ name }) => name));
  for (const [name, elevenths] of Object.entries({ a: 6, b: 3, c: 2 })) {
    expect(Math.abs(share(draws.map(([first]) => first === name)) - elevenths / 11)).toBeLessThan(0.02);
  }
  expect(draws.some(([first, second]) => first === second)).toBe(false);
  expect(drawParents(population.slice(0, 1), 2, dice)).toHaveLength(1);
});

it("gives a run with no plan the worst gap, and copes with a cost of 0", () => {
  expect([scoreOf(101, 100), scoreOf(undefined, 100), scoreOf(900, 100), scoreOf(0, 0), scoreOf(1, 0)]).toEqual([
    1, 100, 100, 0, 100,
  ]);
});

describe("racing", () => {
  const ALIKE = samples(8, () => 100);

  /** Runs have a noise of 1. Gives the share of children that finished, and the share of runs that were made. */
  async function simulate(trueGap: number) {
    const dice = diceFor(1, `race ${trueGap}`);
    const trials = trialsOf([0, 1, 2, 3], 4);
    const finished: boolean[] = [];
    let runs = 0;
    for (let child = 0; child < 300; child++) {
      const incumbent = toMember(
        "best",
        samples(4, () => samples(8, () => normal(dice))),
      );
      const measure = async () => {
        runs++;
        return trueGap + normal(dice);
      };
      finished.push((await runUntilStopped(trials, race([incumbent], ALIKE), measure)) === undefined);
    }
    return { finished: share(finished), runs: runs / (300 * trials.length) };
  }

  it("stops a worse child after a few runs", async () => {
    const { finished, runs } = await simulate(2);
    expect(finished).toBeLessThan(0.01);
    expect(runs).toBeLessThan(0.2);
  });

  it("lets a better child finish", async () => {
    expect((await simulate(-1.5)).finished).toBeGreaterThan(0.9);
  });

  it("does not stop a child for one instance that does not suit it", async () => {
    const incumbent = toMember(
      "best",
      samples(4, () => [-0.1, 0.1]),
    );
    const measure = async ({ instance }: { instance: number }) => [2, -0.5, -1, -1][instance];
    expect(await runUntilStopped(trialsOf([0, 1, 2, 3], 2), race([incumbent], ALIKE), measure)).toBeUndefined();
  });

  it("lets a child that is a little behind on small instances meet a far larger one", async () => {
    const incumbent = toMember(
      "best",
      samples(4, () => [-0.1, 0.1]),
    );
    const outcome = (sizes: number[], behind: number) =>
      runUntilStopped(trialsOf([0, 1, 2, 3], 2), race([incumbent], sizes), async ({ instance }) =>
        instance < 3 ? behind : -1,
      );
    expect(await outcome([100, 100, 100, 3000], 0.1)).toBeUndefined();
    expect(await outcome([100, 100, 100, 3000], 1)).toMatch(/after run 2/);
    expect(await outcome([100, 100, 100, 300], 0.1)).toMatch(/after run 2/);
  });

  it("works with one seed, by taking the noise from the race itself", async () => {
    const incumbent = toMember(
      "best",
      samples(8, () => [0]),
    );
    const trials = trialsOf([0, 1, 2, 3, 4, 5, 6, 7], 1);
    const reason = await runUntilStopped(trials, race([incumbent], ALIKE), async ({ instance }) => 5 + instance / 10);
    expect(reason).toMatch(/behind best after run 3/);
  });
});

it.each([
  [0.01, 0],
  [0.05, 0.1],
  [0.15, 0.15],
  [7, 0.2],
])("the paper's early stop ends a child with a gap of %f by a chance of %f", (gap, chance) => {
  const rule = paperStop([toMember("best", [[0]]), toMember("worst", [[0.02]])], 0.1, diceFor(1, "stop"));
  const stops = samples(5000, () => rule([{ instance: 0, round: 0, gap }], 20) !== undefined);
  expect(Math.abs(share(stops) - chance)).toBeLessThan(0.015);
});

it("rarely calls the best of three equal finalists better, and finds a real gain", () => {
  const dice = diceFor(1, "verdict");
  const isDeclaredBetter = (gain: number) => {
    const rival = samples(16, () => normal(dice));
    const finalists = samples(3, () => rival.map((cost) => normal(dice) - gain - cost));
    return finalists.some((differences) => compare(differences, 3).outcome === "better");
  };
  expect(share(samples(1000, () => isDeclaredBetter(0)))).toBeLessThan(0.04);
  expect(share(samples(200, () => isDeclaredBetter(1.5)))).toBeGreaterThan(0.95);
});
