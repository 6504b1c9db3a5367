import { execFile } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FOLDER = join(ROOT, "build", "engine-tests");
// The first run compiles the whole engine, perhaps beside every other test.
const TIMEOUT_MILLISECONDS = 1_200_000;

test("the engine's own tests pass", { timeout: TIMEOUT_MILLISECONDS }, async ({ signal }) => {
  const run = (command, ...args) =>
    promisify(execFile)(command, args, { signal }).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    });
  await run("cmake", "-S", ROOT, "-B", FOLDER, `-DCMAKE_RUNTIME_OUTPUT_DIRECTORY_RELEASE=${FOLDER}`);
  await run("cmake", "--build", FOLDER, "--config", "Release");
  const { stdout } = await run(join(FOLDER, "engine_tests"));
  expect(stdout).toMatch(/^[1-9]\d* passed, 0 failed\s*$/m);
});
