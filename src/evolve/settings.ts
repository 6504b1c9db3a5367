/** Lays flags, a config file and a preset over each other, and refuses what does not go together. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileErrorReason } from "../formats/files.ts";
import { AilsError } from "../problem/error.ts";
import { parseTime } from "../solver/budget.ts";
import type { EvolveOptions, EvolveResult, EvolveSettings } from "./options.ts";
import { PRESETS } from "./presets.ts";
import { controlsSchema, settingsSchema } from "./schema.ts";

export type Given = Partial<EvolveSettings>;

/** Settings that leave the meaning of the runs already made as it is. */
const RESUMABLE: readonly string[] = [
  ...["children", "generations", "maxTime", "maxTokens", "maxDollars", "corePrice"],
  ...["model", "baseUrl", "exchange", "offline", "temperature", "replyTokens", "inputPrice", "outputPrice", "requests"],
];

/** Setting a key ends the inherited settings in its list. */
const REPLACES: Partial<Record<keyof Given, (keyof Given)[]>> = {
  time: ["iterations"],
  iterations: ["time", "verdictTime"],
  instances: ["heldOut"],
  generations: ["children"],
  model: ["exchange", "offline"],
  exchange: ["model", "baseUrl", "offline"],
  offline: ["model", "baseUrl", "exchange"],
};

const flag = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function refuse(option: string, reason: string): never {
  throw new AilsError("BAD_OPTION", `${flag(option)} ${reason}`, { option });
}

function overlay<Base extends Given>(base: Base, given: Given): Base {
  const merged = { ...base };
  for (const [name, value] of Object.entries(given)) {
    if (value) for (const replaced of REPLACES[name as keyof Given] ?? []) delete merged[replaced];
  }
  return { ...merged, ...given };
}

function parseGiven(value: unknown, file?: string): Given {
  const parsed = settingsSchema.partial().safeParse(value);
  if (parsed.success) return Object.fromEntries(Object.entries(parsed.data).filter(([, part]) => part !== undefined));
  const [issue] = parsed.error.issues;
  const isUnknown = issue.code === "unrecognized_keys";
  const option = String(isUnknown ? issue.keys[0] : (issue.path[0] ?? "config"));
  const reason = isUnknown ? "evolve has no such setting" : issue.message.replace(/^[^:]*: /, "");
  const place = file ? `${file}: "${option}"` : isUnknown ? `"${option}"` : flag(option);
  throw new AilsError("BAD_OPTION", `${place}: ${reason}.`, { option, file });
}

function readConfig(file: string): Given {
  let value: unknown;
  try {
    value = JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
  } catch (cause) {
    const message = `Cannot read the settings in ${file}: ${fileErrorReason(cause)}.`;
    throw new AilsError("BAD_OPTION", message, { option: "config", file }, { cause });
  }
  return parseGiven(value, file);
}

/** Checks the options that are not settings. */
export function checkControls(options: EvolveOptions): void {
  const issue = controlsSchema.safeParse(options).error?.issues[0];
  const option = String(issue?.path[0] ?? "options");
  if (issue) throw new AilsError("BAD_OPTION", `${option}: ${issue.message}.`, { option });
  if (options.out && options.resume) refuse("resume", "goes on in the run's own folder: leave out --out.");
  if (options.jobs && options.redis) refuse("jobs", "has no effect with --redis: give it to each worker.");
}

/** Checks what the caller gave, and lays it over the config file. */
export function gatherSettings(options: object, config?: string): Given {
  const given = overlay(config === undefined ? {} : readConfig(config), parseGiven(options));
  return given.exchange === undefined ? given : { ...given, exchange: resolve(given.exchange) };
}

export function providerOf({ model, exchange }: Given): EvolveResult["provider"] {
  return exchange ? "exchange" : model ? "openai" : "offline";
}

function checkProvider({ model, baseUrl, exchange, offline, ...settings }: EvolveSettings, hasKey: boolean): void {
  if (exchange && (model || baseUrl)) refuse("exchange", "takes the place of --model and --base-url: give one kind.");
  if (offline && (model || baseUrl || exchange)) refuse("offline", "uses no model: leave out the other provider.");
  if (baseUrl !== undefined) {
    const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
    if (!url || !/^https?:$/.test(url.protocol)) refuse("baseUrl", "must start with http:// or https://.");
    if (url.username || url.password || url.search) {
      refuse("baseUrl", "is stored with the run, so it may hold no password or query. Put the key in OPENAI_API_KEY.");
    }
    if (!model) refuse("model", "is needed with --base-url.");
  }
  if (model && !baseUrl && !hasKey) refuse("model", "needs OPENAI_API_KEY to be set, or a server's --base-url.");
  if (!model && !exchange && !offline) {
    refuse("model", "is needed, since OPENAI_API_KEY is set. To design with no language model, give --offline.");
  }
  if (offline && settings.votes > 0) refuse("votes", "needs a language model: give --model or --exchange.");
}

function complete(chosen: EvolveSettings, hasKey: boolean): EvolveSettings {
  const baseUrl = chosen.baseUrl ?? (chosen.model && process.env.OPENAI_BASE_URL);
  const settings = baseUrl ? { ...chosen, baseUrl } : chosen;
  const { time, iterations, verdictTime, maxTime, inputPrice, outputPrice } = settings;
  checkProvider(settings, hasKey);
  if (iterations && (time ?? verdictTime) !== undefined)
    refuse("iterations", "takes the place of a time for each run.");
  for (const [name, value] of Object.entries({ time, verdictTime, maxTime })) {
    if (value !== undefined) parseTime(value, flag(name));
  }
  if (maxTime !== undefined && parseTime(maxTime, "").perNode) refuse("maxTime", "cannot be given per node.");
  if (settings.audit > 0 && settings.votes === 0) refuse("audit", "measures screening: give --votes 1, 3 or 5 too.");
  if (inputPrice === undefined && (outputPrice ?? settings.maxDollars) !== undefined) {
    refuse("inputPrice", "and --output-price are both needed to count dollars. Give them for a million tokens.");
  }
  if (inputPrice !== undefined && outputPrice === undefined) refuse("outputPrice", "is needed with --input-price.");
  return settings;
}

/** The settings of a new run. */
export function settingsForStart(given: Given, hasKey: boolean): EvolveSettings {
  const offline = given.offline ?? (providerOf(given) === "offline" && !given.baseUrl && !hasKey);
  const preset = PRESETS[given.preset ?? (offline ? "quick" : "default")];
  const settings = overlay(offline ? { ...preset, offline, votes: 0 as const } : preset, given);
  return complete(settings, hasKey);
}

/** The settings of a run that goes on. */
export function settingsForResume(stored: EvolveSettings, given: Given, hasKey: boolean): EvolveSettings {
  for (const [name, value] of Object.entries(given)) {
    if (!RESUMABLE.includes(name) && JSON.stringify(value) !== JSON.stringify(stored[name as keyof Given])) {
      refuse(name, "cannot change in a resumed run. Only budgets and the provider's settings can.");
    }
  }
  const changes = Object.fromEntries(Object.entries(given).filter(([name]) => RESUMABLE.includes(name)));
  return complete(overlay(stored, changes), hasKey);
}
