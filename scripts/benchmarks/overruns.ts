// How late awkward starts end, and how their set-up grows: node scripts/benchmark.js overruns [STOPS] [CASE]
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { countArgument } from "./parts/arguments.ts";
import type { Ending, Overrun } from "./parts/measure-overrun.ts";
import { OVERRUN_CASES } from "./parts/overrun-cases.ts";

const MEASURE = fileURLToPath(new URL("parts/measure-overrun.js", import.meta.url));
const PATIENCE_SECONDS = 30;
const MOST_SECONDS_LATE = 0.25;
const MOST_GROWTH = 15;

/** The early ones fall in set-up, and the others in the first descent or the search. */
const DEADLINES: [Ending, number][] = [
  ["limit", 0.1],
  ["limit", 1],
  ["abort", 0.1],
  ["abort", 1],
];

function measure(name: string, stops: number, ending: Ending, dueSeconds = 0): Overrun {
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [MEASURE, name, String(stops), ending, String(dueSeconds)],
    { encoding: "utf8", timeout: 1000 * PATIENCE_SECONDS, killSignal: "SIGKILL" },
  );
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") return { seconds: Infinity, hasPlan: false };
  if (status !== 0) throw new Error(`${name} failed at ${stops} stops. ${stderr}`, { cause: error });
  return JSON.parse(stdout) as Overrun;
}

function show({ seconds, hasPlan }: Overrun): string {
  if (seconds === Infinity) return `killed at ${PATIENCE_SECONDS} s`;
  return `${seconds.toFixed(3)} s${hasPlan ? "" : ", no plan"}`;
}

const stops = countArgument(0, 60_000);
const fewer = Math.ceil(stops / 10);
const names = Object.keys(OVERRUN_CASES).filter((name) => name === (process.argv[3] ?? name));
if (names.length === 0) {
  console.error(`CASE is one of: ${Object.keys(OVERRUN_CASES).join(", ")}`);
  process.exit(2);
}

const lateHeadings = DEADLINES.map(([ending, seconds]) => `Past the ${ending} at ${seconds} s`);
const headings = [`${stops} stops`, ...lateHeadings, `Set-up of ${fewer}`, `Set-up of ${stops}`, "Growth", "Targets"];
console.log(`| ${headings.join(" | ")} |\n|${"---|".repeat(headings.length)}`);
for (const name of names) {
  const late = DEADLINES.map(([ending, seconds]) => measure(name, stops, ending, seconds));
  const setUps = [fewer, stops].map((size) => measure(name, size, "set-up"));
  const growth = setUps[1].seconds / setUps[0].seconds;
  const isMet = late.every(({ seconds }) => seconds <= MOST_SECONDS_LATE) && growth <= MOST_GROWTH;
  if (!isMet) process.exitCode = 1;
  const figures = [...late, ...setUps].map(show);
  const shownGrowth = Number.isFinite(growth) ? growth.toFixed(1) : "";
  console.log(`| ${[name, ...figures, shownGrowth, isMet ? "met" : "missed"].join(" | ")} |`);
}
