/**
 * How many jobs a second one coordinator feeds to 500 slots: a whole `ails bench --redis` command, which checks and
 * journals every plan, against a real redis-server. The workers are real too, but sleep and return a plan made earlier.
 * usage: node scripts/benchmark.js queue [JOBS] [SLEEP_SECONDS], 10,000 and 1 unless given. It takes about half a minute.
 */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { BENCH_FORMAT } from "../../src/bench/format.ts";
import { loadInstance } from "../../src/catalog/instance.ts";
import { Pool } from "../../src/jobs/pool.ts";
import { serveQueue } from "../../src/jobs/redis/worker.ts";
import { readRunFolder } from "../../src/jobs/run-folder.ts";
import type { Executor } from "../../src/jobs/task.ts";

const [WORKERS, SLOTS_EACH, INSTANCE] = [10, 50, "mixed-1000"];
const [jobs = "10000", seconds = "1"] = process.argv.slice(2);
const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

async function sleeper(signal: AbortSignal): Promise<Executor> {
  const { normal: problem } = await loadInstance(INSTANCE);
  const pool = new Pool(1);
  const outcome = await pool.execute(
    { problem, problemKey: "", settings: { preset: "default", seed: 1, seconds: 1 } },
    signal,
  );
  await pool.close();
  const execute = (): Promise<typeof outcome> => sleep(1000 * Number(seconds), outcome);
  return { slots: SLOTS_EACH, appetite: SLOTS_EACH, execute, close: async () => {} };
}

const probe = createServer().listen(0, "127.0.0.1");
await once(probe, "listening");
const { port } = probe.address() as AddressInfo;
await once(probe.close(), "close");

const folder = mkdtempSync(join(tmpdir(), "ails-queue-"));
const settings = ["--bind", "127.0.0.1", "--port", String(port), "--appendonly", "yes"];
const server = spawn("redis-server", settings, { cwd: folder, stdio: "ignore" });
const stop = new AbortController();
try {
  // Making the plan takes a second, in which Redis starts.
  const executor = await sleeper(stop.signal);
  const redis = `redis://127.0.0.1:${port}`;
  const workers = Array.from({ length: WORKERS }, () =>
    serveQueue(executor, { redis, signal: stop.signal, onNotice() {} }),
  );
  const out = join(folder, "run");
  const args = ["bench", INSTANCE, "--time", seconds, "--seeds", jobs, "--redis", redis, "--out", out];
  const started = performance.now();
  await promisify(execFile)(process.execPath, [main, ...args]);
  const taken = (performance.now() - started) / 1000;
  const done = readRunFolder(out, BENCH_FORMAT).entries.filter((run) => run.cost !== undefined).length;
  const slots = WORKERS * SLOTS_EACH;
  console.log(
    `${done} jobs of ${seconds} s on ${slots} slots in ${taken.toFixed(1)} s: ${Math.round(done / taken)} jobs a second`,
  );
  stop.abort();
  await Promise.all(workers);
} finally {
  stop.abort();
  server.kill("SIGKILL");
  rmSync(folder, { recursive: true, force: true });
}
