import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { generateProblem } from "../../../dist/catalog/generate.js";
import { Pool } from "../../../dist/jobs/pool.js";
import { serveQueue } from "../../../dist/jobs/redis/worker.js";
import { openRunner } from "../../../dist/jobs/runner.js";
import { AilsError } from "../../../dist/problem/error.js";
import { normalize } from "../../../dist/problem/normalize.js";
import { until } from "../../support/campaign.ts";
import { describeWithRedis, startRedis } from "../../support/redis.ts";

const problem = normalize({ ...generateProblem({ customers: 30 }), name: "private name" });
const job = { problem, preset: "default", seed: 1, budget: { iterations: 100 } };

/** A real worker on a real pool, which `around` may watch or disturb. */
async function serve(redis: string, around = (execute, _task, _signal) => execute(), slots = 1) {
  const pool = new Pool(slots);
  const stop = new AbortController();
  const tasks = [];
  const notices = [];
  const execute = (task, signal) => {
    tasks.push(task);
    return around(() => pool.execute(task, signal), task, signal);
  };
  const served = serveQueue({ slots, execute }, { redis, signal: stop.signal, onNotice: (line) => notices.push(line) });
  const close = async () => {
    stop.abort();
    await served;
    await pool.close();
  };
  onTestFinished(close);
  await until(() => notices.length > 0);
  return { tasks, notices, close };
}

async function submitTo(redis: string, session?: string) {
  const runner = await openRunner({ redis, session });
  onTestFinished(() => runner.close());
  return runner;
}

describeWithRedis("the Redis queue", () => {
  test("counts how many jobs of several threads each worker has slots for", async () => {
    const { url } = await startRedis();
    await Promise.all([serve(url, undefined, 5), serve(url, undefined, 3), serve(url)]);
    const runner = await openRunner({ redis: url, threads: 2 });
    onTestFinished(() => runner.close());
    expect(runner.slots).toBe(2 + 1 + 1);
    expect((await runner.run({ ...job, threads: 2 })).routes.flat()).toHaveLength(30);
  });

  test("runs a failing heuristic once, answers twin jobs apart, and sends no name", async () => {
    const { url } = await startRedis();
    const { tasks } = await serve(url);
    const runner = await submitTo(url);
    const heuristic = { name: "bad.ts", source: "export default () => [0]" };
    const [failed, first, second] = await Promise.all(
      [{ ...job, heuristic }, job, job].map((each) => runner.run(each)),
    );
    expect(failed.fault.kind).toBe("selection");
    expect(first.routes.flat()).toHaveLength(30);
    expect(second.routes).toEqual(first.routes);
    expect(tasks).toHaveLength(3);
    expect(JSON.stringify(tasks)).not.toContain("private name");
  });

  test("does not believe a worker's plan", async () => {
    const { url } = await startRedis();
    await serve(url, async (execute) => {
      const outcome = await execute();
      return { ...outcome, tour: outcome.tour.slice(1) };
    });
    const result = await (await submitTo(url)).run(job);
    expect(result.cost).toBeUndefined();
    expect(result.failure).toMatch(/failed the check: Missing/);
  });

  test("passes on what a worker lacks as an error, since no other seed would do better", async () => {
    const { url } = await startRedis();
    await serve(url, () => Promise.reject(new AilsError("MISSING_DEPENDENCY", "No sandbox.")));
    const expected = { code: "MISSING_DEPENDENCY", message: expect.stringMatching(/On worker .*No sandbox/) };
    await expect((await submitTo(url)).run(job)).rejects.toMatchObject(expected);
  });

  test("stops an aborted job on its worker, and never starts one that was waiting", async () => {
    const { url } = await startRedis();
    const { tasks } = await serve(url);
    const runner = await submitTo(url);
    const controller = new AbortController();
    const endless = [2, 3].map((seed) => runner.run({ ...job, seed, budget: { seconds: 3600 } }, controller.signal));
    await until(() => tasks.length === 1);
    controller.abort(new Error("enough"));
    await Promise.all(endless.map((run) => expect(run).rejects.toThrow("enough")));
    await runner.run(job);
    expect(tasks.map((task) => task.settings.seed)).toEqual([2, 1]);
  });

  test("gives a stopped worker's job to another, even if Redis has lost everything meanwhile", async () => {
    const { url } = await startRedis();
    const hang = (_execute, _task, signal) => new Promise((_, reject) => signal.addEventListener("abort", reject));
    const first = await serve(url, hang);
    const result = (await submitTo(url)).run(job);
    await until(() => first.tasks.length === 1);
    await first.close();
    const client = new Redis(url);
    await client.flushall().finally(() => client.disconnect());
    await serve(url);
    expect((await result).routes.flat()).toHaveLength(30);
  });
});
