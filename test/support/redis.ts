import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { describe, onTestFinished } from "vitest";
import { type RunningCli, startCli, temporaryFolder } from "./cli.ts";

const isInstalled = spawnSync("redis-server", ["--version"]).status === 0;

/** Like `describe`, for tests that need `redis-server`. They are skipped, with a message, where there is none. */
export function describeWithRedis(name: string, define: () => void): void {
  if (!isInstalled) console.warn(`Skipping "${name}": install redis-server and put it on PATH to run it.`);
  describe.skipIf(!isInstalled)(name, define);
}

export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A real server on loopback, which ends with the current test. */
export async function startRedis({ password = "", persistent = false } = {}) {
  const port = await freePort();
  const settings = { port, bind: "127.0.0.1", dir: temporaryFolder(), save: "", requirepass: password };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  let server: ChildProcess;
  let ended: Promise<unknown>;
  const start = () =>
    new Promise<void>((resolve, reject) => {
      server = spawn("redis-server", [...args, "--appendonly", persistent ? "yes" : "no"]);
      let log = "";
      server.stdout!.on("data", (text) => {
        log += text;
        if (log.includes("Ready to accept connections")) resolve();
      });
      ended = once(server, "exit").then(() => reject(new Error(log)));
    });
  const kill = async () => {
    server.kill("SIGKILL");
    await ended;
  };
  onTestFinished(kill);
  await start();
  const url = `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`;
  return { url, start, kill };
}

/** A real `ails worker` with one slot and a folder of its own, which ends with the current test. */
export async function startWorker(url: string, start = startCli): Promise<RunningCli> {
  const worker = start(["worker", "--redis", url, "--jobs", "1"], { cwd: temporaryFolder() });
  onTestFinished(async () => {
    worker.child.kill("SIGKILL");
    await worker.done;
  });
  await worker.waitFor(/ready on/);
  return worker;
}
