/** Opens all that a run needs, and leaves its folder in order however the run ends. */
import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { makeFolder } from "../formats/files.ts";
import type { Runner } from "../jobs/job.ts";
import {
  createRunFolder,
  defaultRunPath,
  type RunFolder,
  requireUnusedFolder,
  resumeRunFolder,
} from "../jobs/run-folder.ts";
import { openRunner } from "../jobs/runner.ts";
import { AilsError } from "../problem/error.ts";
import { shellWord } from "../report/shell.ts";
import { loadHeuristic } from "../sandbox/heuristic.ts";
import { openProvider } from "./desk.ts";
import { type Entry, EVOLVE_FORMAT, type Manifest, SEED } from "./format.ts";
import { chooseInstances, type LoadedInstance, reloadInstances } from "./instances.ts";
import { Ledger } from "./ledger.ts";
import type { EvolveOptions, EvolveResult } from "./options.ts";
import { bestSource, writeBest, writeReport } from "./outputs.ts";
import { openingProgress } from "./progress.ts";
import { checkControls, gatherSettings, providerOf, settingsForResume, settingsForStart } from "./settings.ts";
import { Sitting } from "./sitting.ts";
import { solveCommand } from "./wording.ts";

export async function runEvolution(options: EvolveOptions): Promise<EvolveResult> {
  checkControls(options);
  const { config, out, resume, jobs, redis, apiKey: givenKey, signal, onProgress, ...settingOptions } = options;
  const given = gatherSettings(settingOptions, config);
  const apiKey = (givenKey ?? process.env.OPENAI_API_KEY)?.trim() || undefined;

  let sitting: Sitting | undefined;
  const onNotice = (message: string): void => {
    if (sitting) sitting.tell(message);
    // No run has begun that a listener's rejection could end.
    else Promise.resolve(onProgress?.(openingProgress(message))).catch(() => {});
  };
  let folder: RunFolder<Manifest, Entry> | undefined;
  let runner: Runner | undefined;
  try {
    let instances: LoadedInstance[];
    let ledger: Ledger;
    if (resume === undefined) {
      const settings = settingsForStart(given, apiKey !== undefined);
      if (out !== undefined) requireUnusedFolder(out);
      instances = await chooseInstances(settings, { read: settings.read, tell: onNotice });
      const unknown = instances.find(({ facts }) => !facts.heldOut && facts.bestKnown === undefined);
      if (settings.reference === "best-known" && unknown) {
        onNotice(`${unknown.facts.name} has no best known cost, so gaps are measured from the seed heuristic.`);
        settings.reference = "seed";
      }
      const [session, seedSource] = [randomUUID(), loadHeuristic(SEED).source];
      // Before the folder is made, so that a queue that cannot be reached leaves nothing behind.
      runner = await openRunner({ jobs, redis, session, onNotice });
      const manifest = { session, settings, instances: instances.map(({ facts }) => facts), seedSource };
      folder = createRunFolder(out ?? defaultRunPath("evolve"), EVOLVE_FORMAT, manifest);
      ledger = new Ledger(folder);
    } else {
      folder = resumeRunFolder(resume, EVOLVE_FORMAT);
      ledger = new Ledger(folder);
      const settings = settingsForResume(ledger.settings, given, apiKey !== undefined);
      instances = await reloadInstances(ledger.manifest.instances, { read: settings.read, tell: onNotice });
      if (!isDeepStrictEqual(settings, ledger.settings)) ledger.append({ type: "settings", settings });
      onNotice(`Resuming after ${ledger.children.size} children.`);
      runner = await openRunner({ jobs, redis, session: ledger.manifest.session, onNotice });
    }
    if (ledger.settings.exchange) await makeFolder(ledger.settings.exchange);
    const provider = await openProvider(ledger.settings, apiKey);
    sitting = new Sitting({ ledger, instances, provider, runner, signal, onProgress });
    return await sit(sitting, ledger);
  } finally {
    await runner?.close();
    folder?.close();
  }
}

async function sit(sitting: Sitting, ledger: Ledger): Promise<EvolveResult> {
  await writeBest(ledger);
  const stopReason = await sitting.run().catch(async (error: unknown) => {
    // The first error is the one to report, and a full disk would fail this too.
    await writeReport(ledger).catch(() => {});
    if (!(error instanceof AilsError) || error.code !== "OUTSIDE_FAILURE") throw error;
    const message = `${error.message}\nNothing is lost. Then go on with: ails evolve --resume ${shellWord(ledger.path)}`;
    throw new AilsError(error.code, message, error, { cause: error.cause });
  });
  const { name, fitness } = ledger.best();
  const { description } = ledger.design(name);
  const verdict = stopReason === "aborted" ? undefined : ledger.verdict;
  return {
    folder: ledger.path,
    best: { name, description, source: bestSource(ledger), file: await writeBest(ledger), fitness },
    report: await writeReport(ledger),
    verdict: verdict && {
      sentence: verdict.sentence,
      againstSeed: verdict.finalists[0].againstSeed,
      againstDefault: verdict.finalists[0].againstDefault,
    },
    command: solveCommand(ledger),
    provider: providerOf(ledger.settings),
    counts: ledger.counts(),
    cost: ledger.cost(),
    stopReason,
  };
}
