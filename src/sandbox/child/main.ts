/** The child process: it runs one request at a time for a `SearchProcess`. Its argument is its parent's id. */
import { measureMemory } from "node:vm";
import { AilsError } from "../../problem/error.ts";
import type { ChildMessage, ParentMessage } from "../protocol.ts";
import { runNative } from "./native-run.ts";
import { ProblemCache } from "./problem-cache.ts";
import { send, Task } from "./task.ts";

/** From this size on, the arrays that a search leaves behind are worth a collection. */
const LARGE_PROBLEM_NODES = 1000;

const problems = new ProblemCache();
let task: Task | undefined;
let arrivingMatrix: Float64Array | undefined;

async function serve(request: Extract<ParentMessage, { type: "run" }>): Promise<ChildMessage> {
  const { heuristic } = request;
  const sent = request.problem && { ...request.problem, matrix: arrivingMatrix };
  arrivingMatrix = undefined;
  try {
    task = new Task(problems.use(request.problemKey, sent), request.settings, request.askedAt);
    // A child that only runs the native ruin never loads the compiler or isolated-vm.
    const outcome = heuristic
      ? await (await import("./heuristic-run.ts")).runHeuristic(task, heuristic, request.recordedCalls)
      : await runNative(task);
    return { type: "done", outcome, heldKeys: problems.keys() };
  } catch (error) {
    const code = error instanceof AilsError ? error.code : "INTERNAL";
    return { type: "failed", code, message: (error as Error).message };
  } finally {
    task?.dispose();
    // V8 is in no hurry to free shared arrays. An eager measurement starts a collection, and needs no flag that the
    // isolate would also get.
    if (task && task.problem.demands.length >= LARGE_PROBLEM_NODES) void measureMemory({ execution: "eager" });
    task = undefined;
  }
}

process.on("message", (message: ParentMessage) => {
  if (message.type === "stop") task?.stop();
  else if (message.type === "run") void serve(message).then(send);
  else {
    arrivingMatrix ??= new Float64Array(message.total);
    arrivingMatrix.set(message.values, message.offset);
  }
});

// An orderly exit would wait for threads that may be busy, and there is nothing to save.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
if (!process.connected) process.exit();

// Some terminals and service managers signal every process. The parent decides when this one stops.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
