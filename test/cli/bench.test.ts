import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { journalOf, outcomesOf, until } from "../support/campaign.ts";
import { root, runCli, startCli, temporaryFolder } from "../support/cli.ts";

const inputs = join(root, "test/fixtures/inputs");
const words = (text: string) => text.split(" ");
const read = (...path: string[]) => readFileSync(join(...path), "utf8");

test("a sweep prints its estimate first, and ends in tables, plans and a page", async () => {
  const cwd = temporaryFolder();
  const args = words(
    "bench uniform-100 --heuristic native --heuristic en --param lambda=2,500 --seeds 2 --iterations 200",
  );
  const { code, stdout, stderr } = await runCli(args, { cwd });
  expect(code).toBe(0);
  expect(stderr).toMatch(/6 runs, \d+ at a time, will take about/);
  const out = join(cwd, /Run folder: (.*)/.exec(stderr)![1]);
  const runs = journalOf(out);
  const rows = parse(read(out, "results.csv"), { columns: true });
  expect(rows.map((row) => row.contender)).toEqual(["native", "en lambda=2", "en lambda=500"]);
  for (const row of rows) {
    const [first, second] = runs.filter((run) => run.contender === row.contender).map((run) => run.cost!);
    expect([Number(row.best), Number(row.mean)]).toEqual([Math.min(first, second), (first + second) / 2]);
    for (const text of [stdout, read(out, "results.md")])
      expect(text).toContain(Number(row.best).toLocaleString("en-US"));
  }
  expect(rows[1].mean).not.toBe(rows[2].mean);
  expect(runs.every((run) => run.trace.at(-1)![2] === run.cost)).toBe(true);
  expect((await runCli(["check", "uniform-100", join(out, "plans/uniform-100.sol")])).code).toBe(0);
  expect(read(out, "plans/uniform-100.sol")).toContain(`Cost ${Math.min(...runs.map((run) => run.cost!))}`);

  const journal = read(out, "journal.jsonl");
  expect(await runCli([...args, "--out", out])).toMatchObject({ code: 2, stderr: expect.stringContaining("--resume") });
  expect(await runCli(["bench", "--resume", out])).toMatchObject({ code: 0, stdout });
  expect(read(out, "journal.jsonl")).toBe(journal);
});

test("every kind of problem reaches its known optimum, with and without a heuristic", async () => {
  const cases = JSON.parse(read(inputs, "cases.json")).filter((each) => each.cost !== undefined);
  for (const flags of [[], ["--capacity", "15"]]) {
    const chosen = cases.filter((each) => String(each.args ?? []) === String(flags));
    const files = chosen.map((each) => join(inputs, each.file));
    const args = [...words("--heuristic native --heuristic seed --seeds 1 --iterations 2000 --json"), ...flags];
    const { code, stdout } = await runCli(["bench", ...files, ...args, "--out", temporaryFolder()]);
    expect(code).toBe(0);
    const { instances, standings } = JSON.parse(stdout);
    expect(instances.map(({ base }) => base)).toEqual(chosen.map(({ cost }) => expect.closeTo(cost, 3)));
    expect(standings.map(({ failed }) => failed)).toEqual([0, 0]);
  }
});

test("after Ctrl-C, kill -9 and a half-written line, --resume repeats nothing", async () => {
  const [cwd, whole] = [temporaryFolder(), temporaryFolder()];
  const out = join(cwd, "run");
  cpSync(join(root, "heuristics/nearest.ts"), join(cwd, "mine.ts"));
  const args = words("bench uniform-100 --heuristic mine.ts --capacity 60 --seeds 10 --iterations 3000 --jobs 1");
  expect((await runCli([...args, "--out", whole], { cwd })).code).toBe(0);

  const first = startCli([...args, "--out", "run"], { cwd });
  await until(() => journalOf(out).length >= 1);
  first.child.kill("SIGINT");
  expect(await first.done).toMatchObject({ code: 130, stderr: expect.stringContaining("--resume run") });
  expect(read(out, "report.html")).toContain("not finished");
  writeFileSync(join(cwd, "mine.ts"), "The folder holds the heuristic as it was.");

  const second = startCli(["bench", "--resume", out]);
  const earlier = journalOf(out).length;
  await until(() => journalOf(out).length > earlier);
  second.child.kill("SIGSTOP");
  const rival = await runCli(["bench", "--resume", out]).finally(() => second.child.kill("SIGKILL"));
  expect(rival).toMatchObject({ code: 2, stderr: expect.stringContaining(`in use by process ${second.child.pid}`) });
  await second.done;
  const kept = journalOf(out);
  expect(kept.length).toBeLessThan(10);
  appendFileSync(join(out, "journal.jsonl"), '{"instance":"uniform-100","conte');

  expect((await runCli(["bench", "--resume", out])).code).toBe(0);
  expect(journalOf(out).slice(0, kept.length)).toEqual(kept);
  expect(outcomesOf(out)).toEqual(outcomesOf(whole));
});

