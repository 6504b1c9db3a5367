import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import type { Campaign, Run, Settings } from "../../src/bench/format.ts";

/** The whole lines of a run folder's journal. */
export function journalOf(folder: string): Run[] {
  const file = join(folder, "journal.jsonl");
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n").slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line));
}

/** What must not depend on where, when or in which order the runs were done. */
export function outcomesOf(folder: string): string[] {
  return journalOf(folder)
    .map((run) => JSON.stringify([run.instance, run.contender, run.seed, run.cost, run.iterations, run.routeCount]))
    .sort();
}

export function until(condition: () => unknown): Promise<unknown> {
  return vi.waitUntil(condition, { timeout: 120_000, interval: 10 });
}

const machine = { host: "h", processor: "p", cores: 2, memoryBytes: 2 ** 30, system: "s", node: "20", version: "1" };

/** A campaign with these costs, by instance, contender and seed. `null` is a failed run. */
export function campaignOf(
  costs: Record<string, Record<string, (number | null)[]>>,
  changes: Partial<Settings> = {},
): Campaign {
  const contenders = Object.keys(Object.values(costs)[0]);
  const entries = Object.entries(costs).flatMap(([instance, row]) =>
    Object.entries(row).flatMap(([contender, values]) =>
      values.map((cost, index): Run => {
        const run = { instance, contender, seed: index + 1, seconds: 2, iterations: 1000, machine };
        if (cost === null) return { ...run, failure: "it threw", trace: [] };
        return {
          ...run,
          cost,
          trace: [
            [0.01, 0, 2 * cost],
            [0.1 * (index + 1), 500, cost],
          ],
        };
      }),
    ),
  );
  const settings: Settings = {
    instances: Object.keys(costs).map((name) => ({ name, file: name, size: 10, hash: "", bestKnown: 1000 })),
    contenders: contenders.map((name) => ({ name, preset: "default" })),
    seeds: Math.max(...entries.map((run) => run.seed)),
    time: { seconds: 2, perNode: false },
    readOptions: {},
    threads: 1,
    targetGap: 1,
    reference: contenders[0],
    session: "",
    command: ["bench"],
    startedAt: "2026-01-01T00:00:00Z",
    machine,
    ...changes,
  };
  return { path: "", settings, entries };
}
