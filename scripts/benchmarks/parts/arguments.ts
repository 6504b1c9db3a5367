import { Command } from "commander";
import { AilsError } from "../../../src/problem/error.ts";

/** The command line of a benchmark that can solve with another checkout's build. */
export function benchmarkCommand(name: string): Command {
  return new Command(`node scripts/benchmark.js ${name}`).option(
    "--checkout <folder>",
    "solve with the build of another checkout",
  );
}

/** Runs the command's action, and reports bad input in a line instead of a stack trace. */
export async function runCommand(command: Command): Promise<void> {
  try {
    await command.parseAsync();
  } catch (error) {
    if (!(error instanceof AilsError)) throw error;
    command.error(`error: ${error.message}`);
  }
}

/** The benchmark's argument at an index from 0, as a whole number above 0. */
export function countArgument(index: number, otherwise: number): number {
  const text = process.argv[2 + index];
  if (text === undefined) return otherwise;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  console.error(`Argument ${index + 1} must be a whole number above 0, not "${text}".`);
  process.exit(2);
}
