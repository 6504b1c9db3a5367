import type { SearchOutcome } from "../protocol.ts";
import { PROGRESS_MILLISECONDS, send, type Task } from "./task.ts";

/** Searches with the engine's own ruin, on the engine's own thread. */
export async function runNative(task: Task): Promise<SearchOutcome> {
  const search = task.createSearch();
  const timer = setInterval(() => send({ type: "progress", status: search.status() }), PROGRESS_MILLISECONDS);
  try {
    await new Promise<void>((resolve, reject) => search.run((error) => (error ? reject(error) : resolve())));
  } finally {
    clearInterval(timer);
  }
  return task.outcome();
}
