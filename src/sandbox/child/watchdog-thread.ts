import { writeSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { TIME_LIMIT_SECONDS } from "../limits.ts";
import { LAST_WORDS } from "../protocol.ts";
import { cpuSeconds } from "./clock.ts";
import { BEAT, RESIDENT_LIMIT_MEGABYTES, type WatchdogData } from "./watchdog.ts";

const TICK_MILLISECONDS = 50;

/** isolated-vm's timer gets the first chance, since it knows the line. */
const MARGIN_SECONDS = 1;

const { shared, parent } = workerData as WatchdogData;
let lastBeat = 0;
let lastBeatAt = 0;

function die(lastWords: string): void {
  try {
    writeSync(2, `${lastWords}\n`);
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
}

function watch(): void {
  // An orphan gets a new parent. On Windows it does not, but there Node's children end with their parent anyway.
  if (process.ppid !== parent) die("The parent is gone.");
  const beat = Atomics.load(shared, BEAT);
  // CPU time, so that a busy machine does not make a heuristic look stuck.
  const now = cpuSeconds();
  if (beat !== lastBeat) [lastBeat, lastBeatAt] = [beat, now];
  if ((beat & 1) === 0) return;
  if (now - lastBeatAt > TIME_LIMIT_SECONDS + MARGIN_SECONDS) die(LAST_WORDS.timeout);
  if (process.memoryUsage.rss() / 2 ** 20 > Atomics.load(shared, RESIDENT_LIMIT_MEGABYTES)) die(LAST_WORDS.memory);
}

setInterval(watch, TICK_MILLISECONDS);
parentPort?.postMessage("watching");
