/** The shape of each option of `evolve`. `settings.ts` checks how they combine. */
import { z } from "zod";
import type { ReadOptions } from "../formats/options.ts";
import type { EvolveSettings } from "./options.ts";

const count = z.int().min(1);
const names = z.array(z.string().min(1)).min(1);
const time = z.union([z.number(), z.string()]);
const price = z.number().min(0);
export const operatorSchema = z.enum(["O1", "O2", "O3", "O4"]);

export const settingsSchema = z.strictObject({
  preset: z.enum(["default", "quick", "paper"]),
  instances: names,
  heldOut: names.optional(),
  // The readers check what is inside.
  read: z.custom<ReadOptions>((value) => typeof value === "object" && value !== null).optional(),
  engine: z.enum(["default", "paper"]),
  time: time.optional(),
  iterations: count.optional(),
  seeds: count.max(1000),
  freshSeeds: z.int().min(0).max(1000),
  reference: z.enum(["seed", "best-known"]),
  seed: z.int().min(0),
  population: count,
  children: count.optional(),
  generations: count,
  offspring: count.max(10_000),
  operators: z.array(operatorSchema).min(1),
  parents: count,
  history: z.int().min(0),
  schedule: z.enum(["overlapped", "generational"]),
  repair: z.boolean(),
  duplicates: z.enum(["drop", "keep"]),
  votes: z.literal([0, 1, 3, 5]),
  audit: z.number().min(0).max(1),
  stop: z.enum(["race", "paper", "none"]),
  stopChance: z.number().min(0).max(1),
  finalists: count,
  verdictSeeds: z.int().min(2).max(1000),
  verdictTime: time.optional(),
  maxTime: time.optional(),
  maxTokens: count.optional(),
  maxDollars: z.number().positive().optional(),
  model: z.string().min(1).optional(),
  baseUrl: z.string().optional(),
  exchange: z.string().min(1).optional(),
  offline: z.boolean().optional(),
  temperature: z.number().min(0).optional(),
  replyTokens: count.optional(),
  inputPrice: price.optional(),
  outputPrice: price.optional(),
  corePrice: price,
  requests: count.optional(),
}) satisfies z.ZodType<EvolveSettings>;

const path = z.string().min(1).optional();

/** The options that are not stored with the run. */
export const controlsSchema = z.object({
  ...{ config: path, out: path, resume: path, redis: path },
  jobs: count.optional(),
  apiKey: z.string().optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: z.function().optional(),
});
