// Uses an installed package in every way that it offers. With --lean, isolated-vm is not installed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { solve } from "ails-ahd";

// Each pair lies on a ray from the depot and fills a vehicle, so the best plan drives 10 out and 10 back, twice.
const OPTIMUM = 40;
const problem = {
  coordinates: [
    [0, 0],
    [3, 4],
    [6, 8],
    [-3, 4],
    [-6, 8],
  ],
  demands: [0, 5, 5, 5, 5],
  capacity: 10,
};
writeFileSync("problem.json", JSON.stringify(problem));

/** @param {string} flags */
function solveByCommand(flags) {
  // Through a shell, since npx is a batch file on Windows.
  return spawnSync(`npx --no ails solve --iterations 50 --json ${flags}`, { shell: true, encoding: "utf8" });
}

/** @param {string} flags */
function resultOf(flags) {
  const { status, stdout, stderr } = solveByCommand(flags);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

assert.equal((await solve(problem, { iterations: 50 })).cost, OPTIMUM);
if (process.features.require_module) assert.equal(createRequire(import.meta.url)("ails-ahd").solve, solve);
assert.equal(resultOf("problem.json").cost, OPTIMUM);
// With no argument it solves a bundled instance.
assert.ok(resultOf("").routes.length > 1);

if (process.argv.includes("--lean")) {
  const { status, stderr } = solveByCommand("problem.json --heuristic en");
  assert.notEqual(status, 0);
  assert.match(stderr, /isolated-vm/);
} else {
  const { cost, iterations } = resultOf("problem.json --heuristic en");
  assert.deepEqual({ cost, iterations }, { cost: OPTIMUM, iterations: 50 });
}
console.log("The installed package works.");
