import { expect, test } from "vitest";
import { generateProblem } from "../../src/catalog/generate.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { createRandom } from "../../src/sandbox/guest/random.ts";
import { loadHeuristic } from "../../src/sandbox/heuristic.ts";
import { TIMED_CALLS } from "../../src/sandbox/limits.ts";
import { expectSoundPlan, isRunning, request, ruinWith, sharedChild } from "./support.ts";

const child = sharedChild();
const STRINGS = loadHeuristic("strings").source;
const ENDLESS = { iterations: 1e12, threads: 3 };

/** Works for so many calls and then runs `body` on line 3, on the one thread that it knows by its first random number. */
function failingOn(thread: number, calls: number, body: string): string {
  const top = `let calls = 0; const chosen = Math.random() === ${createRandom(1, thread)()};`;
  return ruinWith(`if (chosen && calls++ === ${calls}) { ${body} }\nreturn [ctx.randomCustomer()];`, top);
}

test("a seed and a thread count give one plan", async () => {
  const run = (seed: number) => child.run(request(STRINGS, { iterations: 10_000, threads: 3, seed }));
  const [first, other, again] = [await run(1), await run(2), await run(1)];
  expectSoundPlan(first);
  expect(first.status).toMatchObject({ iterations: 10_000, stopReason: "iterations" });
  expect(first.status.cost).toBeLessThan(first.trace[2]);
  expect(again.plan).toEqual(first.plan);
  expect(other.plan).not.toEqual(first.plan);
});

test.each([1, 2, 30])("%i customers and two iterations are enough for three threads", async (customers) => {
  const problem = normalize(generateProblem({ customers }));
  const outcome = await child.run(request(STRINGS, { iterations: 2, threads: 3 }, problem));
  expect(outcome.fault).toBeUndefined();
  expectSoundPlan(outcome, problem);
});

test("a time limit ends every thread", async () => {
  const outcome = await child.run(request(STRINGS, { iterations: undefined, seconds: 0.3, threads: 3 }));
  expect(outcome.status.stopReason).toBe("time");
  expectSoundPlan(outcome);
});

test.each([
  [0, "threw", "throw new Error('no');"],
  [2, "threw", "throw new Error('no');"],
  [1, "timeout", "for (;;);"],
])(
  "a fault on thread %i (%s) ends the search with its best plan, and the child goes on",
  async (thread, kind, body) => {
    const outcome = await child.run(request(failingOn(thread, 7000, body), ENDLESS));
    expect(outcome.fault).toMatchObject({ kind, line: 3 });
    expect(outcome.status.stopReason).toBeUndefined();
    expect(outcome.status.cost).toBeLessThan(outcome.trace[2]);
    expectSoundPlan(outcome);
    const { pid } = child;
    expect((await child.run(request(STRINGS, { threads: 3 }))).status.stopReason).toBe("iterations");
    expect(child.pid).toBe(pid);
  },
);

test("a fault while a worker thread loads the heuristic ends the search", async () => {
  const source = ruinWith("return [1];", `if (Math.random() === ${createRandom(1, 1)()}) throw new Error("no");`);
  const outcome = await child.run(request(source, ENDLESS));
  expect(outcome.fault).toMatchObject({ kind: "threw", line: 1 });
  expectSoundPlan(outcome);
});

test("the watchdog ends a late endless loop on a worker thread", async () => {
  await child.run(request(STRINGS));
  const pid = child.pid!;
  const outcome = await child.run(request(failingOn(2, TIMED_CALLS + 1, "for (;;);"), ENDLESS));
  expect(outcome.fault).toMatchObject({ kind: "timeout", message: expect.stringContaining("each call") });
  expectSoundPlan(outcome);
  expect(isRunning(pid)).toBe(false);
});

test.each([
  ["a search", STRINGS],
  ["a search with a stuck worker thread", failingOn(1, 0, "for (;;);")],
])("an abort of %s gives the best plan, and closing leaves no process", async (_, source) => {
  const stop = new AbortController();
  let pid = 0;
  const onProgress = () => {
    if (pid === 0) setTimeout(() => stop.abort(), 500);
    pid ||= child.pid!;
  };
  const outcome = await child.run(request(source, ENDLESS), { signal: stop.signal, onProgress });
  expect(outcome.fault).toBeUndefined();
  expect(outcome.status.stopReason).toBe("aborted");
  expectSoundPlan(outcome);
  await child.close();
  expect(isRunning(pid)).toBe(false);
});
