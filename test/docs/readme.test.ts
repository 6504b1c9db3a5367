/** Runs the README's examples as they are written, with shorter budgets added at the end. */
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, startNode, temporaryFolder } from "../support/cli.ts";

const read = (path: string) => readFileSync(join(root, path), "utf8");
const { scripts } = JSON.parse(read("package.json"));
const blocks = (language: string) =>
  Array.from(read("README.md").matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs")), ([, code]) => code);

const commands = blocks("sh")
  .flatMap((block) => block.trim().split("\n"))
  .map((line) => line.replace(/\s+#.*/, ""));

const SCRIPTS = {
  solve: { budget: "--iterations 300", output: /checked and feasible/ },
  evolve: {
    budget: "--children 2 --seeds 1 --fresh-seeds 0 --verdict-seeds 2 --iterations 100",
    output: /^On 3 held-out/,
  },
  bench: { budget: "--seeds 1 --iterations 100", output: /Mean gap/ },
};

/** Holds what the examples name. The public instance may not be shipped, so one of ours stands in under its name. */
function workingFolder() {
  const folder = temporaryFolder();
  for (const path of ["heuristics", "docs/examples"]) cpSync(join(root, path), join(folder, path), { recursive: true });
  cpSync(join(root, "instances", "uniform-100.vrp"), join(folder, "public", "Antwerp1.vrp"));
  return folder;
}

test("the README has a command for each use, and for the tests", () => {
  const uses = new Set(commands.map((command) => command.split(" -- ")[0]));
  expect([...uses].sort()).toEqual(["npm run bench", "npm run evolve", "npm run solve", "npm test"]);
});

test.each(commands.filter((command) => command !== "npm test"))("%s", async (command) => {
  const [, , name, , ...args] = command.split(" ");
  const [, script, ...start] = scripts[name].split(" ");
  const { budget, output } = SCRIPTS[name];
  const cwd = workingFolder();
  const words = [join(root, script), ...start, ...args, ...budget.split(" ")];
  const { code, stdout, stderr } = await startNode(words, { cwd, env: { AILS_INSTANCES: join(cwd, "public") } }).done;
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(output);
  for (const [, file] of command.matchAll(/--(?:out|plot) (\S+)/g))
    expect(existsSync(join(cwd, file)), file).toBe(true);
});

test("the README's program solves its problem", async () => {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules", "ails-ahd"), "junction");
  const [program, ...others] = blocks("js");
  expect(others).toEqual([]);
  writeFileSync(join(cwd, "example.mjs"), `${program}console.log(JSON.stringify({ cost, routes }));`);
  const { code, stdout, stderr } = await startNode(["example.mjs"], { cwd }).done;
  expect(code, stderr).toBe(0);
  const { cost, routes } = JSON.parse(stdout);
  // The two orders do not fit one vehicle.
  expect(routes.sort()).toEqual([[1], [2]]);
  expect(cost).toBeCloseTo(2 * (5 + Math.hypot(6, 1)));
});
