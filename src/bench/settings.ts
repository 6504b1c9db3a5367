import { randomUUID } from "node:crypto";
import type { ReadOptions } from "../formats/options.ts";
import type { Notify } from "../jobs/job.ts";
import { thisMachine } from "../jobs/machine.ts";
import { parseRedisUrl, withoutPasswords } from "../jobs/redis/address.ts";
import { AilsError } from "../problem/error.ts";
import { show } from "../problem/show.ts";
import type { TimeBudget } from "../solver/budget.ts";
import { type ContenderFlags, listContenders } from "./contenders.ts";
import type { Contender, Settings } from "./format.ts";
import { type LoadedInstance, loadInstances } from "./instances.ts";
import { plannedCount } from "./schedule.ts";

const DEFAULT_SEEDS = 5;
const DEFAULT_TARGET_GAP = 1;
/** Fifty times the paper's largest campaign. The plan of a larger one would fill the memory before anything ran. */
const MOST_RUNS = 1_000_000;

/** These change how results are read, and no run. */
export interface AnalysisFlags {
  targetGap?: number;
  reference?: string;
}

export interface PlaceFlags {
  jobs?: number;
  redis?: string;
}

export interface CampaignFlags extends ContenderFlags, AnalysisFlags, PlaceFlags {
  seeds?: number;
  time?: TimeBudget;
  iterations?: number;
  threads?: number;
}

export interface CampaignRequest {
  /** Sets, globs, folders, files and names. */
  instances: string[];
  flags: CampaignFlags;
  readOptions: ReadOptions;
  /** The arguments of `ails`, for the report. */
  command: string[];
}

function checkReference(contenders: Contender[], reference: string): string {
  if (contenders.some(({ name }) => name === reference)) return reference;
  const names = contenders.map(({ name }) => show(name)).join(", ");
  throw new AilsError("BAD_OPTION", `--reference must be one of ${names}, not ${show(reference)}.`, {
    option: "reference",
  });
}

export function withAnalysis(settings: Settings, flags: AnalysisFlags): Settings {
  const reference = checkReference(settings.contenders, flags.reference ?? settings.reference);
  return { ...settings, reference, targetGap: flags.targetGap ?? settings.targetGap };
}

/** Reads all that a new campaign needs, cheap things first, so that a mistake shows before any instance is loaded. */
export async function prepareCampaign(
  request: CampaignRequest,
  notify: Notify,
): Promise<{ settings: Settings; instances: LoadedInstance[] }> {
  const { flags, readOptions } = request;
  const contenders = listContenders(flags);
  const reference = checkReference(contenders, flags.reference ?? contenders[0].name);
  const redis = flags.redis === undefined ? undefined : parseRedisUrl(flags.redis);
  const instances = await loadInstances(request.instances, readOptions, notify);
  const settings: Settings = {
    instances: instances.map(({ problem: _problem, ...instance }) => instance),
    readOptions,
    contenders,
    seeds: flags.seeds ?? DEFAULT_SEEDS,
    time: flags.time,
    iterations: flags.iterations,
    threads: flags.threads ?? 1,
    targetGap: flags.targetGap ?? DEFAULT_TARGET_GAP,
    reference,
    jobs: flags.jobs,
    redis: redis && { address: redis.shown, needsPassword: redis.options.password !== undefined },
    session: randomUUID(),
    command: withoutPasswords(request.command),
    startedAt: new Date().toISOString(),
    machine: thisMachine(),
  };
  if (plannedCount(settings) > MOST_RUNS) {
    const message = `That is ${plannedCount(settings)} runs, and a campaign holds at most ${MOST_RUNS}. Lower --seeds, or split it.`;
    throw new AilsError("BAD_OPTION", message, { option: "seeds" });
  }
  return { settings, instances };
}
