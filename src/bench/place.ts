import type { Notify, Runner } from "../jobs/job.ts";
import { PASSWORD_VARIABLE } from "../jobs/redis/address.ts";
import { openRunner } from "../jobs/runner.ts";
import { jobsAtOnce } from "../jobs/task.ts";
import { AilsError } from "../problem/error.ts";
import { usableCores } from "../solver/cores.ts";
import { checkTemplate } from "./command-template.ts";
import type { Settings } from "./format.ts";
import { budgetFor } from "./schedule.ts";
import type { PlaceFlags } from "./settings.ts";

/** A campaign goes on where it began, unless a flag says otherwise. */
function queueUrl({ redis }: Settings, flags: PlaceFlags, notify: Notify): string | undefined {
  if (flags.redis !== undefined || flags.jobs !== undefined) return flags.redis;
  if (!redis?.needsPassword || process.env[PASSWORD_VARIABLE]) return redis?.address;
  const advice = `To use its workers again, give --redis URL or set ${PASSWORD_VARIABLE}.`;
  notify(`Running on this machine, since the password of ${redis.address} is not stored. ${advice}`);
  return undefined;
}

/** Opens the runner for a campaign, after making sure that each contender can run there. */
export async function openPlace(settings: Settings, flags: PlaceFlags, onNotice: Notify): Promise<Runner> {
  const redis = queueUrl(settings, flags, onNotice);
  const { threads } = settings;
  const budget = budgetFor(settings, 1);
  for (const contender of settings.contenders) {
    if (!("command" in contender)) continue;
    if (redis !== undefined) {
      const message = "--solver cannot be used with --redis: workers never run a command that comes from the queue.";
      throw new AilsError("BAD_OPTION", message, { option: "solver" });
    }
    checkTemplate(contender, budget);
  }
  if (redis !== undefined) {
    if (flags.jobs !== undefined) onNotice("--jobs has no effect with --redis: each worker has its own --jobs.");
    return openRunner({ redis, session: settings.session, threads, onNotice });
  }
  const cores = usableCores();
  const jobs = flags.jobs ?? settings.jobs ?? jobsAtOnce(cores, threads);
  if (jobs * threads > cores && budget.seconds !== undefined) {
    onNotice(`${jobs * threads} threads will share ${cores} cores, so runs get less done in their time.`);
  }
  return openRunner({ jobs, threads });
}
