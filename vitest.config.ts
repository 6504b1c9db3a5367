import { defineConfig } from "vitest/config";

// The limits only catch hangs: tests must pass on a heavily loaded machine.
const TIMEOUT_MILLISECONDS = 180_000;

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/global-setup.ts",
    // The default keeps a core idle, and many tests only wait for a child process.
    maxWorkers: "100%",
    testTimeout: TIMEOUT_MILLISECONDS,
    hookTimeout: TIMEOUT_MILLISECONDS,
    // isolated-vm needs this on Node 20 and later.
    execArgv: ["--no-node-snapshot"],
  },
});
