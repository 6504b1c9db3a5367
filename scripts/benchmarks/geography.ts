/**
 * How the search fares on what real deliveries bring: far villages, other kinds of distance, late orders and towns.
 * It runs through the library, on one thread. The part `rates` reads Leuven1 and X-n801-k40.
 * usage: node scripts/benchmark.js geography [PART…] [--seed FIRST] [--scale FACTOR] [--checkout FOLDER]
 */
import { Argument } from "commander";
import { parsePositive, parseWhole } from "../../src/cli/flags.ts";
import { benchmarkCommand, runCommand } from "./parts/arguments.ts";
import { solveOf } from "./parts/checkout.ts";
import { clustered } from "./parts/geography/clustered.ts";
import type { Part } from "./parts/geography/part.ts";
import { rates } from "./parts/geography/rates.ts";
import { villages } from "./parts/geography/villages.ts";
import { warm } from "./parts/geography/warm.ts";

interface Flags {
  seed: number;
  scale: number;
  checkout?: string;
}

const PARTS: Record<string, Part> = { villages, rates, warm, clustered };

async function run(names: string[], { seed, scale, checkout }: Flags): Promise<void> {
  const solve = await solveOf(checkout);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
    console.log(name);
    console.table(await PARTS[name]({ solve, scale, seed }));
  }
}

await runCommand(
  benchmarkCommand("geography")
    .addArgument(new Argument("[parts...]", "all unless given").choices(Object.keys(PARTS)))
    .option("--seed <number>", "the first seed of the draws", parseWhole, 1)
    .option("--scale <factor>", "multiplies every budget", parsePositive, 1)
    .action(run),
);
