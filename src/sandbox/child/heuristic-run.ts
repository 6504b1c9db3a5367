import { setImmediate as readMessages } from "node:timers/promises";
import type IsolatedVM from "isolated-vm";
import { AilsError } from "../../problem/error.ts";
import type { NativeSearch } from "../../solver/native.ts";
import { FaultError } from "../fault.ts";
import type { Heuristic } from "../heuristic.ts";
import { memoryLimitMegabytes } from "../limits.ts";
import { INSTALL_ADVICE, type SearchOutcome } from "../protocol.ts";
import { HeuristicIsolate } from "./isolate.ts";
import { Stepper } from "./stepper.ts";
import { PROGRESS_MILLISECONDS, send, type Task } from "./task.ts";
import { createMirror, createView } from "./view.ts";
import { Watchdog } from "./watchdog.ts";

/** How long the thread iterates before it looks for a request to stop. */
const SLICE_MILLISECONDS = 20;
/** The most progress that the death of this process can lose. */
const SAVE_MILLISECONDS = 250;
/** V8 overshoots its limit while it collects and compiles, so the watchdog's limit on the whole process is looser. */
const GROWTH_FACTOR = 4;

let sharedWatchdog: Promise<Watchdog> | undefined;

/** Searches with a heuristic as the ruin step. A fault of the heuristic is part of the outcome. */
export async function runHeuristic(task: Task, heuristic: Heuristic, recordedCalls = 0): Promise<SearchOutcome> {
  sharedWatchdog ??= Watchdog.start(Number(process.argv[2]));
  // The compiler loads while the watchdog's thread starts.
  const [watchdog, library, { compileHeuristic }] = await Promise.all([
    sharedWatchdog,
    loadIsolatedVm(),
    import("../compile.ts"),
  ]);
  const size = task.problem.demands.length;
  const growth = GROWTH_FACTOR * memoryLimitMegabytes(size);
  const isolate = new HeuristicIsolate(library, watchdog, task.problem);
  let stepper: Stepper | undefined;
  const outcome = (): SearchOutcome => ({
    ...task.outcome(),
    microsecondsPerCall: stepper?.microsecondsPerCall,
    selections: recordedCalls > 0 ? (stepper?.selections ?? []) : undefined,
  });

  try {
    watchdog.allowGrowth(growth);
    isolate.load(
      watchdog.guard(() => compileHeuristic(heuristic)),
      task.settings.seed,
    );
    const search = task.createSearch({ threads: 1 });
    const mirror = createMirror(size);
    if (!search.start(mirror)) return outcome();
    await send({ type: "saved", outcome: outcome() });
    const view = createView(task.problem, search, mirror);
    watchdog.allowGrowth(growth);
    stepper = new Stepper(search, isolate.attach(view), view.selection, recordedCalls);
    await iterate(search, stepper, outcome);
    return outcome();
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    return { ...outcome(), fault: error.fault };
  } finally {
    isolate.dispose();
  }
}

async function iterate(search: NativeSearch, stepper: Stepper, outcome: () => SearchOutcome): Promise<void> {
  let reportedAt = performance.now();
  let savedAt = reportedAt;
  let savedCost = search.status().cost;
  // The search does not wait for a parent that is slow to read, and does not pile up messages for it either.
  let sending = false;
  while (stepper.advance(SLICE_MILLISECONDS)) {
    const now = performance.now();
    if (!sending && now - reportedAt >= PROGRESS_MILLISECONDS) {
      const status = search.status();
      const save = status.cost < savedCost && now - savedAt >= SAVE_MILLISECONDS;
      if (save) [savedAt, savedCost] = [now, status.cost];
      reportedAt = now;
      sending = true;
      void send(save ? { type: "saved", outcome: outcome() } : { type: "progress", status }).then(() => {
        sending = false;
      });
    }
    await readMessages();
  }
}

async function loadIsolatedVm(): Promise<typeof IsolatedVM> {
  try {
    return (await import("isolated-vm")).default;
  } catch (error) {
    const [reason] = (error as Error).message.split("\n");
    throw new AilsError(
      "MISSING_DEPENDENCY",
      `${INSTALL_ADVICE} If it is installed, run \`npm rebuild isolated-vm\`. (${reason})`,
    );
  }
}