/** A campaign on a copy of an instance, with its journal emptied and its settings changed by `edit`. */
async function unfinished(edit = (_settings) => {}) {
  const cwd = temporaryFolder();
  cpSync(join(inputs, "one-way.vrp"), join(cwd, "a.vrp"));
  await runCli(words("bench a.vrp --seeds 1 --time 1 --iterations 500 --out run"), { cwd });
  const manifest = JSON.parse(read(cwd, "run/run.json"));
  edit(manifest.settings);
  writeFileSync(join(cwd, "run/run.json"), JSON.stringify(manifest));
  writeFileSync(join(cwd, "run/journal.jsonl"), "");
  return cwd;
}

test("a plan better than the best known one is saved and announced", async () => {
  const cwd = await unfinished(({ instances }) => Object.assign(instances[0], { bestKnown: 1000 }));
  const { stdout, stderr } = await runCli(words("bench --resume run"), { cwd });
  expect(stderr).toMatch(/New best plan for a: \d+, checked twice/);
  for (const text of [stdout, read(cwd, "run/report.html")]) expect(text).toMatch(/below the best known 1,000/);
  expect((await runCli(words("check a.vrp run/records/a.sol"), { cwd })).code).toBe(0);
});

test("--resume refuses an instance that has changed", async () => {
  const cwd = await unfinished();
  cpSync(join(inputs, "depot-last.vrp"), join(cwd, "a.vrp"));
  const { code, stderr } = await runCli(words("bench --resume run"), { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining("a.vrp has changed")]);
});

test("a heuristic that fails is a result, and alone it gives exit code 3", async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "bad.ts"), "export default () => {\n  throw new Error('\\x1b[2Jboom');\n};");
  const args = words("bench uniform-100 --heuristic bad.ts --seeds 2 --iterations 50");
  const { code, stdout } = await runCli([...args, "--heuristic", "native", "--out", "both"], { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(/bad failed in 2 of 2 runs.*bad.ts line 2.*boom/);
  expect(stdout).not.toContain("\x1b");
  expect(journalOf(join(cwd, "both"))).toHaveLength(4);
  expect((await runCli([...args, "--out", "alone"], { cwd })).code).toBe(3);
});

test("a dry run gives the time of a long campaign, and writes nothing", async () => {
  const cwd = temporaryFolder();
  const args = words("bench uniform-100 --preset default --preset paper --seeds 36 --time 3n --jobs 36 --dry-run");
  expect((await runCli(args, { cwd })).stdout).toContain("72 runs, 36 at a time, will take about 10 min 06 s");
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([
  ["", /Name a set/],
  ["uniform-100 --resume x", /leave out the instances/],
  ["--resume x --seeds 3", /leave out --seeds/],
  ["--resume x", /x is not a run folder/],
  ["uniform-100 --param lambda=2", /needs --heuristic/],
  ["uniform-100 --heuristic en --param lambda=2,", /a name and a number/],
  ["uniform-100 --reference en", /must be one of "default"/],
  ["uniform-100 --seeds 9999999", /at most/],
  ["uniform-100 --solver ./missing{instance}", /not a program/],
  ["uniform-100 --solver x{instance} --redis redis://127.0.0.1:1", /cannot be used with --redis/],
])("bench %s is refused before a folder is made", async (args, message) => {
  const cwd = temporaryFolder();
  const { code, stderr } = await runCli(words(`bench ${args}`.trim()), { cwd });
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(existsSync(join(cwd, "runs"))).toBe(false);
});

test("report rebuilds a version 1 folder, against any reference", async () => {
  const out = temporaryFolder();
  cpSync(join(root, "test/fixtures/bench-v1"), out, { recursive: true });
  const { code, stdout } = await runCli(["report", out, "--reference", "en", "--target-gap", "50", "--json"]);
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    done: 4,
    total: 4,
    reference: "en",
    standings: [{ reached: 2 }, { reached: 2 }],
  });
  expect(read(out, "report.html")).toContain("Time to a gap of 50%");

  writeFileSync(join(out, "run.json"), read(out, "run.json").replace('"version": 1', '"version": 2'));
  expect(await runCli(["report", out])).toMatchObject({ code: 2, stderr: expect.stringContaining("format version 2") });
});
