import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { join, sep } from "node:path";
import { ensure } from "./lock.js";
import { filesUnder, root, run, SetupError, say } from "./system.js";
import { requireToolchain } from "./toolchain.js";

export const builtAddon = join(root, "build", "Release", "ails.node");
export const prebuiltAddon = join(root, "prebuilds", `${process.platform}-${process.arch}`, "ails.node");

/** Builds the addon unless it was built from the sources as they are now. */
export async function ensureAddon() {
  if (!existsSync(join(root, "CMakeLists.txt"))) return;
  const stamp = join(root, "build", "addon.stamp");
  await ensure(
    "addon",
    () => existsSync(builtAddon) && existsSync(stamp) && readFileSync(stamp, "utf8") === describeSources(),
    () => {
      // Taken first, so that an edit during the build leaves the addon stale.
      const sources = describeSources();
      buildAddon();
      writeFileSync(stamp, sources);
    },
  );
}

export function buildAddon() {
  requireToolchain();
  say("building the solver's addon");
  if (!configure()) {
    // CMake refuses a cache that was made in another folder, or for another generator.
    rmSync(join(root, "build", "CMakeCache.txt"), { force: true });
    if (!configure()) throw new SetupError("CMake could not configure the addon: see its messages above.");
  }
  if (!cmakeJs(["build", "--parallel", String(availableParallelism())])) {
    throw new SetupError("the addon did not compile: see the messages above. It needs a C++20 compiler.");
  }
}

/** @returns {boolean} */
function configure() {
  return cmakeJs(["configure"]);
}

/**
 * @param {string[]} args
 * @returns {boolean}
 */
function cmakeJs(args) {
  const program = createRequire(import.meta.url).resolve("cmake-js/bin/cmake-js");
  return run(process.execPath, [program, ...args, "--log-level", "error"]);
}

/** @returns {string} */
function describeSources() {
  const tests = join(root, "native", "test") + sep;
  return [join(root, "CMakeLists.txt"), ...filesUnder(join(root, "native"))]
    .filter((file) => !file.startsWith(tests))
    .map((file) => `${file.slice(root.length)} ${statSync(file, { throwIfNoEntry: false })?.mtimeMs}`)
    .join("\n");
}
