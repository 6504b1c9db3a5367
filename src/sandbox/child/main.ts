/** The child process: it runs one request at a time for a `SearchProcess`. Its argument is its parent's id. */
import { AilsError } from "../../problem/error.ts";
import type { ChildMessage, ParentMessage } from "../protocol.ts";
import { collectAfterSearch } from "./collect.ts";
import { runNative } from "./native-run.ts";
import { ProblemCache } from "./problem-cache.ts";
import { send, Task } from "./task.ts";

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
    task.dispose();
    return { type: "done", outcome, heldKeys: problems.keys() };
  } catch (error) {
    // The parent now ends this process. Other threads may still be using the search, so it is not disposed of.
    const code = error instanceof AilsError ? error.code : "INTERNAL";
    return { type: "failed", code, message: (error as Error).message };
  } finally {
    if (task) collectAfterSearch(task.problem.demands.length);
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
