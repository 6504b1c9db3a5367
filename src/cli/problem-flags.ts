/** The flags that say how an instance is read, shared by every command that reads one. */
import { type Command, Option } from "commander";
import type { Columns, ReadOptions } from "../formats/options.ts";
import { METRICS, ROUNDINGS } from "../problem/problem.ts";
import { parseCount, parseNonNegative, parsePositive, repeatable } from "./flags.ts";
import { printable } from "./terminal.ts";

const COLUMN_ROLES = ["id", "x", "y", "latitude", "longitude", "demand"] as const;

export type ProblemFlags = Omit<ReadOptions, "columns" | "ignoreColumns"> & {
  [Role in keyof Columns as `${Role}Column`]?: string;
} & { ignoreColumn?: string[] };

export function addProblemFlags(command: Command): Command {
  const problem = [
    new Option("--capacity <amount>", "what a vehicle carries").argParser(parsePositive),
    new Option("--vehicles <count>", "the most routes that a plan may have").argParser(parseCount),
    new Option("--max-distance <length>", "limit on a route's length plus service time").argParser(parsePositive),
    new Option("--service-time <length>", "added for each stop toward --max-distance").argParser(parseNonNegative),
    new Option("--open-routes", "routes end at their last stop"),
    new Option("--round <mode>", "how each distance is rounded").choices(ROUNDINGS),
    new Option("--metric <name>", "how coordinates give distances").choices(METRICS),
    new Option("--depot <id>", "the depot's id, name or node number"),
  ];
  const table = [
    ...COLUMN_ROLES.map((role) => new Option(`--${role}-column <header>`, `the column that holds the ${role}`)),
    new Option("--ignore-column <header>", "a column to pass over (repeatable)").argParser(repeatable(String)),
    new Option("--decimal <mark>", "the decimal mark, where numbers leave it open").choices(["point", "comma"]),
    new Option("--encoding <name>", "for text that is not Unicode, such as windows-1250"),
  ];
  for (const option of problem) command.addOption(option.helpGroup("Problem (these replace what the file says):"));
  for (const option of table) command.addOption(option.helpGroup("CSV and TSV:"));
  return command;
}

function withoutUnset<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

/** Has a key only for what was given. */
export function readOptionsFrom(flags: ProblemFlags): ReadOptions {
  const { capacity, vehicles, maxDistance, serviceTime, openRoutes, round, metric, depot, decimal, encoding } = flags;
  const columns = withoutUnset(Object.fromEntries(COLUMN_ROLES.map((role) => [role, flags[`${role}Column`]])));
  return withoutUnset({
    ...{ capacity, vehicles, maxDistance, serviceTime, openRoutes, round, metric, depot, decimal, encoding },
    columns: Object.keys(columns).length > 0 ? columns : undefined,
    ignoreColumns: flags.ignoreColumn,
  });
}

/** For `loadInstance`'s `onDownload`. */
export function announceDownload(address: string): void {
  process.stderr.write(`Downloading ${printable(address)}\n`);
}
