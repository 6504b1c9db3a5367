// Runs a development tool, installing it first if need be: node scripts/tool.js vitest|biome|tsc [ARGS]
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ensureDependencies } from "./setup/dependencies.js";
import { root, setUp } from "./setup/system.js";

/** @type {Record<string, string>} */
const PROGRAMS = { biome: "@biomejs/biome/bin/biome", tsc: "typescript/bin/tsc", vitest: "vitest/vitest.mjs" };

const [tool, ...args] = process.argv.slice(2);
await setUp(ensureDependencies);
const program = join(root, "node_modules", PROGRAMS[tool]);
process.exitCode = spawnSync(process.execPath, [program, ...args], { cwd: root, stdio: "inherit" }).status ?? 1;
