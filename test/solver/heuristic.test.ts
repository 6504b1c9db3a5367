import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateProblem } from "../../src/catalog/generate.ts";
import { AilsError, check, solve } from "../../src/index.ts";
import { temporaryFolder } from "../support/cli.ts";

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
  expect(error).toMatchObject({ code: "BAD_HEURISTIC", file, line: 3, best: { iterations: 50 } });
  expect(check(problem, error.best).valid).toBe(true);
});

test("an unknown heuristic or parameter is refused", async () => {
  await expect(solve(problem, { heuristic: "best" })).rejects.toMatchObject({ code: "BAD_HEURISTIC" });
  await expect(solve(problem, { heuristic: "en", parameters: { mu: 1 } })).rejects.toThrow(/no parameter "mu"/);
});
