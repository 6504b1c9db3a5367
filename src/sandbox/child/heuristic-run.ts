import { setImmediate as readMessages } from "node:timers/promises";
import type { NativeSearch, NativeStatus } from "../../solver/native.ts";
import { type Fault, FaultError } from "../fault.ts";
import type { Heuristic } from "../heuristic.ts";
import { memoryLimitMegabytes } from "../limits.ts";
import type { SearchOutcome } from "../protocol.ts";
import { Crew } from "./crew.ts";
import { HeuristicIsolate, loadIsolatedVm } from "./isolate.ts";
import { Stepper } from "./stepper.ts";
import { PROGRESS_MILLISECONDS, send, type Task } from "./task.ts";
import { createMirror, createView, viewMegabytes } from "./view.ts";
import { Guard, Watchdog } from "./watchdog.ts";

/** The most progress that the death of this process can lose, besides the round under way on several threads. */
const SAVE_MILLISECONDS = 250;
/** V8 overshoots its limit while it collects and compiles, so the watchdog's limit on the whole process is looser. */
const GROWTH_FACTOR = 4;

let sharedWatchdog: Promise<Watchdog> | undefined;

/** Searches with a heuristic as the ruin step. A fault of the heuristic, on any thread, is part of the outcome. */
export async function runHeuristic(task: Task, heuristic: Heuristic, recordedCalls = 0): Promise<SearchOutcome> {
  sharedWatchdog ??= Watchdog.start(Number(process.argv[2]));
  // The compiler loads while the watchdog's thread starts.
  const [watchdog, library, { compileHeuristic }] = await Promise.all([
    sharedWatchdog,
    loadIsolatedVm(),
    import("../compile.ts"),
  ]);
  const { seed, threads = 1 } = task.settings;
  const size = task.problem.demands.length;
  const viewSize = viewMegabytes(task.problem);
  const growth = GROWTH_FACTOR * memoryLimitMegabytes(size);
  const guard = new Guard(watchdog.shared, 0);
  const isolate = new HeuristicIsolate(library, guard, size, viewSize);
  let search: NativeSearch | undefined;
  let crew: Crew | undefined;
  let stepper: Stepper | undefined;
  let fault: Fault | undefined;

  const calls = (): number => (stepper?.calls ?? 0) + (crew?.iterations ?? 0);
  // The engine counts the iterations of several threads only as a round ends. A long round must not look like a hang.
  const live = (status: NativeStatus): NativeStatus => ({
    ...status,
    iterations: Math.max(status.iterations, calls()),
  });
  const outcome = (): SearchOutcome => {
    const result = task.outcome();
    return {
      ...result,
      status: live(result.status),
      heuristicCalls: calls(),
      microsecondsPerCall: stepper?.microsecondsPerCall,
      selections: recordedCalls > 0 ? recordedSelections(search, stepper) : undefined,
    };
  };

  try {
    watchdog.watch(1, growth);
    const code = guard.guard(() => compileHeuristic(heuristic));
    isolate.load(code, seed, 0);
    await send({ type: "stage", stage: "building" });
    // The threads start during set-up.
    crew = new Crew(threads);
    search = task.createSearch();
    const mirror = createMirror(size);
    const isRunning = search.start(mirror);
    await send({ type: "saved", outcome: outcome() });
    await send({ type: "stage", stage: "preparing" });
    await crew.ready();
    if (!isRunning) return outcome();
    const view = createView(task.problem, search, mirror);
    // On several threads, the engine gives each a copy of its part of the problem.
    watchdog.watch(threads, threads === 1 ? growth : growth + viewSize);
    await crew.seat({ search: search.share(), code, seed, view, viewMegabytes: viewSize, beats: watchdog.shared });
    stepper = new Stepper(search, isolate.attach(view), view.selection, recordedCalls);
    await send({ type: "stage", stage: "searching" });
    await iterate(search, stepper, { live, calls, outcome });
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    search?.abandon();
    fault = error.fault;
  } finally {
    isolate.dispose();
  }
  const crewFault = await crew?.finish();
  fault ??= crewFault;
  const result = outcome();
  return fault ? { ...result, status: { ...result.status, stopReason: undefined }, fault } : result;
}

/** In the problem's ids, without repeats. */
function recordedSelections(search: NativeSearch | undefined, stepper: Stepper | undefined): number[][] {
  if (search === undefined || stepper === undefined) return [];
  const ids = search.problemIds();
  return stepper.selections.map((selection) => Array.from(new Set(selection), (id) => ids[id]));
}

interface Readings {
  live(status: NativeStatus): NativeStatus;
  calls(): number;
  outcome(): SearchOutcome;
}

async function iterate(search: NativeSearch, stepper: Stepper, { live, calls, outcome }: Readings): Promise<void> {
  let reportedAt = performance.now();
  let savedAt = reportedAt;
  let savedCost = search.status().cost;
  // The search does not wait for a parent that is slow to read, and does not pile up messages for it either.
  let sending = false;
  while (stepper.advance()) {
    const now = performance.now();
    if (!sending && now - reportedAt >= PROGRESS_MILLISECONDS) {
      const status = live(search.status());
      const save = status.cost < savedCost && now - savedAt >= SAVE_MILLISECONDS;
      if (save) [savedAt, savedCost] = [now, status.cost];
      reportedAt = now;
      sending = true;
      const progress = { type: "progress", status, heuristicCalls: calls() } as const;
      void send(save ? { type: "saved", outcome: outcome() } : progress).then(() => {
        sending = false;
      });
    }
    await readMessages();
  }
}
