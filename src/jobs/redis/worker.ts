import { once } from "node:events";
import { type Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { AilsError } from "../../problem/error.ts";
import type { Notify } from "../job.ts";
import { thisMachine } from "../machine.ts";
import { type Executor, jobsAtOnce } from "../task.ts";
import { parseRedisUrl } from "./address.ts";
import { connect, redisFailure, watchConnection, within } from "./connection.ts";
import { announce, listMembers, newMember, withdraw } from "./presence.ts";
import { ProblemStore } from "./problem-store.ts";
import {
  KEEP_SECONDS,
  KEYS,
  ORPHAN_SECONDS,
  type Order,
  PREFIX,
  queueName,
  type Reply,
  TICK_MILLISECONDS,
} from "./protocol.ts";

/** A dead worker's jobs run again after about this long. Searches are in child processes, so they never delay a renewal. */
const LOCK_MILLISECONDS = 10_000;
const FAREWELL_MILLISECONDS = 3_000;

export interface WorkerOptions {
  redis: string;
  /** Ends the worker. The jobs that it was running go to others. */
  signal: AbortSignal;
  /** Lines for the user. They hold no password. */
  onNotice: Notify;
}

/** The jobs that one worker has taken. */
class Desk {
  readonly #client: Redis;
  readonly #executor: Executor;
  readonly #options: WorkerOptions;
  readonly #store: ProblemStore;
  readonly #running = new Set<{ id: string; session: string; controller: AbortController }>();

  constructor(client: Redis, executor: Executor, options: WorkerOptions) {
    this.#client = client;
    this.#executor = executor;
    this.#options = options;
    this.#store = new ProblemStore(client);
  }

  /** Whenever this returns with no reply, a coordinator that still wants the job sends it again. */
  async take(id: string, { session, ...order }: Order): Promise<void> {
    const entry = { id, session, controller: new AbortController() };
    this.#running.add(entry);
    try {
      const [isWanted, problem] = await Promise.all([this.#isWanted(entry), this.#store.fetch(order.problemKey)]);
      if (!isWanted || problem === undefined || this.#options.signal.aborted) return;
      const reply = await this.#executor.execute({ ...order, problem }, entry.controller.signal).then(
        (outcome): Reply => ({ id, outcome }),
        (error: Error): Reply => {
          const code = error instanceof AilsError ? error.code : "INTERNAL";
          return { id, error: { code, message: `On worker ${thisMachine().host}: ${error.message}` } };
        },
      );
      if (entry.controller.signal.aborted) return;
      await this.#client
        .multi()
        .rpush(KEYS.replies(session), JSON.stringify(reply))
        .expire(KEYS.replies(session), KEEP_SECONDS)
        .set(KEYS.over(id), "", "EX", ORPHAN_SECONDS)
        .exec();
      const name = `${order.heuristic?.name ?? order.settings.preset} on ${problem.demands.length} nodes`;
      const ending = "error" in reply ? reply.error.message : `done in ${reply.outcome.seconds.toFixed(1)} s`;
      this.#options.onNotice(`${name}, seed ${order.settings.seed}: ${ending}`);
    } finally {
      this.#running.delete(entry);
    }
  }

  async dropUnwanted(): Promise<void> {
    await Promise.all(
      Array.from(this.#running, async (entry) => (await this.#isWanted(entry)) || entry.controller.abort()),
    );
  }

  dropAll(): void {
    for (const { controller } of this.#running) controller.abort();
  }

  async #isWanted({ id, session }: { id: string; session: string }): Promise<boolean> {
    const [over, coordinator] = await this.#client.mget(KEYS.over(id), KEYS.session(session));
    return over === null && coordinator !== null;
  }
}

/** Runs jobs from the queue on `executor` until the signal aborts, through any number of Redis restarts. */
export async function serveQueue(executor: Executor, options: WorkerOptions): Promise<void> {
  const { signal, onNotice } = options;
  const address = parseRedisUrl(options.redis);
  const client = await connect(address);
  const member = newMember(executor.slots);
  const desk = new Desk(client, executor, options);
  const refusedBy = new Set<string>();

  const tick = async (): Promise<void> => {
    const [coordinators] = await Promise.all([
      listMembers(client, "coordinators"),
      announce(client, "workers", member),
      desk.dropUnwanted(),
    ]);
    for (const { id, name, version } of coordinators) {
      if (version === member.version || refusedBy.has(id)) continue;
      refusedBy.add(id);
      onNotice(`Refused by ${name}: it runs ails-ahd ${version}, and this is ${member.version}. Install that version.`);
    }
  };
  await tick().catch((error) => {
    client.disconnect();
    throw redisFailure(address, error);
  });

  const unwatch = watchConnection(client, address, onNotice);
  const timer = setInterval(() => client.status === "ready" && tick().catch(() => {}), TICK_MILLISECONDS);
  const take = ({ id, data }: Job<Order>): Promise<void> => {
    // Jobs that would only wait here for slots are left to other workers.
    worker.concurrency = jobsAtOnce(executor.slots, data.settings.threads ?? 1);
    return desk.take(id as string, data);
  };
  const worker: Worker<Order> = new Worker(queueName(), take, {
    connection: client,
    prefix: PREFIX,
    concurrency: executor.slots,
    lockDuration: LOCK_MILLISECONDS,
    stalledInterval: 2 * TICK_MILLISECONDS,
    runRetryDelay: TICK_MILLISECONDS,
    maxStalledCount: Number.MAX_SAFE_INTEGER,
  });
  // These are lost connections, which `watchConnection` reports once, and lost locks, which the coordinator mends.
  worker.on("error", () => {});
  onNotice(`Worker of ails-ahd ${member.version} ready on ${address.shown}, running ${executor.slots} at a time.`);

  if (!signal.aborted) await once(signal, "abort");
  clearInterval(timer);
  unwatch();
  const closed = worker.close();
  desk.dropAll();
  await within(FAREWELL_MILLISECONDS, Promise.allSettled([withdraw(client, "workers", member), closed]));
  client.disconnect();
}
