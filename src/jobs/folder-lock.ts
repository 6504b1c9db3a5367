import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { AilsError } from "../problem/error.ts";

const PREFIX = ".lock-";
const TOUCH_MILLISECONDS = 5_000;
/** A process on another machine cannot be asked whether it lives, so its claim lapses when it stops touching it. */
const LAPSE_MILLISECONDS = 30_000;

interface Claim {
  host: string;
  pid: number;
  birth: string | undefined;
}

/** Tells a process from a later one with the same id, where the system says. Undefined for one that has ended. */
function birthOf(pid: number): string | undefined {
  if (process.platform === "linux") {
    try {
      const status = readFileSync(`/proc/${pid}/stat`, "utf8");
      const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
      return fields[0] === "Z" ? undefined : fields[19];
    } catch {
      return undefined;
    }
  }
  try {
    process.kill(pid, 0);
    return "";
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM" ? "" : undefined;
  }
}

function livingClaim(path: string): Claim | undefined {
  try {
    const claim = JSON.parse(readFileSync(path, "utf8")) as Claim;
    const recent = Date.now() - statSync(path).mtimeMs < LAPSE_MILLISECONDS;
    const lives = claim.host === hostname() ? birthOf(claim.pid) === claim.birth : recent;
    return lives ? claim : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Keeps a folder to one process, and returns the function that lets it go. A killed holder needs no cleaning up.
 * Each process makes its own claim before it looks for others, so two can both lose but never both win.
 */
export function lockFolder(folder: string): () => void {
  const name = `${PREFIX}${randomUUID()}`;
  const path = join(folder, name);
  const claim: Claim = { host: hostname(), pid: process.pid, birth: birthOf(process.pid) };
  const draft = join(folder, `.draft${name}`);
  writeFileSync(draft, JSON.stringify(claim));
  renameSync(draft, path);

  for (const other of readdirSync(folder).filter((file) => file.startsWith(PREFIX) && file !== name)) {
    const holder = livingClaim(join(folder, other));
    rmSync(holder ? path : join(folder, other), { force: true });
    if (!holder) continue;
    const lapse = holder.host === claim.host ? "" : ` Its claim lapses ${LAPSE_MILLISECONDS / 1000} s after it ends.`;
    const message = `${folder} is in use by process ${holder.pid} on ${holder.host}. Stop it, or wait for it.${lapse}`;
    throw new AilsError("BAD_INPUT", message, { file: folder });
  }

  const timer = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // A folder that has gone is reported by the next write that matters.
    }
  }, TOUCH_MILLISECONDS).unref();
  return () => {
    clearInterval(timer);
    rmSync(path, { force: true });
  };
}

export function isLockFile(name: string): boolean {
  return name.includes(PREFIX);
}
