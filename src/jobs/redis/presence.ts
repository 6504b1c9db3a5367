/** Who is connected. Every version must keep this format, since it is how two versions learn of each other. */

import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { z } from "zod";
import type { Notify } from "../job.ts";
import { thisMachine } from "../machine.ts";
import { jobsAtOnce } from "../task.ts";
import { PREFIX } from "./protocol.ts";

/** Redis's clock times this, so the machines' clocks need not agree. */
const PRESENCE_SECONDS = 10;

const memberSchema = z.object({ id: z.string(), name: z.string(), version: z.string(), slots: z.number() });

export type Member = z.infer<typeof memberSchema>;
type Role = "workers" | "coordinators";

const setKey = (role: Role): string => `${PREFIX}:${role}`;
const memberKey = (id: string): string => `${PREFIX}:member:${id}`;

export function newMember(slots: number): Member {
  const { host, version } = thisMachine();
  return { id: randomUUID(), name: `${host} (process ${process.pid})`, version, slots };
}

export async function announce(client: Redis, role: Role, member: Member): Promise<void> {
  await Promise.all([
    client.set(memberKey(member.id), JSON.stringify(member), "EX", PRESENCE_SECONDS),
    client.sadd(setKey(role), member.id),
  ]);
}

export async function withdraw(client: Redis, role: Role, member: Member): Promise<void> {
  await Promise.all([client.del(memberKey(member.id)), client.srem(setKey(role), member.id)]);
}

export async function listMembers(client: Redis, role: Role): Promise<Member[]> {
  const ids = await client.smembers(setKey(role));
  if (ids.length === 0) return [];
  const records = await client.mget(ids.map(memberKey));
  const lapsed = ids.filter((_, index) => records[index] === null);
  if (lapsed.length > 0) await client.srem(setKey(role), lapsed);
  return records.flatMap((record) => (record === null ? [] : [memberSchema.parse(JSON.parse(record))]));
}

/** A coordinator's view of the workers, which tells the user of each change. */
export class Roster {
  readonly #version: string;
  readonly #notify: Notify;
  readonly #threads: number;
  #workers: Member[] = [];

  /** `threads` is what each job asks for. */
  constructor(version: string, notify: Notify, threads = 1) {
    this.#threads = threads;
    this.#version = version;
    this.#notify = notify;
  }

  /** How many jobs the workers run at once. */
  get slots(): number {
    const usable = this.#workers.filter(({ version }) => version === this.#version);
    return usable.reduce((sum, { slots }) => sum + jobsAtOnce(slots, this.#threads), 0);
  }

  update(workers: Member[]): void {
    const missingFrom = (list: Member[]) => (worker: Member) => !list.some(({ id }) => id === worker.id);
    for (const { name, version, slots } of workers.filter(missingFrom(this.#workers))) {
      const refusal = `is refused: it runs ails-ahd ${version}, and this is ${this.#version}`;
      const welcome = `joined with ${slots} ${slots === 1 ? "slot" : "slots"}`;
      this.#notify(`Worker ${name} ${version === this.#version ? welcome : refusal}.`);
    }
    for (const { name, version } of this.#workers.filter(missingFrom(workers))) {
      if (version === this.#version) this.#notify(`Worker ${name} is gone. Its jobs will run again.`);
    }
    this.#workers = workers;
  }
}
