import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root, say } from "./system.js";

const POLL_MILLISECONDS = 200;
/** A lock is empty for an instant after it is made. One that stays empty lost its owner in that instant. */
const EMPTY_LOCK_MILLISECONDS = 10_000;

/**
 * Runs a step unless it is done, in one process at a time.
 * @param {string} name
 * @param {() => boolean} isDone
 * @param {() => void} step
 */
export async function ensure(name, isDone, step) {
  if (isDone()) return;
  mkdirSync(join(root, "build"), { recursive: true });
  const lock = join(root, "build", `${name}.lock`);
  for (let attempt = 0; !acquire(lock); attempt++) {
    if (attempt === 1) say(`waiting for another process, which holds ${lock}`);
    await sleep(POLL_MILLISECONDS);
  }
  try {
    if (!isDone()) step();
  } finally {
    rmSync(lock, { force: true });
  }
}

/**
 * @param {string} lock
 * @returns {boolean}
 */
function acquire(lock) {
  try {
    writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    return false;
  }
}

/**
 * @param {string} lock
 * @returns {boolean}
 */
function isAbandoned(lock) {
  try {
    const owner = Number(readFileSync(lock, "utf8"));
    if (!owner) return Date.now() - statSync(lock).mtimeMs > EMPTY_LOCK_MILLISECONDS;
    process.kill(owner, 0);
    // Containers hand out the same process id again and again.
    return owner === process.pid;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

/**
 * @param {unknown} error
 * @returns {string | undefined}
 */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}
