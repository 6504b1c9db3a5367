import { createHash, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { AilsError } from "../../problem/error.ts";
import type { Notify, RunnerOptions } from "../job.ts";
import type { Executor, Task, TaskOutcome } from "../task.ts";
import { parseRedisUrl, type RedisAddress } from "./address.ts";
import { connect, redisFailure, watchConnection, within } from "./connection.ts";
import { announce, listMembers, newMember, Roster, withdraw } from "./presence.ts";
import { ProblemStore } from "./problem-store.ts";
import {
  KEEP_SECONDS,
  KEYS,
  ORPHAN_SECONDS,
  type Order,
  PREFIX,
  queueName,
  type Reply,
  replySchema,
  TICK_MILLISECONDS,
} from "./protocol.ts";

/** Leaves time for a worker that was started together with the coordinator. */
const FIRST_WORKER_MILLISECONDS = 5_000;
const FAREWELL_MILLISECONDS = 2_000;
/** Ticks with no word from Redis, or no worker, before the user is told and before the run gives up. */
const SILENT_TICKS = 5;
const PATIENT_TICKS = 300;

interface Pending {
  task: Task;
  settle(reply: Reply | Error): void;
  /** Sweeps in a row that did not find it in the queue. Undefined while it is being sent. */
  misses?: number;
}

/**
 * Puts tasks on the queue and collects the replies. It alone knows what is still wanted: a task that leaves the queue
 * with no reply, for whatever reason, is sent again, and only the first reply counts.
 */
export class Coordinator implements Executor {
  readonly #address: RedisAddress;
  readonly #client: Redis;
  readonly #listener: Redis;
  readonly #queue: Queue<Order>;
  readonly #store: ProblemStore;
  readonly #session: string;
  readonly #notify: Notify;
  readonly #member = newMember(0);
  readonly #roster: Roster;
  readonly #pending = new Map<string, Pending>();
  readonly #issued = new Set<string>();
  /** Replies to an earlier coordinator of this session, for tasks that this one has not been given yet. */
  readonly #inherited = new Map<string, Reply>();
  readonly #unwatch: () => void;
  #timer: NodeJS.Timeout | undefined;
  #isSweeping = false;
  #stuckTicks = 0;
  #failure: AilsError | undefined;
  #closed = false;

  static async open(url: string, options: RunnerOptions): Promise<Coordinator> {
    const address = parseRedisUrl(url);
    const coordinator = new Coordinator(address, await connect(address), options);
    try {
      await coordinator.#start();
      return coordinator;
    } catch (error) {
      await coordinator.close();
      throw error instanceof AilsError ? error : redisFailure(address, error);
    }
  }

  private constructor(address: RedisAddress, client: Redis, { session, threads, onNotice }: RunnerOptions) {
    this.#address = address;
    this.#client = client;
    this.#listener = client.duplicate().on("error", () => {});
    this.#queue = new Queue<Order>(queueName(), { connection: client, prefix: PREFIX }).on("error", () => {});
    this.#store = new ProblemStore(client);
    this.#session = session ?? randomUUID();
    this.#notify = onNotice ?? (() => {});
    this.#roster = new Roster(this.#member.version, this.#notify, threads);
    this.#unwatch = watchConnection(client, address, this.#notify);
  }

  get slots(): number {
    return Math.max(this.#roster.slots, 1);
  }

  /** A second job for each slot waits in the queue, to hide the network's delay. */
  get appetite(): number {
    return 2 * this.slots;
  }

  execute(task: Task, signal: AbortSignal): Promise<TaskOutcome> {
    return new Promise((resolve, reject) => {
      const id = this.#identify(task);
      const abort = (): void => {
        settle(signal.reason);
        this.#withdraw(id);
      };
      const settle = (reply: Reply | Error): void => {
        this.#pending.delete(id);
        signal.removeEventListener("abort", abort);
        if (signal.aborted || reply instanceof Error) reject(reply);
        else if ("outcome" in reply) resolve(reply.outcome);
        else reject(new AilsError(reply.error.code, reply.error.message));
      };
      const known = this.#failure ?? this.#inherited.get(id);
      if (known) return settle(known);
      signal.addEventListener("abort", abort, { once: true });
      const pending = { task, settle };
      this.#pending.set(id, pending);
      void this.#send(id, pending);
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#timer);
    this.#unwatch();
    const farewell = [
      this.#client.del(KEYS.session(this.#session)),
      withdraw(this.#client, "coordinators", this.#member),
    ];
    await within(FAREWELL_MILLISECONDS, Promise.allSettled([...farewell, this.#queue.close()]));
    this.#listener.disconnect();
    this.#client.disconnect();
  }

  async #start(): Promise<void> {
    const deadline = performance.now() + FIRST_WORKER_MILLISECONDS;
    do {
      const answered = await within(
        FIRST_WORKER_MILLISECONDS,
        this.#sweep().then(() => true),
      );
      if (!answered) throw new Error("it stopped answering");
      if (this.#roster.slots === 0) await sleep(TICK_MILLISECONDS / 4);
    } while (this.#roster.slots === 0 && performance.now() < deadline);
    if (this.#roster.slots === 0) throw this.#noWorker();
    const key = KEYS.replies(this.#session);
    for (let text = await this.#client.lpop(key); text; text = await this.#client.lpop(key)) this.#receive(text);
    this.#listen().catch((error) => this.#fail(redisFailure(this.#address, error)));
    this.#timer = setInterval(() => this.#tick(), TICK_MILLISECONDS);
  }

  /** The same task has the same id in each life of a session, so a resumed run finds its jobs where it left them. */
  #identify({ problemKey, settings, heuristic }: Task): string {
    const content = JSON.stringify([this.#session, this.#member.version, problemKey, settings, heuristic]);
    const base = `job-${createHash("sha256").update(content).digest("hex").slice(0, 32)}`;
    let id = base;
    for (let repeat = 2; this.#issued.has(id); repeat++) id = `${base}-${repeat}`;
    this.#issued.add(id);
    return id;
  }

  async #send(id: string, pending: Pending): Promise<void> {
    const { problem, ...rest } = pending.task;
    const isRepeat = pending.misses !== undefined;
    pending.misses = undefined;
    try {
      await this.#store.offer(rest.problemKey, problem);
      if (!this.#pending.has(id)) return;
      const options = { jobId: id, removeOnComplete: true, removeOnFail: true };
      // A first sending leaves the mark: in a resumed session, the reply that goes with it may be on its way.
      if (isRepeat) await this.#client.del(KEYS.over(id));
      await this.#queue.add("search", { ...rest, session: this.#session }, options);
      if (!this.#pending.has(id)) this.#withdraw(id);
    } catch (error) {
      // A server that is full or read-only will stay so. All else is mended by the next sweeps.
      if (/\b(OOM|READONLY|NOPERM|MISCONF)\b/.test(String(error))) this.#fail(redisFailure(this.#address, error));
    }
    pending.misses = 0;
  }

  #withdraw(id: string): void {
    void Promise.allSettled([this.#client.set(KEYS.over(id), "", "EX", KEEP_SECONDS), this.#queue.remove(id)]);
  }

  async #listen(): Promise<void> {
    while (!this.#closed) {
      const popped = await this.#listener.blpop(KEYS.replies(this.#session), SILENT_TICKS);
      if (popped) this.#receive(popped[1]);
    }
  }

  #receive(text: string): void {
    const reply = replySchema.parse(JSON.parse(text));
    if (this.#issued.has(reply.id)) this.#pending.get(reply.id)?.settle(reply);
    else if ("outcome" in reply) this.#inherited.set(reply.id, reply);
  }

  #tick(): void {
    this.#stuckTicks++;
    const cause = this.#isSweeping ? redisFailure(this.#address, new Error("it does not answer")) : this.#noWorker();
    if (this.#stuckTicks === SILENT_TICKS) {
      this.#notify(`${cause.message} Waiting up to ${(PATIENT_TICKS * TICK_MILLISECONDS) / 60_000} minutes.`);
    }
    if (this.#stuckTicks === PATIENT_TICKS) this.#fail(cause);
    if (this.#isSweeping) return;
    this.#isSweeping = true;
    void this.#sweep()
      .catch(() => {})
      .finally(() => {
        this.#isSweeping = false;
      });
  }

  async #sweep(): Promise<void> {
    const sent = [...this.#pending].filter(([, pending]) => pending.misses !== undefined);
    const [workers, queued, unread] = await Promise.all([
      listMembers(this.#client, "workers"),
      Promise.all(sent.map(([id]) => this.#client.exists(this.#queue.toKey(id)))),
      this.#client.llen(KEYS.replies(this.#session)),
      this.#client.set(KEYS.session(this.#session), "", "EX", ORPHAN_SECONDS),
      announce(this.#client, "coordinators", this.#member),
    ]);
    if (this.#closed) return;
    this.#roster.update(workers);
    if (this.#roster.slots > 0) this.#stuckTicks = 0;
    sent.forEach(([id, pending], index) => {
      // A job leaves the queue just after its reply is posted, so one miss proves nothing.
      pending.misses = queued[index] ? 0 : (pending.misses ?? 0) + 1;
      if (pending.misses >= 2 && unread === 0) void this.#send(id, pending);
    });
  }

  #noWorker(): AilsError {
    const { shown } = this.#address;
    const message = `No worker of ails-ahd ${this.#member.version} is connected to ${shown}. Start one with \`ails worker --redis ${shown}\`.`;
    return new AilsError("OUTSIDE_FAILURE", message, { option: "redis" });
  }

  #fail(error: AilsError): void {
    this.#failure ??= error;
    for (const pending of this.#pending.values()) pending.settle(this.#failure);
  }
}
