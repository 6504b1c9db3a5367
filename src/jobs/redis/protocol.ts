/** What coordinators and workers keep in Redis. Only processes of one package version ever share a queue. */
import { z } from "zod";
import type { ErrorCode } from "../../problem/error.ts";
import type { Fault } from "../../sandbox/fault.ts";
import { machineSchema, thisMachine } from "../machine.ts";
import type { Task } from "../task.ts";

export const PREFIX = "ails";
export const queueName = (): string => `jobs-${thisMachine().version}`;

export const KEYS = {
  /** A list of `problemPieces`. */
  problem: (hash: string): string => `${PREFIX}:problem:${hash}`,
  /** A list of replies, which the session's coordinator takes from. */
  replies: (session: string): string => `${PREFIX}:replies:${session}`,
  /** Exists when a job has been answered or withdrawn, so that whoever still runs it stops. */
  over: (id: string): string => `${PREFIX}:over:${id}`,
  /** Exists while the session has a coordinator, and for `ORPHAN_SECONDS` after it was killed. */
  session: (session: string): string => `${PREFIX}:session:${session}`,
};

/** How often each side announces itself and looks at its jobs. */
export const TICK_MILLISECONDS = 1_000;
/** How long workers go on with the jobs of a coordinator that has gone silent. */
export const ORPHAN_SECONDS = 600;
/** How long problems and uncollected replies stay. */
export const KEEP_SECONDS = 7 * 24 * 3600;

/** A BullMQ job's data. */
export interface Order extends Omit<Task, "problem"> {
  session: string;
}

const outcomeSchema = z.object({
  tour: z.array(z.int32()).optional(),
  fault: z.custom<Fault>((fault) => typeof (fault as Fault | null)?.message === "string").optional(),
  trace: z.array(z.object({ seconds: z.number(), iterations: z.number(), cost: z.number() })),
  iterations: z.number(),
  seconds: z.number(),
  cpuSeconds: z.number(),
  microsecondsPerCall: z.number().optional(),
  machine: machineSchema,
});

export const replySchema = z.union([
  z.object({ id: z.string(), outcome: outcomeSchema }),
  z.object({ id: z.string(), error: z.object({ code: z.custom<ErrorCode>(), message: z.string() }) }),
]);

export type Reply = z.infer<typeof replySchema>;
