// npm's `prepare` step, before packing and on an install from git: the JavaScript and its types, in dist/.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root, run, SetupError, setUp } from "./setup/system.js";
import { refresh } from "./setup/transpile.js";

await setUp(() => {
  if (!refresh("src", "dist")) throw new SetupError("the source has syntax errors.");
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  // It is absent only after `npm install --omit=dev`: packing installs it first.
  if (existsSync(tsc) && !run(process.execPath, [tsc, "-p", "tsconfig.build.json"])) {
    throw new SetupError("the source has type errors.");
  }
});
