import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fillTemplate, parseTemplate } from "../../src/bench/command-template.ts";
import { journalOf, until } from "../support/campaign.ts";
import { main, root, runCli, startCli, temporaryFolder } from "../support/cli.ts";

const node = `"${process.execPath}"`;
const oneCustomer = join(root, "test/fixtures/inputs/one-customer.vrp");

test("a template is split once, and a value never becomes more words or another placeholder", () => {
  const contender = parseTemplate(`rival="my solver" --in={instance} 'a "b"' C:\\x $HOME;`);
  expect(contender.name).toBe("rival");
  expect(fillTemplate(contender, { instance: "a {seed} $&", seed: 1 })).toEqual([
    "my solver",
    "--in=a {seed} $&",
    'a "b"',
    "C:\\x",
    "$HOME;",
  ]);
  expect(parseTemplate("/some/solver --x=1 {instance}").name).toBe("solver");
});

test.each([
  ["solve {file}", /no placeholder {file}/],
  ["solve", /needs {instance}/],
  ["solve '{instance}", /quote/],
])("the template %s is refused", (text, message) => {
  expect(() => parseTemplate(text)).toThrow(message);
});

test("ails itself, as an outside solver, ties with its own runs on a file with an awkward name", async () => {
  const cwd = temporaryFolder();
  const file = "my $(stops); 'x'.vrp";
  cpSync(join(root, "instances/uniform-100.vrp"), join(cwd, file));
  const solver = `twin=${node} "${main}" solve {instance} --iterations {iterations} --seed {seed} --out {out}`;
  const args = ["--preset", "default", "--solver", solver, "--seeds", "2", "--iterations", "200", "--out", "run"];
  expect((await runCli(["bench", file, ...args], { cwd })).code).toBe(0);
  const costs = (name: string) =>
    Object.fromEntries(
      journalOf(join(cwd, "run")).flatMap((run) => (run.contender === name ? [[run.seed, run.cost]] : [])),
    );
  expect(costs("twin")).toEqual({ 1: expect.any(Number), 2: expect.any(Number) });
  expect(costs("twin")).toEqual(costs("default"));
});

test("whatever a solver does is a result, with our own cost and our own clock", async () => {
  const cwd = temporaryFolder();
  const scripts = {
    boaster: "setTimeout(() => console.log('Route #1: 1\\nCost 1'), 400)",
    cheat: "console.log('Route #1: 1\\nRoute #2: 1')",
    crasher: "console.error('no licence for', process.argv[3]); process.exit(7)",
    babbler: "console.log('hello')",
    mute: "",
  };
  const solvers = Object.entries(scripts).flatMap(([name, script]) => {
    writeFileSync(join(cwd, `${name}.js`), script);
    return ["--solver", `${name}=${node} ${name}.js {instance} {seconds}${name === "mute" ? " {out}" : ""}`];
  });
  const { stdout } = await runCli(
    ["bench", oneCustomer, ...solvers, "--seeds", "1", "--time", "0.05n", "--out", "run"],
    { cwd },
  );
  const runs = Object.fromEntries(journalOf(join(cwd, "run")).map((run) => [run.contender, run]));
  expect(runs.boaster.cost).toBe(100);
  expect(runs.boaster.seconds).toBeGreaterThan(0.39);
  expect(stdout).toContain("boaster passed its time limit");
  expect(runs.cheat.failure).toMatch(/failed the check: Repeated/);
  expect(runs.crasher.failure).toBe("it ended with exit code 7: no licence for 0.1");
  expect(runs.babbler.failure).toMatch(/plan/);
  expect(runs.mute.failure).toBe("it wrote no plan");
});

test("Ctrl-C ends a solver and what it started, and records no run", async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "wrapper.cjs"), "require('node:child_process').spawnSync(process.execPath, ['inner.cjs'])");
  writeFileSync(
    join(cwd, "inner.cjs"),
    "require('node:fs').writeFileSync('pid', String(process.pid)); setTimeout(() => {}, 2e5)",
  );
  const campaign = startCli(
    ["bench", oneCustomer, "--solver", `${node} wrapper.cjs {instance}`, "--seeds", "1", "--out", "run"],
    { cwd },
  );
  const pid = Number(await until(() => existsSync(join(cwd, "pid")) && readFileSync(join(cwd, "pid"), "utf8")));
  campaign.child.kill("SIGINT");
  expect((await campaign.done).code).toBe(130);
  expect(journalOf(join(cwd, "run"))).toEqual([]);
  // In a container with no init process, nobody collects an orphan that has ended.
  const isZombie = () => existsSync(`/proc/${pid}`) && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  await until(() => {
    try {
      return process.kill(pid, 0) && isZombie();
    } catch {
      return true;
    }
  });
});
