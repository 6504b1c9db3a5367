import type { EvolveProgress, EvolveResult } from "../evolve/index.ts";
import { describeCounts, formatDollars, NO_MODEL, showGap } from "../evolve/wording.ts";
import { formatCount, formatDuration, formatNumber } from "../report/format.ts";
import { shellWord } from "../report/shell.ts";
import type { ProgressBar } from "./progress.ts";
import { asTyped, printable } from "./terminal.ts";

const KEEP_DEFAULT = "This run gives no reason to prefer it to solving without --heuristic.";

function spent({ tokens, dollars }: EvolveResult["cost"]): string {
  return dollars === undefined ? `${formatNumber(tokens)} tokens` : formatDollars(dollars);
}

/** Short, and with the most wanted first, since a terminal cuts the line at its width. */
function progressLine(progress: EvolveProgress): string {
  const { phase, plannedChildren, bestFitness, counts, cost, secondsLeft, awaitedReplies } = progress;
  const design = `${counts.children}/${plannedChildren} children`;
  const { invalid, duplicate, screenedOut: screened, stoppedEarly: stopped } = counts;
  const removed = Object.entries({ invalid, duplicate, screened, stopped }).filter(([, count]) => count > 0);
  const parts = [
    { opening: "loading", baseline: "running seed", design, verdict: "verdict" }[phase],
    awaitedReplies > 0 && `${awaitedReplies} awaiting a reply`,
    bestFitness !== undefined && `best ${showGap(bestFitness)}%`,
    secondsLeft !== undefined && `${formatDuration(Math.ceil(secondsLeft))} left`,
    cost.tokens > 0 && spent(cost),
    ...removed.map(([fate, count]) => `${count} ${fate}`),
  ];
  return parts.filter(Boolean).join(", ");
}

export function showProgress(bar: ProgressBar, progress: EvolveProgress): void {
  const { message, secondsLeft, cost, counts, plannedChildren } = progress;
  if (message) bar.log(message);
  const share =
    secondsLeft === undefined ? counts.children / plannedChildren : cost.seconds / (cost.seconds + secondsLeft);
  bar.update(share, progressLine(progress));
}

export function summarise({ verdict, best, counts, cost, provider, report, command, folder }: EvolveResult): string {
  const requests = provider === "offline" ? "" : `, ${formatCount(cost.requests, "request")}, ${spent(cost)}`;
  const lines = [
    verdict?.sentence ?? `Interrupted. Go on with: ${asTyped(`ails evolve --resume ${shellWord(folder)}`)}`,
    "",
    `Best      ${best.name}: ${best.description}`,
    `Children  ${describeCounts(counts)}`,
    `Cost      ${formatDuration(cost.seconds)}, ${formatDuration(cost.cpuSeconds)} of CPU time in runs${requests}`,
    `Report    ${report}`,
    `Use it    ${asTyped(command)}`,
    ...(verdict && verdict.againstDefault.outcome !== "better" ? ["", KEEP_DEFAULT] : []),
    ...(provider === "offline" ? ["", NO_MODEL] : []),
  ];
  return printable(lines.join("\n"));
}
