import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensure } from "./lock.js";
import { root, run, SetupError, say, succeeds } from "./system.js";

/** Installs the dependencies if one is missing, or a pinned tool is at another version. Compiles nothing. */
export async function ensureDependencies() {
  await ensure("dependencies", hasDependencies, () => {
    say("installing dependencies");
    if (!npm(["install", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"])) {
      throw new SetupError("npm install failed: see its messages above.");
    }
  });
}

/** Compiles isolated-vm if this Node cannot load it. That takes minutes, so it waits until heuristics are wanted. */
export async function ensureSandbox() {
  const folder = join(root, "node_modules", "isolated-vm");
  // It is optional. Where it was left out, the command that needs it says so.
  if (!existsSync(folder)) return;
  const stamp = join(folder, `.loads-on-abi-${process.versions.modules}`);
  const loads = () => succeeds(process.execPath, ["--no-node-snapshot", "-e", "require('isolated-vm')"]);
  await ensure(
    "sandbox",
    () => existsSync(stamp),
    () => {
      if (!loads()) {
        say("compiling isolated-vm, which runs heuristics (a few minutes, once)");
        npm(["rebuild", "isolated-vm"]);
      }
      if (loads()) writeFileSync(stamp, "");
      else say("isolated-vm did not build, so heuristic files cannot run. It needs Python 3, make and a C++ compiler.");
    },
  );
}

/** @returns {boolean} */
function hasDependencies() {
  const { dependencies, devDependencies } = readManifest(root);
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, range]) => {
    const folder = join(root, "node_modules", name);
    if (!existsSync(join(folder, "package.json"))) return false;
    return !/^\d+\.\d+\.\d+$/.test(range) || readManifest(folder).version === range;
  });
}

/**
 * @param {string} folder
 * @returns {{ version: string, dependencies?: Record<string, string>, devDependencies?: Record<string, string> }}
 */
function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/**
 * @param {string[]} args
 * @returns {boolean}
 */
function npm(args) {
  // On Windows npm is a batch file, which only the command interpreter can start.
  return process.platform === "win32" ? run("cmd.exe", ["/c", "npm", ...args]) : run("npm", args);
}
