// The set-up scripts run before anything is installed, so they import only Node's own modules at the top level.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** An installed package has no source folder. */
export const isCheckout = existsSync(join(root, "src"));

/** A failure that the user can mend. It is printed without a stack. */
export class SetupError extends Error {}

/**
 * Set-up speaks on stderr alone, since stdout belongs to the command's result.
 * @param {string} message
 */
export function say(message) {
  process.stderr.write(`ails: ${message}\n`);
}

/**
 * Runs a script's set-up, and ends the process with the message if it fails.
 * @param {() => void | Promise<void>} steps
 */
export async function setUp(steps) {
  try {
    if (Number.parseInt(process.versions.node, 10) < 20) {
      throw new SetupError(`Node 20 or later is needed, and this is ${process.version}.`);
    }
    await steps();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
    process.exit(1);
  }
}

/**
 * Runs a program in the package's folder, with all of its output on stderr.
 * @param {string} program
 * @param {string[]} args
 * @returns {boolean} whether it succeeded
 */
export function run(program, args) {
  return spawnSync(program, args, { cwd: root, stdio: ["ignore", 2, 2] }).status === 0;
}

/**
 * Like `run`, but silent.
 * @param {string} program
 * @param {string[]} args
 * @returns {boolean}
 */
export function succeeds(program, args) {
  return spawnSync(program, args, { cwd: root, stdio: "ignore" }).status === 0;
}

/**
 * Every file below a folder, or none if there is no such folder. Hidden files are editors' leftovers, or half-written.
 * @param {string} folder
 * @returns {string[]}
 */
export function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith("."))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)]));
}
