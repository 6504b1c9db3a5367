import type { Command } from "commander";
import { interruptSignal } from "./exit.ts";
import { parseCount } from "./flags.ts";
import { printable } from "./terminal.ts";

export function register(program: Command): void {
  program
    .command("worker")
    .description("run the jobs that bench and evolve put on a Redis queue, until stopped")
    .requiredOption("--redis <url>", "the queue, such as redis://:PASSWORD@HOST:6379")
    .option(
      "--jobs <count>",
      "slots, of which a job takes one for each thread (default: one for each core)",
      parseCount,
    )
    .action(run);
}

async function run({ redis, jobs }: { redis: string; jobs?: number }): Promise<void> {
  const { loadAddon } = await import("../solver/addon.ts");
  const { usableCores } = await import("../solver/cores.ts");
  const { Pool } = await import("../jobs/pool.ts");
  const { serveQueue } = await import("../jobs/redis/worker.ts");
  // A machine that cannot search must find that out before it takes a job.
  loadAddon();
  const pool = new Pool(jobs ?? usableCores());
  const onNotice = (message: string): void => void process.stderr.write(`${printable(message)}\n`);
  await serveQueue(pool, { redis, signal: interruptSignal(), onNotice }).finally(() => pool.close());
}
