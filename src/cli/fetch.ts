import type { Command } from "commander";
import { formatCount } from "../report/format.ts";
import { announceDownload } from "./problem-flags.ts";
import { printable } from "./terminal.ts";

const PARALLEL_DOWNLOADS = 4;

export function register(program: Command): void {
  program
    .command("fetch")
    .description("download public instances into the cache, and print their paths")
    .argument("[sets...]", 'sets such as X, AGS or training, instance names, or globs such as "X-n1*"')
    .option("--list", "download nothing: list the sets, or the members of those given")
    .action(async (specs: string[], { list }: { list?: boolean }, command: Command) => {
      if (specs.length === 0 && !list) command.error("error: name a set or an instance. --list shows them.");
      const { resolveInstances, sets } = await import("../catalog/sets.ts");
      if (specs.length === 0) {
        for (const [name, members] of sets()) {
          print(
            `${name.padEnd(10)}${formatCount(members.length, "instance").padEnd(15)}${members[0]} to ${members.at(-1)}`,
          );
        }
        return;
      }
      const names = await resolveInstances(specs);
      if (list) print(names.join("\n"));
      else await fetchAll(names);
    });
}

function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Stops at the first failure. What has arrived stays in the cache. */
async function fetchAll(names: string[]): Promise<void> {
  const { locate } = await import("../catalog/locate.ts");
  const { default: pLimit } = await import("p-limit");
  const limit = pLimit(PARALLEL_DOWNLOADS);
  try {
    await limit.map(names, async (name) => print(await locate(name, announceDownload)));
  } finally {
    limit.clearQueue();
  }
}
