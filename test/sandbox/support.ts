import { spawnSync } from "node:child_process";
import { afterAll, expect } from "vitest";
import { checkPlan } from "../../src/problem/check.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { probeProblem } from "../../src/sandbox/probe.ts";
import type { SearchOutcome, SearchRequest } from "../../src/sandbox/protocol.ts";
import { SearchProcess } from "../../src/sandbox/search-process.ts";
import type { NativeSettings } from "../../src/solver/native.ts";
import { toRoutes } from "../../src/solver/tour.ts";

/** One child for a whole test file. */
export function sharedChild(): SearchProcess {
  const child = new SearchProcess();
  afterAll(() => child.close());
  return child;
}

/** A heuristic whose function body starts on line 3, after one line of `top`. */
export function ruinWith(body: string, top = ""): string {
  return `${top}\nexport default function ruin(ctx: RuinContext): number[] {\n${body}\n}\n`;
}

/** A heuristic that works for so many calls, and then runs `body` on line 3. */
export function failingAfter(calls: number, body: string): string {
  return ruinWith(`if (calls++ === ${calls}) { ${body} }\nreturn [ctx.randomCustomer()];`, "let calls = 0;");
}

export function request(
  source?: string,
  settings: Partial<NativeSettings> = {},
  problem = probeProblem(),
): SearchRequest {
  return {
    problem,
    settings: { preset: "default", seed: 1, iterations: 50, ...settings },
    heuristic: source === undefined ? undefined : { name: "idea.ts", source },
  };
}

/** The outcome's plan is feasible, and costs what its status says. */
export function expectSoundPlan({ plan, status }: SearchOutcome, problem: NormalProblem = probeProblem()): void {
  const { feasible, cost } = checkPlan(problem, toRoutes(plan!.tour, problem.depot));
  expect(feasible).toBe(true);
  expect(Math.abs(cost - status.cost)).toBeLessThanOrEqual(1e-6 * cost);
}

/** A process that has ended but that nobody has waited for yet does not count. */
export function isRunning(pid: number): boolean {
  return /^[^Z]/.test(spawnSync("ps", ["-o", "state=", "-p", String(pid)], { encoding: "utf8" }).stdout.trim());
}

export function childrenOf(pid: number): number[] {
  const { stdout } = spawnSync("pgrep", ["-P", String(pid)], { encoding: "utf8" });
  return stdout.split("\n").filter(Boolean).map(Number);
}

export const PATIENTLY = { timeout: 60_000, interval: 50 };
