#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { AilsError } from "../problem/error.ts";
import { register as registerBench } from "./bench.ts";
import { register as registerCheck } from "./check.ts";
import { register as registerEvolve } from "./evolve.ts";
import { EXIT, exitCodeOf } from "./exit.ts";
import { register as registerFetch } from "./fetch.ts";
import { register as registerGenerate } from "./generate.ts";
import { register as registerHeuristics } from "./heuristics.ts";
import { register as registerReport } from "./report.ts";
import { register as registerSolve } from "./solve.ts";
import { guardStreams } from "./streams.ts";
import { printable } from "./terminal.ts";
import { register as registerWorker } from "./worker.ts";

const COMMANDS: ((program: Command) => void)[] = [
  registerSolve,
  registerCheck,
  registerHeuristics,
  registerEvolve,
  registerBench,
  registerWorker,
  registerReport,
  registerFetch,
  registerGenerate,
];

function createProgram(): Command {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  const { version, description } = JSON.parse(manifest) as { version: string; description: string };
  // Commands inherit these settings when they are added, so the settings come first.
  const program = new Command("ails").description(description).version(version).exitOverride();
  for (const register of COMMANDS) register(program);
  return program;
}

/** Prints the error and gives the exit code. Only a fault of ours shows a stack. */
function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const unexpected = error instanceof Error ? error.stack : String(error);
  process.stderr.write(`error: ${printable(error instanceof AilsError ? error.message : `${unexpected}`)}\n`);
  return exitCodeOf(error);
}

guardStreams();
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
