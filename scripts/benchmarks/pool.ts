/**
 * How busy the local pool keeps the cores: a whole `ails bench` command of one-second jobs, start-up and report included.
 * usage: node scripts/benchmark.js pool [JOBS_FOR_EACH_CORE], 40 unless given. It takes that many seconds, twice.
 */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BENCH_FORMAT } from "../../src/bench/format.ts";
import { readRunFolder } from "../../src/jobs/run-folder.ts";
import { usableCores } from "../../src/solver/cores.ts";

const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const cores = usableCores();
const jobs = cores * Number(process.argv[2] ?? 40);

for (const heuristic of ["native", "nearest"]) {
  const out = mkdtempSync(join(tmpdir(), "ails-pool-"));
  try {
    const args = [
      "bench",
      "mixed-1000",
      "--heuristic",
      heuristic,
      "--time",
      "1",
      "--seeds",
      String(jobs),
      "--out",
      out,
    ];
    const started = performance.now();
    execFileSync(process.execPath, [main, ...args], { stdio: "pipe" });
    const seconds = (performance.now() - started) / 1000;
    const searched = readRunFolder(out, BENCH_FORMAT).entries.reduce((sum, run) => sum + (run.cpuSeconds ?? 0), 0);
    const busy = ((100 * searched) / (cores * seconds)).toFixed(1);
    console.log(
      `${heuristic}: ${jobs} jobs on ${cores} cores in ${seconds.toFixed(1)} s; searches used ${busy}% of the CPU time`,
    );
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
