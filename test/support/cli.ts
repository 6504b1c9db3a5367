import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const main = join(root, "dist", "cli", "main.js");

export interface CliOptions {
  cwd?: string;
  /** Added to the tests' environment. `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
}

export interface CliResult {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

export interface RunningCli {
  child: ChildProcessWithoutNullStreams;
  done: Promise<CliResult>;
  /** Resolves once stdout or stderr has matched, and rejects if the command ends first. */
  waitFor(pattern: RegExp): Promise<RegExpMatchArray>;
}

/** Starts `node ARGS`. */
export function startNode(args: string[], { cwd = root, env }: CliOptions = {}): RunningCli {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  const done = new Promise<CliResult>((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, ...output }));
  });
  const waitFor = (pattern: RegExp) =>
    new Promise<RegExpMatchArray>((resolve, reject) => {
      const look = () => {
        const match = output.stdout.match(pattern) ?? output.stderr.match(pattern);
        if (match) resolve(match);
      };
      look();
      child.stdout.on("data", look);
      child.stderr.on("data", look);
      done.then(() => reject(new Error(`The command ended without ${pattern}:\n${output.stderr}`)), reject);
    });
  return { child, done, waitFor };
}

/** Starts the real `ails` command, for a test that signals it or watches it. */
export function startCli(args: string[], options?: CliOptions): RunningCli {
  return startNode([main, ...args], options);
}

/** Runs the real `ails` command to its end. A failure is a result, not a rejection. */
export function runCli(args: string[], options?: CliOptions): Promise<CliResult> {
  return startCli(args, options).done;
}

/** An empty folder that is removed when the current test ends. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "ails-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}
