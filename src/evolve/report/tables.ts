/** The report's tables, worked out from the journal. */
import type { TextTable } from "../../report/evolution/view.ts";
import { formatDuration, formatNumber } from "../../report/format.ts";
import { mean, sum } from "../../statistics/summary.ts";
import { DEFAULT, type EntryOf, type Outcome, SEED } from "../format.ts";
import { isMajority } from "../ladder.ts";
import type { Ledger } from "../ledger.ts";
import type { EvolveComparison, Operator } from "../options.ts";
import { instancesOf, runsOn } from "../scores.ts";
import { differences } from "../verdict.ts";
import { formatDollars, showDifference } from "../wording.ts";

export const OPERATOR_NAMES: Record<Operator, string> = {
  O1: "O1, unlike the parents",
  O2: "O2, on the parents' idea",
  O3: "O3, change a parent",
  O4: "O4, retune a parent",
};

const percent = (part: number, whole: number): string => (whole > 0 ? `${((100 * part) / whole).toFixed(1)}%` : "–");

export function verdictTables(ledger: Ledger): TextTable[] {
  if (!ledger.verdict) return [];
  const { finalists, disqualified } = ledger.verdict;
  const cells = ({ mean, low, high, p }: EvolveComparison): string[] => [
    showDifference(mean),
    `${showDifference(low)} to ${showDifference(high)}`,
    p < 0.001 ? "< 0.001" : p.toFixed(3),
  ];
  const winner = finalists[0].name;
  const failures = disqualified.map(({ error }) => ` Disqualified: ${error}`).join("");
  return [
    {
      title: "Finalists",
      note: `Cost relative to the rival on the same held-out instance and seed; below zero is better. The paired t test and its intervals allow for picking the best of the finalists.${failures}`,
      head: ["Finalist", "Against seed", "95% interval", "p", "Against the default", "95% interval", "p"],
      rows: finalists.map(({ name, ...each }) => [name, ...cells(each.againstSeed), ...cells(each.againstDefault)]),
    },
    {
      title: `${winner} on each held-out instance`,
      note: "The verdict speaks of the mean over these instances. Others may differ as much as these do.",
      head: ["Instance", "Customers", "Against seed", "Against the default"],
      rows: instancesOf(ledger, "heldOut").map((instance) => {
        const { name, size } = ledger.manifest.instances[instance];
        const against = (rival: string): string => showDifference(mean(differences(ledger, winner, rival, [instance])));
        return [name, formatNumber(size - 1), against(SEED), against(DEFAULT)];
      }),
    },
  ];
}

export function operatorTable(ledger: Ledger): TextTable {
  const placeOf = ({ name, population }: EntryOf<"child">): number =>
    population.findIndex((each) => each.name === name);
  const rows = [...new Set(ledger.settings.operators)].map((operator) => {
    const children = [...ledger.children.values()].filter(({ child }) => ledger.bred.get(child)?.operator === operator);
    const count = (test: (child: EntryOf<"child">) => boolean): number => children.filter(test).length;
    const joined = count((child) => placeOf(child) >= 0);
    const counts = [
      children.length,
      ...["invalid", "duplicate"].map((wanted) => count(({ fate }) => fate === wanted)),
      joined,
      count((child) => placeOf(child) === 0),
    ];
    return [OPERATOR_NAMES[operator], ...counts.map(String), percent(joined, children.length)];
  });
  return {
    title: "Operators",
    note: "A success is a child that joined the population.",
    head: ["Operator", "Children", "Invalid", "Duplicate", "Joined", "Took the lead", "Success rate"],
    rows,
  };
}

/** The paper's table 2. Smaller juries are the first votes of the larger. */
export function screeningTable(ledger: Ledger): TextTable {
  const audited = [...ledger.children.values()].filter(({ provedGood }) => provedGood !== undefined);
  const juries = audited.length > 0 ? [1, 3, 5].filter((size) => size <= ledger.settings.votes) : [];
  const rows = juries.map((size) => {
    const count = (really: boolean, judged: boolean): number =>
      audited.filter(
        ({ provedGood, votes = [] }) => provedGood === really && isMajority(votes.slice(0, size)) === judged,
      ).length;
    const cells = [count(true, true), count(true, false), count(false, true), count(false, false)];
    const shown = cells.map((cell) => `${cell} (${percent(cell, audited.length)})`);
    return [`Vote-${size}`, String(audited.length), ...shown, percent(cells[0] + cells[3], audited.length)];
  });
  const good = audited.filter(({ provedGood }) => provedGood).length;
  const missed = audited.filter(({ provedGood, votes = [] }) => provedGood && !isMajority(votes));
  const best = missed.find(({ name }) => name === ledger.best().name);
  const loss = ` Without the audit, the votes would have dropped ${missed.length} of the ${good} good children${best ? `, among them the best, ${best.name}` : ""}.`;
  const notes = {
    off: "No child was screened. --votes 3 lets a model judge each child before it is run.",
    unchecked: "No child was audited, so it is not known how often the votes were right. --audit 0.3 checks a share.",
    audited: `The first letter says whether the child really beat the worst member, and the second whether the votes said so. Always giving the commoner answer would be right ${percent(Math.max(good, audited.length - good), audited.length)} of the time.${missed.length > 0 ? loss : ""}`,
  };
  return {
    title: "Screening",
    note: notes[ledger.settings.votes === 0 ? "off" : audited.length === 0 ? "unchecked" : "audited"],
    head: ["Jury", "Audited", "TT", "TF", "FT", "FF", "Right"],
    rows,
  };
}

const FILTERS: [Outcome["fate"], string][] = [
  ["invalid", "Compile and smoke test"],
  ["duplicate", "Duplicate check"],
  ["screenedOut", "Screening"],
  ["stoppedEarly", "Early stop"],
];

export function savingsTable(ledger: Ledger): TextTable {
  const { seeds, stop, corePrice, inputPrice } = ledger.settings;
  const cpuOf = (name: string): number =>
    sum(runsOn(ledger, name, instancesOf(ledger, "training"), seeds).map(({ cpuSeconds }) => cpuSeconds));
  const full = cpuOf(SEED);
  const rows = FILTERS.map(([wanted, label]) => {
    const removed = [...ledger.children.values()].filter(({ fate }) => fate === wanted);
    const seconds = sum(removed.map(({ name }) => Math.max(full - cpuOf(name), 0)));
    const { tokens, dollars } = wanted === "screenedOut" ? ledger.spending.vote : { tokens: 0, dollars: 0 };
    const worth = (seconds / 3600) * corePrice;
    return [
      wanted === "stoppedEarly" && stop === "race" ? "Racing" : label,
      String(removed.length),
      formatDuration(seconds),
      percent(seconds, full * ledger.children.size),
      formatNumber(tokens),
      tokens > 0 && inputPrice === undefined
        ? `${formatDollars(worth)} less the tokens`
        : formatDollars(worth - dollars),
    ];
  });
  return {
    title: "What each filter saved",
    note: `Against giving every child all its runs, at ${formatDuration(full)} of CPU time each. Money is CPU time at $${corePrice} a core-hour (--core-price), less what the filter's tokens cost.`,
    head: ["Filter", "Children removed", "CPU time saved", "Share", "Tokens spent", "Money saved"],
    rows,
  };
}
