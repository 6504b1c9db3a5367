import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { generateProblem } from "../../src/catalog/generate.ts";
import { AilsError, check, solve } from "../../src/index.ts";
import { childrenOf, PATIENTLY } from "../sandbox/support.ts";
import { root, startNode, temporaryFolder } from "../support/cli.ts";
import { temporaryFile } from "../support/problems.ts";

const problem = generateProblem({ customers: 100, seed: 2 });

test("a heuristic and its parameters decide the plan", async () => {
  const run = (options) => solve(problem, { iterations: 150, ...options });
  const [native, en, again, wider] = await Promise.all([
    run({}),
    run({ heuristic: "en" }),
    run({ heuristic: "en", parameters: { lambda: 2 } }),
    run({ heuristic: "en", parameters: { lambda: 500 } }),
  ]);
  expect(check(problem, en).valid).toBe(true);
  expect(again.routes).toEqual(en.routes);
  expect(wider.routes).not.toEqual(en.routes);
  expect(native.routes).not.toEqual(en.routes);
});

test("an abort resolves through the sandbox too", async () => {
  const controller = new AbortController();
  const options = { timeLimit: "1h", signal: controller.signal, onProgress: () => controller.abort() };
  const result = await solve(problem, { heuristic: "nearest", ...options });
  expect(result.stopReason).toBe("aborted");
  expect(check(problem, result).valid).toBe(true);
});

test("a fault in mid-search rejects with the best plan so far", async () => {
  const file = join(temporaryFolder(), "tired.ts");
  writeFileSync(
    file,
    `let calls = 0;
    export default function ruin(ctx) {
      if (++calls > 50) throw new Error("enough");
      return [ctx.randomCustomer()];
    }`,
  );
  const error = await solve(problem, { heuristic: file, iterations: 1000 }).catch((error) => error);
  expect(error).toBeInstanceOf(AilsError);
  expect(error).toMatchObject({ code: "BAD_HEURISTIC", file, line: 3, best: { iterations: 50, heuristicCalls: 50 } });
  expect(check(problem, error.best).valid).toBe(true);
});

test.each([1, 2])("the result counts the heuristic's calls on %i threads", async (threads) => {
  const result = await solve(problem, { heuristic: "nearest", iterations: 500, threads });
  expect(result).toMatchObject({ iterations: 500, heuristicCalls: 500 });
});

/** Waiting for this one would end in a fault, once loading has taken too long. */
const neverLoads = () => temporaryFile("stuck.ts", "for (;;);\nexport default () => [1];");

test("the time limit ends a set-up that is stuck, with a first plan and no child left", async () => {
  const result = await solve(problem, { heuristic: neverLoads(), timeLimit: 0.3 });
  expect(result).toMatchObject({ stopReason: "time", iterations: 0, heuristicCalls: 0 });
  expect(check(problem, result).valid).toBe(true);
  expect(childrenOf(process.pid)).toEqual([]);
});

test("an abort ends a set-up that is stuck, and keeps a feasible start", async () => {
  const start = await solve(problem, { iterations: 500 });
  const controller = new AbortController();
  const options = { timeLimit: "1000h", initial: start.routes, signal: controller.signal };
  const solving = solve(problem, { heuristic: neverLoads(), ...options });
  await vi.waitFor(() => expect(childrenOf(process.pid)).toHaveLength(1), PATIENTLY);
  controller.abort();
  const result = await solving;
  expect(result).toMatchObject({ stopReason: "aborted", iterations: 0, heuristicCalls: 0 });
  expect(result.cost).toBeLessThanOrEqual(start.cost);
  expect(childrenOf(process.pid)).toEqual([]);
});

test("solves that wait for their turn to start keep their limits, and hold up no later one", async () => {
  const heuristic = neverLoads();
  const crowd = Array.from({ length: 40 }, (_, index) =>
    solve(problem, { heuristic, ...(index % 2 ? { signal: AbortSignal.timeout(100) } : { timeLimit: 0.2 }) }),
  );
  const later = solve(problem, { heuristic: "nearest", iterations: 20 });
  for (const result of await Promise.all(crowd)) {
    expect(result.heuristicCalls).toBe(0);
    expect(check(problem, result).valid).toBe(true);
  }
  expect((await later).heuristicCalls).toBe(20);
});

test("the queue in the docs gives every solve its calls", async () => {
  const example = join(root, "docs", "examples", "queue.js");
  expect(readFileSync(join(root, "docs", "service.md"), "utf8")).toContain(readFileSync(example, "utf8"));
  const program = `import { solveInTurn } from "./docs/examples/queue.js";
    const solving = [1, 2, 3].map((seed) => solveInTurn(${JSON.stringify(problem)}, { heuristic: "en", iterations: 30, seed }));
    console.log((await Promise.all(solving)).map((result) => result.heuristicCalls).join());`;
  const { stdout, stderr } = await startNode(["--input-type=module", "-e", program]).done;
  expect([stdout, stderr]).toEqual(["30,30,30\n", ""]);
});

test("an unknown heuristic or parameter is refused", async () => {
  await expect(solve(problem, { heuristic: "best" })).rejects.toMatchObject({ code: "BAD_HEURISTIC" });
  await expect(solve(problem, { heuristic: "en", parameters: { mu: 1 } })).rejects.toThrow(/no parameter "mu"/);
});
