/** What happens when stdout or stderr cannot be written. The command goes on, since it may still have files to write. */
import { EXIT } from "./exit.ts";

/** A reader such as `head` may close the pipe early, and has then had all that it wanted. */
const isLoss = (error: NodeJS.ErrnoException | null | undefined): boolean => !!error && error.code !== "EPIPE";

/** A result that is lost, as on a full disk, is reported once and turns success into failure. Lost progress is neither. */
export function guardStreams(): void {
  let hasFailed = false;
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error) => {
    if (hasFailed || !isLoss(error)) return;
    hasFailed = true;
    process.stderr.write(`error: Cannot write to stdout: ${error.message}\n`);
  });
  process.on("exit", (code) => {
    if (hasFailed && code === EXIT.done) process.exitCode = EXIT.failure;
  });
}

/** Writes a line to stdout, and resolves to false if any of it was lost. */
export async function printLine(text: string): Promise<boolean> {
  const write = (part: string): Promise<boolean> =>
    new Promise((resolve) => process.stdout.write(part, (error) => resolve(!isLoss(error))));
  // Node cuts a write to a file short in silence when the disk fills up. Only the next write fails.
  return (await write(text)) && write("\n");
}
