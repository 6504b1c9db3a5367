import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { journalOf, outcomesOf, until } from "../support/campaign.ts";
import { root, runCli, startCli, startNode, temporaryFolder } from "../support/cli.ts";
import { describeWithRedis, freePort, startRedis, startWorker } from "../support/redis.ts";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const PASSWORD = "open/sesame";
const SMALL = ["bench", "uniform-100", "--seeds", "2", "--iterations", "50"];

function inspect(url: string) {
  const client = new Redis(url).on("error", () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

/** Freezes a lone worker at a moment when it holds a job that it has not answered. */
async function freezeMidJob(worker, client: Redis) {
  await until(async () => {
    worker.child.kill("SIGSTOP");
    const [id] = await client.lrange(`ails:jobs-${manifest.version}:active`, 0, 0);
    if (id && !(await client.exists(`ails:over:${id}`))) return true;
    worker.child.kill("SIGCONT");
  });
}

test("with no Redis, bench and worker say so and leave no folder", async () => {
  const cwd = temporaryFolder();
  const url = `redis://:sesame@127.0.0.1:${await freePort()}`;
  for (const args of [SMALL, ["worker"]]) {
    const { code, stderr } = await runCli([...args, "--redis", url], { cwd });
    expect(code).toBe(1);
    expect(stderr).toMatch(/Cannot use Redis at redis:\/\/127.0.0.1:\d+.*redis-server/);
    expect(stderr).not.toContain("sesame");
  }
  expect(readdirSync(cwd)).toEqual([]);
});

test("a server that never answers is given up on", async () => {
  const port = await freePort();
  const silent = createServer((socket) => socket.on("error", () => {}).resume()).listen(port, "127.0.0.1");
  onTestFinished(() => void silent.close());
  const { code, stderr } = await runCli(["worker", "--redis", `redis://127.0.0.1:${port}`]);
  expect([code, stderr]).toEqual([1, expect.stringContaining("no answer")]);
});

describeWithRedis("a campaign on workers", () => {
  test("equals a local one, though a worker is killed mid-job and Redis is killed and restarted", async () => {
    const [local, remote] = [temporaryFolder(), temporaryFolder()];
    const instances = ["uniform-100", join(root, "test/fixtures/inputs/no-road.vrp")];
    const args = [
      "bench",
      ...instances,
      "--heuristic",
      "native",
      "--heuristic",
      "en",
      "--seeds",
      "4",
      "--iterations",
      "3000",
    ];
    const redis = await startRedis({ password: PASSWORD, persistent: true });
    const doomed = await startWorker(redis.url);
    const campaign = startCli([...args, "--redis", redis.url, "--out", remote]);
    onTestFinished(() => void campaign.child.kill("SIGKILL"));
    await freezeMidJob(doomed, inspect(redis.url));
    const survivor = await startWorker(redis.url);
    doomed.child.kill("SIGKILL");

    await survivor.waitFor(/done in/);
    await redis.kill();
    await campaign.waitFor(/Lost Redis/);
    expect(journalOf(remote).length).toBeLessThan(16);
    await redis.start();
    expect((await runCli([...args, "--out", local])).code).toBe(0);
    const { code, stdout, stderr } = await campaign.done;
    expect(code).toBe(0);
    expect(outcomesOf(remote)).toHaveLength(16);
    expect(outcomesOf(remote)).toEqual(outcomesOf(local));

    survivor.child.kill("SIGTERM");
    const logs = [stdout, stderr, (await survivor.done).stderr, (await doomed.done).stderr];
    const files = readdirSync(remote, { withFileTypes: true }).filter((entry) => entry.isFile());
    const texts = [...logs, ...files.map(({ name }) => readFileSync(join(remote, name), "utf8"))];
    expect(texts.filter((text) => text.includes("sesame"))).toEqual([]);
  });

  test("after kill -9, --resume collects what the workers finished meanwhile", async () => {
    const out = temporaryFolder();
    const { url } = await startRedis();
    const worker = await startWorker(url);
    const campaign = startCli(["bench", "uniform-100", "--seeds", "3", "--time", "0.5", "--redis", url, "--out", out]);
    const client = inspect(url);
    await freezeMidJob(worker, client);
    campaign.child.kill("SIGKILL");
    await campaign.done;
    worker.child.kill("SIGCONT");
    await until(async () => (await client.keys("ails:replies:*")).length > 0);

    expect((await runCli(["bench", "--resume", out])).code).toBe(0);
    expect(
      journalOf(out)
        .map((run) => run.seed)
        .sort(),
    ).toEqual([1, 2, 3]);
    worker.child.kill("SIGTERM");
    expect((await worker.done).stderr.match(/seed \d/g)).toEqual(["seed 1", "seed 2", "seed 3"]);
  });

  test("refuses a worker of another version, and says that none is left", async () => {
    const other = temporaryFolder();
    cpSync(join(root, "dist"), join(other, "dist"), { recursive: true });
    for (const name of ["node_modules", "build"]) symlinkSync(join(root, name), join(other, name), "junction");
    writeFileSync(join(other, "package.json"), JSON.stringify({ ...manifest, version: "99.0.0" }));
    const { url } = await startRedis();
    const worker = await startWorker(url, (args, options) =>
      startNode([join(other, "dist/cli/main.js"), ...args], options),
    );
    const cwd = temporaryFolder();
    const { code, stderr } = await runCli([...SMALL, "--redis", url], { cwd });
    expect(code).toBe(1);
    expect(stderr).toMatch(/is refused: it runs ails-ahd 99.0.0[\s\S]*No worker .*ails worker --redis/);
    await worker.waitFor(/Refused by/);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test("names a wrong password without showing it", async () => {
    const { url } = await startRedis({ password: PASSWORD });
    const { code, stderr } = await runCli(["worker", "--redis", url.replace("open", "shut")]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("WRONGPASS")]);
    expect(stderr).not.toContain("sesame");
  });
});
