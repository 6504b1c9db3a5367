/** What a campaign's run folder stores. A change here needs a new version, and a fixture of it. */
import { z } from "zod";
import type { ReadOptions } from "../formats/options.ts";
import { machineSchema } from "../jobs/machine.ts";
import type { RunContents, RunFolder, RunFormat } from "../jobs/run-folder.ts";

const instanceSchema = z.object({
  /** Unique in the campaign, as is a contender's. */
  name: z.string(),
  file: z.string(),
  /** Nodes, with the depot. */
  size: z.int().positive(),
  /** From `contentHash`, so that a resumed campaign notices a file that has changed. */
  hash: z.string(),
  bestKnown: z.number().optional(),
});

const ownSchema = z.object({
  name: z.string(),
  preset: z.enum(["default", "paper"]),
  heuristic: z
    .object({ name: z.string(), source: z.string(), parameters: z.record(z.string(), z.number()).optional() })
    .optional(),
});

const outsideSchema = z.object({
  name: z.string(),
  /** The program and its arguments, with placeholders. */
  command: z.array(z.string()).min(1),
  folder: z.string(),
});

const settingsSchema = z.object({
  instances: z.array(instanceSchema).min(1),
  readOptions: z.custom<ReadOptions>((value) => typeof value === "object" && value !== null),
  contenders: z.array(z.union([ownSchema, outsideSchema])).min(1),
  /** Runs use the seeds from 1 to this. */
  seeds: z.int().positive(),
  time: z.object({ seconds: z.number().positive(), perNode: z.boolean() }).optional(),
  iterations: z.int().nonnegative().optional(),
  threads: z.int().positive(),
  /** In percent. */
  targetGap: z.number(),
  /** The name of the contender that the others are tested against. */
  reference: z.string(),
  jobs: z.int().positive().optional(),
  /** The address has no password. */
  redis: z.object({ address: z.string(), needsPassword: z.boolean() }).optional(),
  session: z.string(),
  /** The arguments of `ails`, without passwords. */
  command: z.array(z.string()),
  startedAt: z.string(),
  machine: machineSchema,
});

const runSchema = z.object({
  instance: z.string(),
  contender: z.string(),
  seed: z.int(),
  /** Checked. Present exactly when `failure` is not. */
  cost: z.number().optional(),
  failure: z.string().optional(),
  routeCount: z.int().optional(),
  /** Measured wall time. */
  seconds: z.number(),
  /** This and the next two are unknown for an outside solver. */
  cpuSeconds: z.number().optional(),
  iterations: z.number().optional(),
  microsecondsPerCall: z.number().optional(),
  /** Seconds, iterations and cost at each fall of the best cost. */
  trace: z.array(z.tuple([z.number(), z.number(), z.number()])),
  machine: machineSchema,
});

export type BenchInstance = z.infer<typeof instanceSchema>;
export type OwnContender = z.infer<typeof ownSchema>;
export type OutsideContender = z.infer<typeof outsideSchema>;
export type Contender = OwnContender | OutsideContender;
export type Settings = z.infer<typeof settingsSchema>;
export type Run = z.infer<typeof runSchema>;
export type Campaign = RunContents<Settings, Run>;
export type CampaignFolder = RunFolder<Settings, Run>;

export const BENCH_FORMAT: RunFormat<Settings, Run> = {
  kind: "bench",
  version: 1,
  parseSettings: (value) => settingsSchema.parse(value),
  parseEntry: (value) => runSchema.parse(value),
};
