import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { generateProblem } from "../../src/catalog/generate.ts";
import { type EvolveProgress, evolve } from "../../src/evolve/index.ts";
import { loadHeuristic } from "../../src/sandbox/heuristic.ts";
import { temporaryFolder } from "../support/cli.ts";
import { design, journal, nearest, smallRun, startModel } from "./support.ts";

/** With one request open at a time, the nth design goes to the nth child. */
async function plant(designs: string[], repairs: string[] = []) {
  const { requests, options } = await startModel(({ kind, index }, answer) =>
    answer.say((kind === "design" ? designs : repairs)[index] ?? "I cannot."),
  );
  return { requests, options: { ...smallRun(), ...options, requests: 1, children: designs.length } };
}

const asReply = (source: string) => `{A new idea.}\n\`\`\`ts\n${source}\n\`\`\``;
const fates = (folder: string) => journal(folder, "child").map(({ name, fate }) => `${name} ${fate}`);

describe("planted heuristics", () => {
  const judged = { verdictSeeds: 10, finalists: 2 };

  it("declares a clearly better one the winner", async () => {
    const idle = (customer: number) => `export default () => [${customer}];`;
    const { options } = await plant([idle(2), loadHeuristic("strings").source, idle(3)].map(asReply));
    // Beside a seed that only ever moves one customer, `strings` is better however the engine is tuned.
    await evolve({ ...options, ...judged, iterations: 500, signal: AbortSignal.abort() });
    const file = join(options.out, "run.json");
    const manifest = JSON.parse(readFileSync(file, "utf8"));
    manifest.settings.seedSource = idle(1);
    writeFileSync(file, JSON.stringify(manifest));

    const { best, verdict } = await evolve({ resume: options.out, jobs: 1 });
    expect(best.name).toBe("c2");
    expect(verdict?.againstSeed.outcome).toBe("better");
    expect(verdict?.sentence).toMatch(/c2 is better than seed \(cost −.*95% interval/);
    expect(readFileSync(best.file, "utf8")).toMatch(/takeString[\s\S]*Model-written by the model test-model/);
  });

  it("stops a clearly worse one early", async () => {
    const { options } = await plant([design("One customer.", "return [1];")]);
    await evolve({ ...options, iterations: 500, seeds: 4 });
    expect(fates(options.out)).toEqual(["c1 stoppedEarly"]);
    expect(journal(options.out, "run").filter(({ name }) => name === "c1").length).toBeLessThan(8);
  });

  it("drops a reworded copy of the incumbent before it is run", async () => {
    const reworded = loadHeuristic("seed").source.replaceAll("removed", "taken").replaceAll("centre", "hub");
    const { options } = await plant([asReply(reworded)]);
    const { best, verdict, counts } = await evolve(options);
    expect([best.name, counts.duplicate, verdict?.againstSeed.outcome]).toEqual(["seed", 1, "undecided"]);
    expect(verdict?.sentence).toContain("no child beat seed");
    expect(journal(options.out, "run").filter(({ name }) => name === "c1")).toEqual([]);
  });

  it("does not declare the luckiest of several disguised copies an improvement", async () => {
    // Wasted random numbers change every selection, and leave the rule as it is.
    const disguise = (draws: number) =>
      asReply(loadHeuristic("seed").source.replace("return ctx.random()", `${"ctx.random(); ".repeat(draws)}$&`));
    const outcomes = [];
    for (const seed of [1, 2, 3]) {
      const { options } = await plant([1, 2, 3, 4].map(disguise));
      const { verdict, counts } = await evolve({ ...options, ...judged, seed, stop: "none" });
      expect(counts.evaluated).toBe(4);
      outcomes.push(verdict?.againstSeed.outcome);
    }
    // A 95% interval errs on this side once in 40 runs.
    expect(outcomes.filter((outcome) => outcome === "better").length).toBeLessThan(2);
  });
});

describe("failed children", () => {
  it("sends each back once with its error, whenever it fails", async () => {
    const broken = design("Broken.", "return ctx.missing();");
    const late = `let calls = 0;\nexport default (ctx) => { if (++calls > 220) throw new Error("late"); return [ctx.randomCustomer()]; };`;
    const { requests, options } = await plant(
      [broken, asReply(late), "No code."],
      [nearest(5), nearest(6), nearest(7)],
    );
    const { counts } = await evolve({ ...options, iterations: 230, stop: "none" });
    expect(fates(options.out)).toEqual(["c1r evaluated", "c2r evaluated", "c3r evaluated"]);
    expect(counts.invalid).toBe(0);
    const repairs = requests.filter(({ kind }) => kind === "repair").map(({ prompt }) => prompt);
    expect(repairs).toHaveLength(3);
    for (const error of [/c1 line 3: .*missing is not a function/, /c2 line 3: .*late/, /has no code block/]) {
      expect(repairs.join()).toMatch(error);
    }
  });

  it("outlives code that hangs or aborts its process, and finds duplicates among children", async () => {
    const hangs = design("Hangs.", "for (;;);");
    const aborts = design("Aborts.", "return new Array(2e8).fill(0);");
    const { options } = await plant([hangs, aborts, nearest(5), nearest(5, "Other words.")]);
    await evolve({ ...options, repair: false, stop: "none" });
    expect(fates(options.out)).toEqual(["c1 invalid", "c2 invalid", "c3 evaluated", "c4 duplicate"]);
  });

  it("does not take a change that shows only on some training instances for a duplicate", async () => {
    const bySize = nearest(5).replace("0, 5", "0, ctx.size === 151 ? 9 : 5");
    const { options } = await plant([nearest(5), bySize]);
    expect((await evolve(options)).counts.duplicate).toBe(0);
  });

  it("disqualifies a finalist that fails on a held-out instance", async () => {
    const { options } = await plant([nearest(9).replace("return", "if (ctx.size === 201) return [0];\n  return")]);
    const { best } = await evolve({ ...options, finalists: 2, stop: "none" });
    expect(best.name).toBe("seed");
    expect(journal(options.out, "verdict")[0].disqualified).toMatchObject([{ name: "c1" }]);
  });

  it("stops and says why when the first several all fail", async () => {
    const { requests, options } = await plant(Array(100).fill(design("Broken.", "return [;")));
    await expect(evolve({ ...options, repair: false })).rejects.toThrow(
      /Every child[\s\S]*c6 line 3: .*does not compile/,
    );
    expect(requests.length).toBeLessThan(12);
  });
});

describe("the paper's loop", () => {
  it("breeds whole generations with the four operators, on the paper's engine", async () => {
    const { options } = await plant([3, 4, 5, 6, 7, 8, 9, 9].map((count) => nearest(count)));
    const { freshSeeds: _, ...small } = options;
    const { counts, command } = await evolve({ ...small, preset: "paper", iterations: 10, votes: 0, stopChance: 0 });
    const bred = journal(options.out, "bred");
    expect(bred.map(({ operator }) => operator).join()).toBe("O1,O2,O3,O4,O1,O2,O3,O4");
    expect(bred.slice(0, 4).map(({ parents }) => parents)).toEqual(Array(4).fill(["seed"]));
    expect(bred.slice(4).map(({ parents }) => parents.length)).toEqual([2, 2, 1, 1]);
    const survivors = journal(options.out, "child")[3].population.map(({ name }: any) => name);
    expect(survivors).toHaveLength(3);
    expect(survivors).toEqual(expect.arrayContaining(bred.slice(4).flatMap(({ parents }) => parents)));
    expect(counts.duplicate).toBe(0);
    expect(command).toMatch(/--preset paper$/);
  });

  async function screened(audit: number) {
    const ballots: Record<string, string[]> = {
      "The 5 nearest": ["VERDICT: NO", "VERDICT: YES", "VERDICT: NO"],
      "The 6 nearest": ["VERDICT: NO", "VERDICT: YES", "Who knows?"],
    };
    const model = await startModel(({ kind, index, prompt }, answer) => {
      const ballot = Object.entries(ballots).find(([words]) => prompt.includes(words))?.[1];
      answer.say(kind === "vote" ? ballot!.shift()! : nearest(5 + index));
    });
    const options = {
      ...smallRun(),
      ...model.options,
      requests: 1,
      children: 2,
      votes: 3,
      audit,
      stop: "none",
    } as const;
    return { ...(await evolve(options)), children: journal(options.out, "child") };
  }

  it("runs only what most votes favour, and counts an unreadable vote as yes", async () => {
    const { children, cost, folder } = await screened(0);
    expect(children).toMatchObject([
      { fate: "screenedOut", votes: [false, true, false] },
      { fate: "evaluated", votes: [false, true, true] },
    ]);
    expect(journal(folder, "run").some(({ name }) => name === "c1")).toBe(false);
    expect(cost).toMatchObject({ requests: 8, tokens: 880 });
  });

  it("runs rejected children too in an audit", async () => {
    const { children } = await screened(1);
    expect(children.map(({ fate }) => fate)).toEqual(["evaluated", "evaluated"]);
    // The worst member is seed, whose gap is 0.
    expect(children.map(({ provedGood }) => provedGood)).toEqual(children.map(({ fitness }) => fitness < 0));
  });
});

it("gives survivors fresh seeds, and keeps selection off the held-out instance", async () => {
  const { folder } = await evolve({ ...smallRun(), population: 9, stop: "none", duplicates: "keep" });
  const entries = journal(folder);
  const breeding = entries.slice(
    0,
    entries.findLastIndex(({ type }) => type === "child"),
  );
  const runs = breeding.filter(({ type }) => type === "run");
  expect(runs.filter(({ name }) => name === "c1").map(({ round }) => round)).toEqual([0, 0, 1, 1, 2, 2]);
  expect(new Set(runs.map(({ instance }) => instance))).toEqual(new Set([0, 1]));
});

it("tells the model which ideas it has tried, when it asks for a new one", async () => {
  const { requests, options } = await plant([3, 4, 5, 6, 7, 8, 9].map((count) => nearest(count)));
  await evolve({ ...options, history: 1 });
  const lists = requests.map(({ prompt }) => /# Already tried\n\n- (The \d nearest).*\n\n/.exec(prompt)?.[1]);
  expect(lists.slice(3)).toEqual([undefined, "The 3 nearest", "The 4 nearest", undefined]);
});

it("tells the model how earlier changes to a parent fared, when it asks for another", async () => {
  const { requests, options } = await plant([3, 4, 5, 6].map((count) => nearest(count)));
  await evolve({ ...options, children: 4, operators: ["O4"], offspring: 1, population: 1, stop: "none" });
  const parents = requests.map(({ prompt }) => /# Existing heuristic 1\n\n(.*)/.exec(prompt)![1]);
  const listed = requests.map(({ prompt }) => prompt.match(/^- The \d nearest.*\(mean gap /gm)?.length ?? 0);
  expect(listed).toEqual(parents.map((parent, child) => parents.slice(0, child).filter((p) => p === parent).length));
  expect(Math.max(...listed)).toBeGreaterThan(0);
});

describe("budgets", () => {
  it.each([
    ["tokens", { maxTokens: 300 }, { maxTokens: 500 }],
    ["dollars", { maxDollars: 0.5 }, { maxDollars: 0.9 }],
  ])("ends at the budget of %s with a verdict, and goes on when it is raised", async (reason, budget, raised) => {
    const { requests, options } = await plant(Array.from({ length: 20 }, (_, index) => nearest(index + 2)));
    const first = await evolve({ ...options, inputPrice: 1000, outputPrice: 10_000, ...budget });
    expect(first).toMatchObject({ stopReason: reason, counts: { children: 3 }, cost: { tokens: 330 } });
    expect(first.cost.dollars).toBeCloseTo(0.6);
    expect(first.verdict).toBeDefined();
    const second = await evolve({ resume: options.out, ...raised });
    expect([second.counts.children, requests.length]).toEqual([5, 5]);
  });

  it("ends at the time budget though no reply ever comes", async () => {
    const result = await evolve({ ...smallRun(), exchange: temporaryFolder(), maxTime: 1 });
    expect(result).toMatchObject({ stopReason: "time", counts: { children: 0 }, best: { name: "seed" } });
  });

  it("shows parents' cost per call only when time is part of fitness", async () => {
    const [timed, counted] = [await plant([nearest(5)]), await plant([nearest(5)])];
    const { verdict } = await evolve({ ...timed.options, iterations: undefined, time: "20ms" });
    await evolve(counted.options);
    expect(timed.requests[0].prompt).toMatch(/Mean gap .* A call takes [\d.]+ microseconds/);
    expect(verdict?.sentence).toContain("at equal CPU time");
    expect(counted.requests[0].prompt).not.toMatch(/\d microseconds/);
    expect(counted.requests[0].prompt).toContain("export interface RuinContext");
  });
});

describe("a provider that fails for good", () => {
  it("keeps the replies that were under way, and the run can go on", async () => {
    let isBroke = true;
    const { requests, options } = await startModel(async ({ index }, answer) => {
      if (index === 3 && isBroke) return answer.fail(429, { code: "insufficient_quota" });
      // The first three are still streaming when the fourth fails.
      if (index < 3) await vi.waitUntil(() => journal(out, "setback").length > 0, 60_000);
      answer.say(nearest(index + 2));
    });
    const { out, ...small } = smallRun();
    await expect(evolve({ ...small, out, ...options })).rejects.toThrow(/add credit[\s\S]*--resume/);
    expect(journal(out, "reply")).toHaveLength(3);
    isBroke = false;
    expect((await evolve({ resume: out })).counts.children).toBe(4);
    expect(requests).toHaveLength(5);
  });

  it("counts the tokens of a stream that broke", async () => {
    const { options } = await startModel(({ index }, answer) =>
      index ? answer.say(nearest(5)) : answer.delta({ content: "The first half" }).response.end(),
    );
    const { cost, folder } = await evolve({ ...smallRun(), ...options, children: 1 });
    const [{ reply }] = journal(folder, "setback");
    expect(reply.text).toBe("The first half");
    expect(cost).toMatchObject({ requests: 2, tokens: 110 + reply.usage.input + reply.usage.output });
  });
});

it("takes replies from an exchange folder, in any order and written in pieces", async () => {
  const exchange = temporaryFolder();
  const running = evolve({ ...smallRun(), exchange, children: 2, stop: "none" });
  const prompts = () =>
    readdirSync(exchange)
      .filter((file) => file.endsWith(".prompt.md"))
      .sort();
  await vi.waitUntil(() => prompts().length === 2, 120_000);
  const [first, second] = prompts().map((file) => join(exchange, file.replace(".prompt.", ".reply.")));
  writeFileSync(second, nearest(6));
  writeFileSync(first, nearest(5).slice(0, 60));
  await sleep(1000);
  writeFileSync(first, nearest(5));
  const { folder, provider } = await running;
  expect(provider).toBe("exchange");
  const candidates = journal(folder, "candidate");
  expect(candidates.map(({ name, description }) => `${name} ${description}`)).toEqual([
    "c1 The 5 nearest.",
    "c2 The 6 nearest.",
  ]);
});

describe("the library", () => {
  it("reports progress, and resolves with the best so far when aborted", async () => {
    const stop = new AbortController();
    const events: EvolveProgress[] = [];
    const onProgress = (progress: EvolveProgress) => {
      events.push(progress);
      if (progress.counts.children >= 5) stop.abort();
    };
    const result = await evolve({ ...smallRun(), children: 1000, signal: stop.signal, onProgress });
    expect(result).toMatchObject({ stopReason: "aborted", verdict: undefined, provider: "offline" });
    expect(readFileSync(result.best.file, "utf8")).toBe(result.best.source);
    expect(events.at(-1)).toMatchObject({ phase: "design", generations: 250, bestFitness: result.best.fitness });
    expect(events.at(-1)?.secondsLeft).toBeGreaterThan(0);
    expect(events.map(({ message }) => message).join()).toMatch(/At most [\d,]+ runs/);
  });

  it("rejects with a listener's error, and frees the folder", async () => {
    const options = smallRun();
    const onProgress = ({ counts }: EvolveProgress) => {
      if (counts.children > 0) throw new Error("mine");
    };
    await expect(evolve({ ...options, onProgress })).rejects.toThrow("mine");
    expect((await evolve({ resume: options.out })).counts.children).toBe(4);
  });
});

describe("the user's instances", () => {
  function write(problem: object) {
    const file = join(temporaryFolder(), "problem.json");
    writeFileSync(
      file,
      JSON.stringify(problem, (_, value) => (ArrayBuffer.isView(value) ? [...(value as any)] : value)),
    );
    return file;
  }
  const demands = Array.from({ length: 30 }, (_, node) => (node === 0 ? 0 : 1 + (node % 4) / 4));
  const plane = { coordinates: demands.map((_, node) => [(node * 37) % 41, (node * node) % 43]), demands, capacity: 8 };
  const matrix = demands.map((_, from) =>
    demands.map((_, to) => (from * to === 12 ? null : 1.5 + ((7 * from + to ** 2) % 23))),
  );

  it("may be of every kind, with a third held out", async () => {
    const kinds = [
      { demands, capacity: 8, matrix },
      { ...plane, vehicles: 6 },
      { ...plane, maxDistance: 140, serviceTime: 2 },
      { ...plane, openRoutes: true },
      { ...plane, metric: "greatCircle" },
      { ...plane, demands: demands.toReversed(), depot: 29 },
      { coordinates: plane.coordinates.slice(0, 2), demands: [0, 1], capacity: 1 },
    ];
    const { folder, counts, verdict } = await evolve({
      ...smallRun(),
      instances: kinds.map(write),
      heldOut: undefined,
    });
    expect(counts).toMatchObject({ children: 4, invalid: 0 });
    expect(verdict?.sentence).toMatch(/^On 2 held-out instances/);
    const runs = journal(folder, "run");
    expect(new Set(runs.map(({ instance }) => instance)).size).toBe(kinds.length);
    expect(runs.filter(({ cost }) => !(cost > 0))).toEqual([]);
  });

  it("says so when none could be held out, and notices a changed file", async () => {
    const file = write(generateProblem({ customers: 40 }));
    const { verdict, folder } = await evolve({ ...smallRun(), instances: [file], heldOut: undefined, children: 1 });
    expect(verdict?.sentence).toContain("none was held out");
    writeFileSync(file, JSON.stringify(plane));
    await expect(evolve({ resume: folder })).rejects.toThrow(/problem.json has changed/);
  });

  it("asks the model nothing if seed finds no feasible plan", async () => {
    const { requests, options } = await plant([nearest(5)]);
    // No two of the large orders fit together, which no total of demands shows.
    const file = write({
      coordinates: plane.coordinates.slice(0, 6),
      demands: [0, 4, 4, 4, 4, 4],
      capacity: 11,
      vehicles: 2,
    });
    await expect(evolve({ ...options, instances: [file] })).rejects.toMatchObject({ code: "INFEASIBLE" });
    expect(requests).toEqual([]);
  });
});
