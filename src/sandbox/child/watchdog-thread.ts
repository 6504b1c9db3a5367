import { writeSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { TIME_LIMIT_SECONDS } from "../limits.ts";
import { LAST_WORDS } from "../protocol.ts";
import { cpuSeconds } from "./clock.ts";
import { beatOf, RESIDENT_LIMIT_MEGABYTES, THREADS, type WatchdogData } from "./watchdog.ts";

const TICK_MILLISECONDS = 50;

/** isolated-vm's timer gets the first chance, since it knows the line. */
const MARGIN_SECONDS = 1;

const { shared, parent } = workerData as WatchdogData;
const lastBeats: { beat: number; at: number }[] = [];
let now = 0;
let lastCpu = 0;
let lastWall = 0;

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
  // CPU time, so that a busy machine does not make a heuristic look stuck. That of several threads outruns the wall
  // clock, which no one thread can do.
  const [cpu, wall] = [cpuSeconds(), performance.now() / 1000];
  now += Math.min(cpu - lastCpu, wall - lastWall);
  [lastCpu, lastWall] = [cpu, wall];
  let isGuarding = false;
  for (let thread = 0; thread < Atomics.load(shared, THREADS); thread++) {
    const beat = Atomics.load(shared, beatOf(thread));
    if (beat !== lastBeats[thread]?.beat) lastBeats[thread] = { beat, at: now };
    if ((beat & 1) === 0) continue;
    isGuarding = true;
    if (now - lastBeats[thread].at > TIME_LIMIT_SECONDS + MARGIN_SECONDS) die(LAST_WORDS.timeout);
  }
  if (!isGuarding) return;
  if (process.memoryUsage.rss() / 2 ** 20 > Atomics.load(shared, RESIDENT_LIMIT_MEGABYTES)) die(LAST_WORDS.memory);
}

setInterval(watch, TICK_MILLISECONDS);
parentPort?.postMessage("watching");
