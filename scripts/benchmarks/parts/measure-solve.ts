import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { SolveResult } from "../../../src/solver/types.ts";

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
const main = fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));

interface Flags {
  threads: number;
  seed: number;
  iterations: number;
}

/** The wall time and peak memory of a whole `ails solve` process. */
export function measureSolve(instance: string, flags: Flags): { seconds: number; megabytes: number } {
  const args = [instance, ...Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]), "--json"];
  const started = performance.now();
  const run = spawnSync(process.execPath, ["--import", PRINT_PEAK, main, "solve", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0 || (JSON.parse(run.stdout) as SolveResult).iterations !== flags.iterations) {
    throw new Error(`ails solve ${args.join(" ")} failed: ${run.stderr}`);
  }
  return { seconds, megabytes: Number(/^peak (\d+)$/m.exec(run.stderr)?.[1]) / 1024 };
}
