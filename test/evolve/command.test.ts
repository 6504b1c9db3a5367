import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, it } from "vitest";
import { until } from "../support/campaign.ts";
import { type RunningCli, runCli, startCli } from "../support/cli.ts";
import { describeWithRedis, startRedis, startWorker } from "../support/redis.ts";
import { journal, nearest, smallRunArguments, startModel } from "./support.ts";

const count = (out: string, type: string) => (existsSync(join(out, "journal.jsonl")) ? journal(out, type).length : 0);

async function kill(cli: RunningCli) {
  cli.child.kill("SIGKILL");
  expect((await cli.done).signal).toBe("SIGKILL");
}

/** All that a run did, without its timings and the order in which things finished. */
function story(out: string) {
  const entries = journal(out).map(({ at: _at, cpuSeconds: _cpu, microsecondsPerCall: _call, ...entry }) => entry);
  return entries.map((entry) => JSON.stringify(entry)).sort();
}

it("ends with a verdict, a report and a command that works, and says that no model was used", async () => {
  const { out, args } = smallRunArguments();
  const { code, stdout } = await runCli(args);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^On 1 held-out instance .*95% interval/);
  expect(stdout).toMatch(/No language model was used.*--model.*--exchange/);
  expect(existsSync(join(out, "report.html"))).toBe(true);
  const solve = /ails (solve .*)/.exec(stdout)![1].split(" ");
  expect(await runCli([...solve, "--iterations", "50"])).toMatchObject({ code: 0 });

  expect(await runCli(args)).toMatchObject({ code: 2, stderr: expect.stringContaining("--resume") });
  const before = story(out);
  expect((await runCli(["evolve", "--resume", out])).stdout.split("\n")[0]).toBe(stdout.split("\n")[0]);
  expect(story(out)).toEqual(before);
});

it("leaves best.ts and exits with 130 at Ctrl-C", async () => {
  const { out, args } = smallRunArguments({ children: 10_000 });
  const cli = startCli(args);
  await until(() => count(out, "child") > 0);
  cli.child.kill("SIGINT");
  expect(await cli.done).toMatchObject({ code: 130, stdout: expect.stringContaining(`--resume ${out}`) });
  expect(readFileSync(join(out, "best.ts"), "utf8")).toContain("export default");
});

describe("after kill -9", () => {
  it("ends exactly as an uninterrupted run, whatever --jobs is", async () => {
    const settings = { children: 12, verdictSeeds: 25, finalists: 2 };
    const whole = smallRunArguments(settings);
    const expected = JSON.parse((await runCli([...whole.args, "--jobs", "1", "--json"])).stdout);

    const { out, args } = smallRunArguments(settings);
    const moments = [
      () => count(out, "run") >= 2,
      () => count(out, "reply") >= 2,
      () => count(out, "child") >= 3,
      () => count(out, "child") >= 7,
      () => journal(out, "run").some(({ name }) => name === "default"),
    ];
    for (const [index, moment] of moments.entries()) {
      const cli = startCli([...(index === 0 ? args : ["evolve", "--resume", out]), "--jobs", `${1 + (index % 3)}`]);
      await until(moment);
      await kill(cli);
      expect(readFileSync(join(out, "best.ts"), "utf8")).toContain("export default");
    }
    const resumed = JSON.parse((await runCli(["evolve", "--resume", out, "--jobs", "3", "--json"])).stdout);
    expect(story(out)).toEqual(story(whole.out));
    expect(resumed).toMatchObject({ counts: expected.counts, verdict: expected.verdict });
    expect(resumed.best.source).toBe(expected.best.source);
  });

  it("repeats no request that was answered, and counts each once", async () => {
    let allowance = 0;
    let answered = 0;
    const { options } = await startModel(({ kind, index }, answer) => {
      // The others stay open until the kill.
      if (answered >= allowance) return;
      answered++;
      answer.say(kind === "vote" ? "VERDICT: YES" : nearest(index + 2));
    });
    const { out, args } = smallRunArguments({ ...options, children: 6, votes: 1, iterations: undefined, time: "20ms" });
    for (const replies of [2, 5, 9]) {
      allowance = replies;
      const cli = startCli(replies === 2 ? args : ["evolve", "--resume", out]);
      await until(() => count(out, "reply") === replies);
      await kill(cli);
    }
    allowance = Infinity;
    const { counts, cost } = JSON.parse((await runCli(["evolve", "--resume", out, "--json"])).stdout);
    expect([answered, cost.requests, cost.tokens, counts.children]).toEqual([12, 12, 12 * 110, 6]);
    const runs = journal(out, "run").map(({ name, instance, round }) => `${name} ${instance} ${round}`);
    expect(new Set(runs).size).toBe(runs.length);
  });
});

it("keeps the API key out of the run's files, its output and its children's environments", async () => {
  const key = "sk-test-0123456789abcdef";
  const environments: string[] = [];
  const { requests, options } = await startModel(({ index }, answer) => {
    if (process.platform === "linux") {
      const children =
        readFileSync(`/proc/${cli.child.pid}/task/${cli.child.pid}/children`, "utf8").match(/\d+/g) ?? [];
      for (const pid of children) environments.push(readFileSync(`/proc/${pid}/environ`, "utf8"));
    }
    if (index === 0) answer.fail(500, { message: `Failed for ${key}` }, { "retry-after": "0" });
    else answer.say(nearest(index + 2, `I was called with ${key}.`));
  });
  const { out, args } = smallRunArguments({ ...options, children: 6 });
  const cli = startCli(args, { env: { OPENAI_API_KEY: key } });
  const { code, stdout, stderr } = await cli.done;
  expect([code, requests[0].authorization]).toEqual([0, `Bearer ${key}`]);
  if (process.platform === "linux") expect(environments.length).toBeGreaterThan(0);
  const files = readdirSync(out).map((file) => readFileSync(join(out, file), "utf8"));
  expect([...files, stdout, stderr, ...environments].filter((text) => text.includes(key))).toHaveLength(0);
  expect(stderr).toContain("Failed for [API key]");
});

describeWithRedis("with Redis", () => {
  it("ends as a local run does, and puts no API key in a job", async () => {
    const key = "sk-test-0123456789abcdef";
    const { url } = await startRedis();
    await startWorker(url);
    const client = new Redis(url);
    const monitor = await client.monitor();
    let traffic = "";
    monitor.on("monitor", (_time, words) => {
      traffic += words.join(" ");
    });
    const [local, queued] = [smallRunArguments(), smallRunArguments()];
    await runCli(local.args);
    const { code } = await runCli([...queued.args, "--offline", "--redis", url], { env: { OPENAI_API_KEY: key } });
    for (const connection of [monitor, client]) connection.disconnect();
    expect(code).toBe(0);
    expect(story(queued.out)).toEqual(story(local.out));
    expect([traffic.includes("export default"), traffic.includes(key)]).toEqual([true, false]);
  });
});
