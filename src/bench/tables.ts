/** The results as tables, for the terminal, Markdown and the page alike. */
import type { Cell, Column, Table } from "../report/table.ts";
import type { Effort, InstanceResult, Results, Score, Standing } from "./results.ts";

const NONE = "–";

export function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return NONE;
  const text = value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return text.replace(/^-(?=[0.]+$)/, "");
}

function threeDigits(value: number): string {
  return Number.isFinite(value) ? value.toLocaleString("en-US", { maximumSignificantDigits: 3 }) : NONE;
}

/** Whole costs stay whole. Others get two decimals, or as many as give five digits. */
export function costDecimals(cost: number): number {
  return Number.isInteger(cost) ? 0 : Math.min(12, Math.max(2, 4 - Math.floor(Math.log10(cost || 1))));
}

const gap = (value: number): string => fixed(value, 3);
const formatP = (p: number | undefined): string => (p === undefined ? "" : p < 0.0001 ? "<0.0001" : fixed(p, 4));
const formatSigns = ({ signs }: Standing): string => (signs ? `${signs["+"]}/${signs["-"]}/${signs["="]}` : "");
const reached = (effort: Effort): string => `${effort.reached}/${effort.runs}`;
const lowest = (value: number, all: number[]): boolean =>
  all.length > 1 && value === Math.min(...all.filter(Number.isFinite));

function rowDecimals({ base, scores }: InstanceResult): number {
  return Math.max(0, ...[base, ...scores.map(({ best }) => best)].filter(Number.isFinite).map(costDecimals));
}

const INSTANCE_COLUMNS: Column[] = [{ title: "Instance", isText: true }, { title: "Nodes" }, { title: "Best known" }];

function instanceCells(instance: InstanceResult): Cell[] {
  const mark = instance.bestKnown === undefined && Number.isFinite(instance.base) ? "*" : "";
  return [instance.name, fixed(instance.size, 0), fixed(instance.base, rowDecimals(instance)) + mark];
}

const SCORE_COLUMNS: Column[] = [{ title: "Best" }, { title: "Mean ± SD" }, { title: "Gap %" }];

function scoreCells(instance: InstanceResult, score: Score): Cell[] {
  const decimals = rowDecimals(instance);
  const fine = Math.max(1, decimals);
  const spread = Number.isFinite(score.deviation) ? ` ± ${fixed(score.deviation, fine)}` : "";
  const failed = score.failed > 0 ? ` (${score.failed} failed)` : "";
  const strong = lowest(
    score.mean,
    instance.scores.map(({ mean }) => mean),
  );
  return [fixed(score.best, decimals), fixed(score.mean, fine) + spread + failed, { text: gap(score.meanGap), strong }];
}

/** The paper's layout: a row for each instance, and a group of columns for each contender. */
export function wideTable({ instances, standings, reference }: Results): Table {
  const signOf = <Value>(contender: string, value: Value): Value[] => (contender === reference ? [] : [value]);
  const columns = standings.flatMap(({ contender }) =>
    [...SCORE_COLUMNS, ...signOf(contender, { title: "+/-/=" })].map((column) => ({ ...column, group: contender })),
  );
  const rows = instances.map((instance) => [
    ...instanceCells(instance),
    ...instance.scores.flatMap((score) => [
      ...scoreCells(instance, score),
      ...signOf(score.contender, score.sign ?? ""),
    ]),
  ]);
  const gaps = standings.map(({ meanGap }) => meanGap);
  const totals = standings.flatMap((standing) => [
    "",
    "",
    { text: gap(standing.meanGap), strong: lowest(standing.meanGap, gaps) },
    ...signOf(standing.contender, formatSigns(standing)),
  ]);
  return { columns: [...INSTANCE_COLUMNS, ...columns], rows, foot: [["Mean gap", "", "", ...totals]] };
}

/** The same figures with a row for each instance and contender, which fits a terminal however many there are. */
export function longTable({ instances }: Results): Table {
  const rows = instances.flatMap((instance) =>
    instance.scores
      .filter((score) => score.runs > 0)
      .map((score, index) => [
        ...instanceCells(instance).map((cell) => (index === 0 ? cell : "")),
        score.contender,
        ...scoreCells(instance, score),
        score.sign ?? "",
      ]),
  );
  const columns = [...INSTANCE_COLUMNS, { title: "Contender", isText: true }, ...SCORE_COLUMNS, { title: "+/-/=" }];
  return withoutEmptyColumns({ columns, rows });
}

function withoutEmptyColumns({ columns, rows }: Table): Table {
  const isUsed = (_: unknown, index: number): boolean => rows.some((row) => row[index] !== "");
  return { columns: columns.filter(isUsed), rows: rows.map((row) => row.filter(isUsed)) };
}

function formatDifference({ difference }: Standing): string {
  if (!difference) return "";
  const interval = Number.isFinite(difference.low) ? ` [${gap(difference.low)}, ${gap(difference.high)}]` : "";
  return `${difference.mean > 0 ? "+" : ""}${gap(difference.mean)}${interval}`;
}

const CONTENDER_COLUMN: Column = { title: "Contender", isText: true };

export function qualityTable({ standings }: Results): Table {
  const titles = ["Mean gap %", "Best gap %", "+/-/=", "Difference [95% interval]", "Paired p", "Failed runs"];
  const gaps = standings.map(({ meanGap }) => meanGap);
  const rows = standings.map((standing) => [
    standing.contender,
    { text: gap(standing.meanGap), strong: lowest(standing.meanGap, gaps) },
    gap(standing.bestGap),
    formatSigns(standing),
    formatDifference(standing),
    formatP(standing.difference?.p),
    standing.failed > 0 ? `${standing.failed}/${standing.runs}` : "",
  ]);
  return withoutEmptyColumns({ columns: [CONTENDER_COLUMN, ...titles.map((title) => ({ title }))], rows });
}

export function speedTable({ standings, targetGap }: Results): Table {
  const titles = ["Seconds a run", "Iterations/s", "µs a ruin call", `Reached ${targetGap}%`, "Median seconds to it"];
  const rows = standings.map((standing) => [
    standing.contender,
    fixed(standing.seconds, 2),
    fixed(standing.iterationsPerSecond, 0),
    Number.isFinite(standing.microsecondsPerCall) ? fixed(standing.microsecondsPerCall, 1) : "",
    reached(standing),
    threeDigits(standing.secondsToTarget),
  ]);
  return withoutEmptyColumns({ columns: [CONTENDER_COLUMN, ...titles.map((title) => ({ title }))], rows });
}

export function instanceSpeedTable({ instances, standings, targetGap }: Results): Table {
  const titles = ["Iterations/s", `Reached ${targetGap}%`, "Seconds to it"];
  const columns = standings.flatMap(({ contender }) => titles.map((title) => ({ title, group: contender })));
  const rows = instances.map(({ name, scores }) => [
    name,
    ...scores.flatMap((score) => [
      fixed(score.iterationsPerSecond, 0),
      reached(score),
      threeDigits(score.secondsToTarget),
    ]),
  ]);
  return { columns: [INSTANCE_COLUMNS[0], ...columns], rows };
}
