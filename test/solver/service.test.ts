import { once } from "node:events";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { generateProblem } from "../../src/catalog/generate.ts";
import { check, solve } from "../../src/index.ts";
import { root, startNode } from "../support/cli.ts";

const problem = generateProblem({ customers: 200, seed: 4 });

/** Runs a program as a user would write it, with `problem` defined. */
const runProgram = (code) =>
  startNode(["--input-type=module", "-e", `const problem = ${JSON.stringify(problem)};\n${code}`]).done;

test("progress never gets worse, and an abort resolves with the best plan so far", async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) >= 3 && controller.abort();
  const result = await solve(problem, { timeLimit: "1h", signal: controller.signal, onProgress });
  expect(result.stopReason).toBe("aborted");
  expect(check(problem, result).valid).toBe(true);
  const costs = seen.map(({ cost }) => cost);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  const { cost, iterations, seconds, routes } = result;
  expect(seen.at(-1)).toEqual({ cost, iterations, seconds, routeCount: routes.length });
});

test("a signal that is already aborted gives the first plan", async () => {
  const result = await solve(problem, { timeLimit: "1h", signal: AbortSignal.abort() });
  expect(result.stopReason).toBe("aborted");
  expect(check(problem, result).valid).toBe(true);
});

test("the caller may change its arrays once solve is called", async () => {
  const copy = structuredClone(problem);
  const solving = solve(copy, { iterations: 200 });
  copy.demands.fill(1e9);
  expect(check(problem, await solving).valid).toBe(true);
});

test("more solves than libuv has threads leave file reading free, and share a signal without a warning", async () => {
  const warnings = [];
  const record = (warning) => warnings.push(warning);
  process.on("warning", record);
  onTestFinished(() => process.off("warning", record));
  const controller = new AbortController();
  const solves = [];
  const options = { timeLimit: "1h", signal: controller.signal };
  const begin = (onProgress) => solves.push(solve(problem, { ...options, onProgress }));
  await Promise.all(Array.from({ length: 12 }, () => new Promise(begin)));
  await readFile(join(root, "package.json"));
  controller.abort();
  for (const result of await Promise.all(solves)) expect(result.stopReason).toBe("aborted");
  expect(warnings).toEqual([]);
});

test.each(["() => { throw new Error('oops'); }", "async () => { throw new Error('oops'); }"])(
  "onProgress %s becomes one warning",
  async (onProgress) => {
    const { code, stdout, stderr } = await runProgram(`
      import { solve } from "ails-ahd";
      console.log((await solve(problem, { timeLimit: 0.35, onProgress: ${onProgress} })).stopReason);`);
    expect([code, stdout]).toEqual([0, "time\n"]);
    expect(stderr.match(/AilsWarning.*oops/g)).toHaveLength(1);
  },
);

test("the process can exit in mid-solve", async () => {
  const { code, signal, stderr } = await runProgram(`
    import { solve } from "ails-ahd";
    solve(problem, { timeLimit: "1h" });
    solve(problem, { timeLimit: "1h", onProgress: () => process.exit(7) });`);
  expect([code, signal, stderr]).toEqual([7, null, ""]);
});

test("worker threads get the main thread's plan, and can be terminated in mid-solve", async () => {
  const { code, stdout, stderr } = await runProgram(`
    import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    import { solve } from "ails-ahd";
    const start = (options) => new Worker(\`(async () => {
      const { parentPort, workerData } = await import("node:worker_threads");
      const { solve } = await import("ails-ahd");
      parentPort.postMessage(await solve(workerData, \${options}));
    })()\`, { eval: true, workerData: problem });
    const endless = start("{ timeLimit: '1h', onProgress: () => parentPort.postMessage('searching') }");
    await once(endless, "message");
    await endless.terminate();
    const results = await Promise.all([1, 2].map(() => once(start("{ iterations: 300 }"), "message")));
    results.push([await solve(problem, { iterations: 300 })]);
    console.log(JSON.stringify(results.map(([result]) => result.routes)));`);
  expect([code, stderr]).toEqual([0, ""]);
  const [first, second, main] = JSON.parse(stdout);
  expect([first, second]).toEqual([main, main]);
});

test("importing the package and solving load no other package", async () => {
  const hook = `export function resolve(name, context, next) {
    if (!/^(node:|file:|\\.|ails-ahd$)/.test(name)) throw new Error("loaded " + name);
    return next(name, context);
  }`;
  const { code, stdout, stderr } = await runProgram(`
    import { register } from "node:module";
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    const { solve } = await import("ails-ahd");
    await solve(problem, { iterations: 1 });
    await import("zod").catch((error) => console.log(error.message));`);
  expect([code, stdout, stderr]).toEqual([0, "loaded zod\n", ""]);
});

test("the HTTP service in the docs answers, refuses and cancels", async () => {
  const example = join(root, "docs", "examples", "server.js");
  expect(readFileSync(join(root, "docs", "service.md"), "utf8")).toContain(readFileSync(example, "utf8"));
  const server = startNode([example], { env: { PORT: "0" } });
  onTestFinished(() => server.child.kill());
  const [url] = await server.waitFor(/http:\/\/127\.0\.0\.1:\d+(?=\n)/);
  const post = (body) => fetch(url, { method: "POST", body: JSON.stringify(body) });

  const abandoned = request(url, { method: "POST" }).on("error", () => {});
  await once(abandoned.end(JSON.stringify({ problem, seconds: 600 })), "finish");

  const answer = await post({ problem, seconds: 0.1 });
  expect(check(problem, await answer.json()).valid).toBe(true);
  expect((await post({ problem: { ...problem, capacity: "ten" } })).status).toBe(400);
  expect((await post(null)).status).toBe(400);

  abandoned.destroy();
  await server.waitFor(/^aborted: cost/m);
});

test("the HTTP service tells an impossible problem from a spent budget and from a shutdown", async () => {
  const server = startNode([join(root, "docs", "examples", "server.js")], { env: { PORT: "0" } });
  onTestFinished(() => server.child.kill());
  const [url] = await server.waitFor(/http:\/\/127\.0\.0\.1:\d+(?=\n)/);
  const answerOf = async (sent) => {
    const [response] = await once(sent, "response");
    return [response.statusCode, await json(response)];
  };
  const post = (body) => request(url, { method: "POST", agent: false }).end(JSON.stringify(body));
  // Two of these orders fit a vehicle, so 41 need 21 vehicles, which no proof sees.
  const coordinates = problem.coordinates.slice(0, 42);
  const packed = { coordinates, demands: [0, ...Array(41).fill(4)], capacity: 10, vehicles: 20 };

  const waiting = post({ problem: packed, seconds: 600 });
  const interrupted = answerOf(waiting);
  await once(waiting, "finish");
  const heavy = { ...packed, demands: packed.demands.with(3, 11).with(7, 12) };
  expect(await answerOf(post({ problem: heavy }))).toMatchObject([422, { reason: "impossible", nodes: [3, 7] }]);
  expect(await answerOf(post({ problem: packed, seconds: 0.05 }))).toMatchObject([504, { reason: "notFound" }]);
  server.child.kill("SIGTERM");
  expect(await interrupted).toMatchObject([503, { code: "INFEASIBLE", reason: "aborted" }]);
  expect((await server.done).code).toBe(0);
});
