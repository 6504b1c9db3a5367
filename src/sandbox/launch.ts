import { type ChildProcess, spawn } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { fileURLToPath } from "node:url";

const PACKAGE_ROOT = realpathSync(fileURLToPath(new URL("../..", import.meta.url)));

/** The child always runs compiled code, also when tests run this file from source. */
const CHILD_MAIN = join(PACKAGE_ROOT, "dist", "sandbox", "child", "main.js");

/** Starts Node on a script with an empty environment, a message channel, and as few permissions as it can work with. */
export function launchChild(script: string = CHILD_MAIN): ChildProcess {
  const flags = ["--no-node-snapshot", "--no-warnings", ...permissionFlags()];
  return spawn(process.execPath, [...flags, script, String(process.pid)], {
    env: {},
    cwd: parse(PACKAGE_ROOT).root,
    stdio: ["ignore", "ignore", "pipe", "ipc"],
    serialization: "advanced",
    // Its own process group keeps a terminal's Ctrl-C away from it. On Windows this would let it outlive its parent.
    detached: process.platform !== "win32",
    windowsHide: true,
  });
}

/** No writing, no new processes, and no reading but code. Before Node 20.12 the model does not work with addons. */
function permissionFlags(): string[] {
  const known = process.allowedNodeEnvironmentFlags;
  if (!known.has("--allow-addons")) return [];
  return [
    known.has("--permission") ? "--permission" : "--experimental-permission",
    "--allow-addons",
    "--allow-worker",
    ...readablePaths().map((path) => `--allow-fs-read=${path}`),
  ];
}

/** Not the package's whole folder: in a checkout, that holds the user's own files. */
function readablePaths(): string[] {
  // Only one of the addon's two folders may exist, and even looking for the other needs permission.
  const own = ["dist", "build", "prebuilds"].map((name) => join(PACKAGE_ROOT, name));
  const dependencies: string[] = [];
  for (let folder = PACKAGE_ROOT; ; folder = dirname(folder)) {
    const modules = join(folder, "node_modules");
    if (existsSync(modules)) dependencies.push(modules);
    // A package manager may link these from a store elsewhere, where their own dependencies lie beside them.
    for (const name of ["isolated-vm", "sucrase"]) {
      if (existsSync(join(modules, name))) dependencies.push(outermostModules(realpathSync(join(modules, name))));
    }
    if (folder === dirname(folder)) break;
  }
  const folders = [...own, ...dependencies].flatMap((path) => (existsSync(path) ? [path, realpathSync(path)] : [path]));
  // From version 6, isolated-vm looks for this file to choose among its binaries.
  const systemFiles = process.platform === "linux" ? ["/etc/alpine-release"] : [];
  return [...systemFiles, join(PACKAGE_ROOT, "package.json"), ...new Set(folders.map((folder) => join(folder, "*")))];
}

function outermostModules(path: string): string {
  return /^.*?[\\/]node_modules(?=[\\/])/.exec(path)?.[0] ?? path;
}
