/** What an evolve run folder holds. */
import { z } from "zod";
import type { RunFormat } from "../jobs/run-folder.ts";
import { operatorSchema, settingsSchema } from "./schema.ts";

const instanceSchema = z.object({
  name: z.string(),
  /** What loads it: a name, or an absolute path. */
  source: z.string(),
  hash: z.string(),
  heldOut: z.boolean(),
  size: z.int(),
  routeSize: z.number(),
  /** What a designer should know about it, in words. */
  traits: z.string(),
  bestKnown: z.number().optional(),
});

const manifestSchema = z.object({
  /** Names the run in a Redis queue. */
  session: z.string(),
  settings: settingsSchema,
  /** The training instances come first. A run names its instance by its position here. */
  instances: z.array(instanceSchema),
  seedSource: z.string(),
});

const replySchema = z.object({
  text: z.string(),
  reasoning: z.string().optional(),
  flaw: z.enum(["length", "refusal"]).optional(),
  usage: z.object({ input: z.number(), output: z.number(), estimated: z.boolean() }),
});

/** One try at a child: what its reply held, and what the smoke test and the duplicate check made of it. */
const candidateSchema = z.object({
  name: z.string(),
  child: z.int(),
  repaired: z.boolean(),
  description: z.string(),
  source: z.string(),
  error: z.string().optional(),
  /** Hashes of its code and of its selections. */
  fingerprints: z.array(z.string()),
  duplicateOf: z.string().optional(),
});

const runSchema = z.object({
  name: z.string(),
  instance: z.int(),
  /** Which of the instance's seeds, from 0. */
  round: z.int(),
  /** Absent after an error, or if no feasible plan was found. */
  cost: z.number().optional(),
  error: z.string().optional(),
  iterations: z.number(),
  cpuSeconds: z.number(),
  microsecondsPerCall: z.number().optional(),
});

const outcomeSchema = z.object({
  child: z.int(),
  /** Its last candidate. */
  name: z.string(),
  fate: z.enum(["invalid", "duplicate", "screenedOut", "stoppedEarly", "evaluated"]),
  /** Why, unless it was evaluated in full. */
  reason: z.string().optional(),
  votes: z.array(z.boolean()).optional(),
  /** Only for an audited child: whether it beat the worst member. */
  provedGood: z.boolean().optional(),
});

const comparisonSchema = z.object({
  mean: z.number(),
  low: z.number(),
  high: z.number(),
  p: z.number(),
  outcome: z.enum(["better", "worse", "undecided"]),
});

const finalistSchema = z.object({ name: z.string(), againstSeed: comparisonSchema, againstDefault: comparisonSchema });

const verdictSchema = z.object({
  sentence: z.string(),
  /** The winner first. */
  finalists: z.array(finalistSchema),
  disqualified: z.array(z.object({ name: z.string(), error: z.string() })),
});

/** `at` is the run's wall time in seconds, over all its sittings. */
const entry = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), at: z.number(), ...shape });

const entrySchema = z.discriminatedUnion("type", [
  entry("settings", { settings: settingsSchema }),
  entry("bred", { child: z.int(), operator: operatorSchema, parents: z.array(z.string()) }),
  entry("prompt", { id: z.string(), child: z.int(), purpose: z.enum(["design", "repair", "vote"]), text: z.string() }),
  entry("reply", { id: z.string(), reply: replySchema }),
  entry("setback", { id: z.string(), reason: z.string(), reply: replySchema.optional() }),
  entry("candidate", candidateSchema.shape),
  entry("run", runSchema.shape),
  entry("child", {
    ...outcomeSchema.shape,
    /** Over the seeds that every child gets. */
    fitness: z.number().optional(),
    /** Once the child has had its turn, best first. */
    population: z.array(z.object({ name: z.string(), fitness: z.number() })),
  }),
  entry("verdict", verdictSchema.shape),
]);

export type InstanceFacts = z.infer<typeof instanceSchema>;
export type Manifest = z.infer<typeof manifestSchema>;
export type Candidate = z.infer<typeof candidateSchema>;
export type Run = z.infer<typeof runSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type Finalist = z.infer<typeof finalistSchema>;
export type Verdict = z.infer<typeof verdictSchema>;
export type Entry = z.infer<typeof entrySchema>;
export type EntryOf<Type extends Entry["type"]> = Extract<Entry, { type: Type }>;
export type Purpose = EntryOf<"prompt">["purpose"];

/** The names of the two rivals. Children are `c1`, `c2` and so on, with an `r` once repaired. */
export const SEED = "seed";
export const DEFAULT = "default";

export const EVOLVE_FORMAT: RunFormat<Manifest, Entry> = {
  kind: "evolve",
  version: 1,
  parseSettings: (value) => manifestSchema.parse(value),
  parseEntry: (value) => entrySchema.parse(value),
};
