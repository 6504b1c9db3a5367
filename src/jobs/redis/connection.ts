import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { AilsError } from "../../problem/error.ts";
import type { Notify } from "../job.ts";
import { PASSWORD_VARIABLE, type RedisAddress } from "./address.ts";

const CONNECT_MILLISECONDS = 5_000;
const RECONNECT_MILLISECONDS = 500;
const KEEP_ALIVE_MILLISECONDS = 10_000;

/** Waits for `work`, but no longer than this. Resolves to undefined when the time is up. */
export async function within<Value>(milliseconds: number, work: Promise<Value>): Promise<Value | undefined> {
  const timer = new AbortController();
  try {
    return await Promise.race([work, sleep(milliseconds, undefined, { signal: timer.signal })]);
  } finally {
    timer.abort();
  }
}

/** The client's own error is never passed on as a cause: it holds the failed command, which may be the login. */
export function redisFailure({ shown, options }: RedisAddress, error: unknown, advice = ""): AilsError {
  const { message, code } = error as NodeJS.ErrnoException;
  const reason = (message || code || "no reason given").replace(/\.$/, "");
  const quotesPassword = options.password !== undefined && /unknown command/i.test(reason);
  const text = `Cannot use Redis at ${shown}: ${quotesPassword ? "it does not know the login command" : reason}.`;
  return new AilsError("OUTSIDE_FAILURE", `${text} ${advice}`.trim(), { option: "redis" });
}

/** The first attempt must succeed. After it the client reconnects for ever, and holds its commands meanwhile. */
export async function connect(address: RedisAddress): Promise<Redis> {
  const client = new Redis({
    ...address.options,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MILLISECONDS,
    keepAlive: KEEP_ALIVE_MILLISECONDS,
    disconnectTimeout: RECONNECT_MILLISECONDS,
  });
  try {
    // The error listener stays for good: without one, the client prints each failed reconnection.
    const ready = new Promise((resolve, reject) => client.once("ready", () => resolve(true)).on("error", reject));
    if (!(await within(CONNECT_MILLISECONDS, ready))) throw new Error(`no answer in ${CONNECT_MILLISECONDS / 1000} s`);
    return client;
  } catch (error) {
    client.disconnect();
    const advice = /NOAUTH|WRONGPASS/.test(String(error))
      ? `Give its password as redis://:PASSWORD@HOST or in ${PASSWORD_VARIABLE}.`
      : "Start it with redis-server, or check the address.";
    throw redisFailure(address, error, advice);
  }
}

/** Tells the user when a connection drops and when it is back. Returns the function that ends the watch. */
export function watchConnection(client: Redis, address: RedisAddress, notify: Notify): () => void {
  let isUp = true;
  const changed = (): void => {
    if (isUp === (client.status === "ready")) return;
    isUp = !isUp;
    notify(isUp ? "Redis is back." : `Lost Redis at ${address.shown}. Trying again; running jobs go on.`);
  };
  client.on("reconnecting", changed).on("ready", changed);
  return () => client.off("reconnecting", changed).off("ready", changed);
}
