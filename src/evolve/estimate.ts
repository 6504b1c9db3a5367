/** What a run will cost, before and while it goes. */
import { formatCount, formatDuration, formatNumber } from "../report/format.ts";
import { contractText } from "../sandbox/contract.ts";
import { mean, sum } from "../statistics/summary.ts";
import { runSeconds } from "./evaluator.ts";
import { SEED } from "./format.ts";
import { type Ledger, priceOf } from "./ledger.ts";
import { estimateUsage } from "./providers/provider.ts";
import { generationSize, plannedChildren } from "./schedule.ts";
import { instancesOf, mostRounds } from "./scores.ts";
import { providerOf } from "./settings.ts";
import { formatDollars } from "./wording.ts";

/** A guess, for a model that does not think at length. */
const REPLY_TOKENS = 800;
/** The task, the request and the reply format. */
const FIXED_PROMPT_TOKENS = 400;
/** A run loads its heuristic before its budget starts. */
const START_SECONDS = 0.03;

/** CPU seconds for one seed on each instance of a role. Under an iteration budget it is NaN until `seed` has run. */
function roundSeconds(ledger: Ledger, role: "training" | "heldOut"): number {
  const measured = mean(ledger.runsOf(SEED).map(({ cpuSeconds }) => cpuSeconds));
  const runs = instancesOf(ledger, role)
    .map((instance) => runSeconds(ledger.settings, ledger.manifest.instances[instance]))
    .map((seconds) => (seconds === undefined ? measured : seconds + START_SECONDS));
  return sum(runs);
}

/** CPU seconds, for the finalists and the two rivals. */
export function verdictSeconds(ledger: Ledger): number {
  return (ledger.settings.finalists + 2) * ledger.settings.verdictSeeds * roundSeconds(ledger, "heldOut");
}

function describeRuns(ledger: Ledger, slots: number): string {
  const { settings } = ledger;
  const children = plannedChildren(settings);
  const generations = Math.floor(children / generationSize(settings));
  const fresh = Math.min(generations * settings.population, children * settings.freshSeeds);
  const rounds = mostRounds(ledger) + children * settings.seeds + fresh;
  const saving = settings.stop === "none" ? "" : " Children that are stopped early take less.";
  if (settings.iterations) {
    const judged = (settings.finalists + 2) * settings.verdictSeeds * instancesOf(ledger, "heldOut").length;
    const runs = rounds * instancesOf(ledger, "training").length + judged;
    return `At most ${formatCount(runs, "run")} of ${formatCount(settings.iterations, "iteration")}.${saving}`;
  }
  const [breeding, verdict] = [rounds * roundSeconds(ledger, "training"), verdictSeconds(ledger)];
  const wall = (seconds: number): string => formatDuration(Math.ceil(seconds / Math.max(slots, 1)));
  return `With ${formatCount(slots, "job")}, runs take up to about ${wall(breeding)}, and the verdict ${wall(verdict)}.${saving}`;
}

function describeRequests({ settings, manifest }: Ledger): string {
  const requests = plannedChildren(settings) * (1 + settings.votes);
  const prompt = FIXED_PROMPT_TOKENS + estimateUsage(contractText() + manifest.seedSource.repeat(2), "").input;
  const [input, output] = [requests * prompt, requests * Math.min(settings.replyTokens ?? Infinity, REPLY_TOKENS)];
  const dollars = priceOf(settings, input, output);
  const price = dollars === undefined ? "give --input-price and --output-price for dollars" : formatDollars(dollars);
  const tokens = formatNumber(Number((input + output).toPrecision(2)));
  return `About ${formatCount(requests, "request")} and ${tokens} tokens (${price}). A reasoning model uses more.`;
}

function describeProvider({ settings }: Ledger): string {
  const { model, baseUrl, exchange } = settings;
  if (exchange) return `Prompts go to ${exchange}. Answer each ID.prompt.md in a file ID.reply.md beside it.`;
  if (model) return `The model is ${model}${baseUrl ? ` at ${baseUrl}` : ""}.`;
  return "The offline designer writes the children: there is no language model.";
}

/** The lines that open a run. */
export function describePlan(ledger: Ledger, slots: number): string[] {
  const { settings } = ledger;
  const instances = formatCount(instancesOf(ledger, "training").length, "instance");
  return [
    `Preset ${settings.preset}: ${plannedChildren(settings)} children, trained on ${instances}. The run is in ${ledger.path}.`,
    describeProvider(ledger),
    describeRuns(ledger, slots),
    ...(providerOf(settings) === "offline" ? [] : [describeRequests(ledger)]),
  ];
}
