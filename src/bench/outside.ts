import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, createReadStream, existsSync, openSync, statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { readPlan } from "../formats/plan.ts";
import type { JobResult } from "../jobs/job.ts";
import { verifyPlan } from "../jobs/verify.ts";
import { AilsError } from "../problem/error.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { plainLine } from "../sandbox/fault.ts";
import { fillTemplate, usesPlaceholder } from "./command-template.ts";
import type { OutsideContender } from "./format.ts";

/** A solver that is still running after twice its time and this long is taken to hang. */
const GRACE_SECONDS = 60;
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
const QUOTED_BYTES = 200;

export interface OutsideJob {
  problem: NormalProblem;
  /** The instance's file. */
  instance: string;
  seed: number;
  threads: number;
  seconds?: number;
  iterations?: number;
}

export type OutsideResult = Pick<JobResult, "cost" | "routes" | "failure" | "seconds">;

/** With all that it started: a wrapper script's solver must not go on using a core. */
function killGroup(child: ChildProcess): void {
  try {
    if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
  } catch {
    child.kill("SIGKILL");
  }
}

/** Runs the command to its end, with its output in files of `scratch`. Resolves to what went wrong, if anything. */
async function execute(
  contender: OutsideContender,
  job: OutsideJob,
  scratch: string,
  signal: AbortSignal,
): Promise<string | undefined> {
  const { problem: _problem, ...values } = job;
  const out = join(scratch, "plan.sol");
  const [program, ...args] = fillTemplate(contender, { ...values, out });
  const files = [usesPlaceholder(contender, "out") ? devNull : out, join(scratch, "errors")].map((path) =>
    openSync(path, "w"),
  );
  const child = spawn(program, args, {
    cwd: contender.folder,
    stdio: ["ignore", ...files],
    detached: process.platform !== "win32",
  });
  files.forEach(closeSync);

  const kill = (): void => killGroup(child);
  const patience = 1000 * (2 * (job.seconds ?? Infinity) + GRACE_SECONDS);
  let isOverdue = false;
  const giveUp = (): void => {
    isOverdue = true;
    kill();
  };
  const deadline = patience < LONGEST_TIMER_MILLISECONDS ? setTimeout(giveUp, patience) : undefined;
  signal.addEventListener("abort", kill);
  try {
    const [code, killer] = await once(child, "exit");
    if (isOverdue) return `it was stopped after ${Math.round(patience / 1000)} s`;
    return code === 0 ? undefined : `it ended with ${killer ?? `exit code ${code}`}`;
  } catch (cause) {
    const message = `Cannot run ${program} in ${contender.folder}: ${(cause as Error).message}.`;
    throw new AilsError("OUTSIDE_FAILURE", message, { option: "solver" }, { cause });
  } finally {
    clearTimeout(deadline);
    signal.removeEventListener("abort", kill);
    kill();
  }
}

async function lastWords(file: string): Promise<string> {
  const start = Math.max(0, statSync(file).size - QUOTED_BYTES);
  const words = plainLine(await text(createReadStream(file, { start })));
  return words === "" ? "" : `: ${words}`;
}

/** Runs another solver, with no shell, and checks its plan. A solver that fails is a result. */
export async function runOutside(
  contender: OutsideContender,
  job: OutsideJob,
  signal: AbortSignal,
): Promise<OutsideResult> {
  const scratch = await mkdtemp(join(tmpdir(), "ails-solver-"));
  try {
    signal.throwIfAborted();
    const started = performance.now();
    const trouble = await execute(contender, job, scratch, signal);
    const seconds = (performance.now() - started) / 1000;
    signal.throwIfAborted();
    const out = join(scratch, "plan.sol");
    if (trouble !== undefined || !existsSync(out)) {
      return {
        seconds,
        routes: [],
        failure: (trouble ?? "it wrote no plan") + (await lastWords(join(scratch, "errors"))),
      };
    }
    try {
      const routes = (await readPlan(out, job.problem)).routes.map((route) => Array.from(route));
      return {
        seconds,
        ...verifyPlan(
          job.problem,
          routes.filter((route) => route.length > 0),
        ),
      };
    } catch (error) {
      if (!(error instanceof AilsError)) throw error;
      return { seconds, routes: [], failure: `its plan cannot be read: ${error.message.replaceAll(out, "plan.sol")}` };
    }
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
