import { stat } from "node:fs/promises";
import { assertPlanWritable, writePlan } from "../../formats/plan.ts";
import { AilsError } from "../../problem/error.ts";
import { assertPlotWritable, writePlot } from "../../report/routes/plot.ts";
import type { SolveResult } from "../../solver/types.ts";
import type { SolveFlags } from "../solve.ts";
import { describePlan, type Task } from "./text.ts";

async function isSameFile(first: string, second: string): Promise<boolean> {
  const [a, b] = await Promise.all([first, second].map((file) => stat(file, { bigint: true }).catch(() => undefined)));
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}

export async function assertOutputsWritable(task: Task, { out = [], plot = [] }: SolveFlags): Promise<void> {
  for (const file of [...out, ...plot]) {
    if (await isSameFile(file, task.file)) {
      throw new AilsError("BAD_OPTION", `Cannot write ${file}: it holds the problem. Choose another name.`, { file });
    }
  }
  for (const file of out) await assertPlanWritable(file, task.normal);
  for (const file of plot) await assertPlotWritable(file, task.normal);
}

/** Tries every file even after one has failed, because the search cannot be had back. */
export async function writeOutputs(
  task: Task,
  { out = [], plot = [] }: SolveFlags,
  result: SolveResult,
): Promise<{ written: string[]; failures: Error[] }> {
  const written: string[] = [];
  const failures: Error[] = [];
  const attempt = (file: string, writing: Promise<void>): Promise<unknown> =>
    writing.then(
      () => written.push(file),
      (error: Error) => failures.push(error),
    );
  for (const file of out) await attempt(file, writePlan(file, task.normal, result));
  for (const file of plot) await attempt(file, writePlot(file, task.normal, result.routes, describePlan(task, result)));
  return { written, failures };
}
