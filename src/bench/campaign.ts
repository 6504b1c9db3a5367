import { thisMachine } from "../jobs/machine.ts";
import { createRunFolder, defaultRunPath, requireUnusedFolder, resumeRunFolder } from "../jobs/run-folder.ts";
import { executeRuns } from "./execute.ts";
import { Forecast, timeIterations } from "./forecast.ts";
import { BENCH_FORMAT, type Campaign, type CampaignFolder, type Run, type Settings } from "./format.ts";
import { type LoadedInstance, reloadInstance } from "./instances.ts";
import { openPlace } from "./place.ts";
import { plannedCount, remainingRuns } from "./schedule.ts";
import {
  type AnalysisFlags,
  type CampaignRequest,
  type PlaceFlags,
  prepareCampaign,
  withAnalysis,
} from "./settings.ts";

const PROGRESS_MILLISECONDS = 500;

export interface Outlook {
  /** Runs in the journal, and in the whole campaign. */
  done: number;
  total: number;
  slots: number;
  secondsLeft: number;
}

export interface Observer {
  /** Called once there is work to lose. The signal that it gives stops the campaign, and finished runs stay. */
  interruption(): AbortSignal;
  onNotice(message: string): void;
  /** Before the first run. There is no `path` in a dry run. */
  onStart(settings: Settings, outlook: Outlook, path: string | undefined): void;
  onProgress(outlook: Outlook): void;
  /** `record` is the file of a plan that beats the best known one. */
  onRun(run: Run, record: string | undefined): void;
}

interface Work {
  settings: Settings;
  finished: readonly Run[];
  instances: LoadedInstance[];
  place: PlaceFlags;
  /** Called only once the runs can start, so that a mistake leaves no folder behind. Gives nothing in a dry run. */
  folder(): CampaignFolder | undefined;
}

async function carryOut({ settings, finished, instances, place, ...work }: Work, observer: Observer): Promise<void> {
  const runs = remainingRuns(settings, finished);
  const runner = await openPlace(settings, place, observer.onNotice);
  const signal = observer.interruption();
  let timer: NodeJS.Timeout | undefined;
  try {
    const smallest = instances.reduce((best, instance) => (instance.size < best.size ? instance : best));
    const forecast = new Forecast(settings, runs, await timeIterations(settings, smallest.problem, signal));
    const total = plannedCount(settings);
    let done = total - runs.length;
    const outlook = (now?: number): Outlook => ({
      done,
      total,
      slots: runner.slots,
      secondsLeft: forecast.secondsLeft(runner.slots, now),
    });
    if (signal.aborted) return;
    const folder = work.folder();
    observer.onStart(settings, outlook(), folder?.path);
    if (folder === undefined) return;

    const report = (): void => observer.onProgress(outlook(performance.now() / 1000));
    report();
    timer = setInterval(report, PROGRESS_MILLISECONDS);
    await executeRuns(runs, {
      folder,
      runner,
      signal,
      instances: new Map(instances.map((instance) => [instance.name, instance])),
      onRun(planned, run, record) {
        done++;
        forecast.finished(planned, run.seconds, run.cost === undefined);
        observer.onRun(run, record);
      },
    });
  } finally {
    clearInterval(timer);
    await runner.close();
  }
}

/** Runs a new campaign until it ends or is aborted. Resolves to nothing if it never began, as in a dry run. */
export async function startCampaign(
  request: CampaignRequest,
  { out, dryRun }: { out?: string; dryRun?: boolean },
  observer: Observer,
): Promise<Campaign | undefined> {
  if (out !== undefined) requireUnusedFolder(out);
  const { settings, instances } = await prepareCampaign(request, observer.onNotice);
  let opened: CampaignFolder | undefined;
  const folder = (): CampaignFolder | undefined => {
    if (!dryRun) opened = createRunFolder(out ?? defaultRunPath(BENCH_FORMAT.kind), BENCH_FORMAT, settings);
    return opened;
  };
  try {
    await carryOut({ settings, finished: [], instances, place: request.flags, folder }, observer);
    return opened;
  } finally {
    opened?.close();
  }
}

/** Does the runs that a campaign's journal lacks. */
export async function resumeCampaign(
  path: string,
  flags: PlaceFlags & AnalysisFlags & { dryRun?: boolean },
  observer: Observer,
): Promise<Campaign | undefined> {
  const opened = resumeRunFolder(path, BENCH_FORMAT);
  try {
    const { entries } = opened;
    const settings = withAnalysis(opened.settings, flags);
    const instances: LoadedInstance[] = [];
    for (const instance of new Set(remainingRuns(settings, entries).map((run) => run.instance))) {
      instances.push(await reloadInstance(instance, settings.readOptions, observer.onNotice));
    }
    if (instances.length === 0) {
      observer.onNotice("Every run of this campaign is already done.");
    } else {
      const [began, now] = [settings.machine.version, thisMachine().version];
      if (began !== now) observer.onNotice(`This campaign began under ails-ahd ${began}, and goes on under ${now}.`);
      const folder = (): CampaignFolder | undefined => (flags.dryRun ? undefined : opened);
      await carryOut({ settings, finished: entries, instances, place: flags, folder }, observer);
    }
    return flags.dryRun ? undefined : { path, settings, entries };
  } finally {
    opened.close();
  }
}
