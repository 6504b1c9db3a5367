import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { describe, expect, test, vi } from "vitest";
import { generateProblem } from "../../src/catalog/generate.ts";
import type { SolveOptions } from "../../src/index.ts";
import { childrenOf, isRunning, PATIENTLY } from "../sandbox/support.ts";
import { root } from "../support/cli.ts";

const problem = generateProblem({ customers: 200, seed: 4 });
const library = pathToFileURL(join(root, "dist", "index.js")).href;
const descriptors = () => readdirSync("/proc/self/fd").length;

/** Its first message comes as it calls `solve`, and the others from the search. */
const solvingWorker = (options: SolveOptions) =>
  new Worker(
    `const { parentPort, workerData: { library, problem, options } } = require("node:worker_threads");
    import(library).then(({ solve }) => {
      parentPort.postMessage("calling");
      return solve(problem, { ...options, timeLimit: "1h", onProgress: () => parentPort.postMessage("searching") });
    });`,
    { eval: true, workerData: { library, problem, options } },
  );

describe.skipIf(!existsSync("/proc/self/fd")).each([{}, { heuristic: "strings" }])("with the options %j", (options) => {
  test("a worker thread that is ended in mid-search leaves no child and no descriptor", async () => {
    const before = descriptors();
    const worker = solvingWorker({ ...options, threads: 2 });
    await new Promise((resolve) => worker.on("message", (message) => message === "searching" && resolve(message)));
    await worker.terminate();
    expect(childrenOf(process.pid)).toEqual([]);
    expect(descriptors()).toBe(before);
  });

  test("one that is ended during set-up leaves no running child and no descriptor", async () => {
    const before = descriptors();
    for (const milliseconds of [0, 2, 4, 8, 12, 16, 24, 32, 64]) {
      const worker = solvingWorker(options);
      await once(worker, "message");
      await sleep(milliseconds);
      await worker.terminate();
    }
    await vi.waitFor(() => expect(childrenOf(process.pid).filter(isRunning)).toEqual([]), PATIENTLY);
    expect(descriptors()).toBe(before);
  });
});
