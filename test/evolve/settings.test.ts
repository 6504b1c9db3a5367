import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, it, vi } from "vitest";
import { register } from "../../src/cli/evolve.ts";
import { plannedChildren } from "../../src/evolve/schedule.ts";
import { settingsSchema } from "../../src/evolve/schema.ts";
import { gatherSettings, settingsForResume, settingsForStart } from "../../src/evolve/settings.ts";
import { temporaryFolder } from "../support/cli.ts";

vi.stubEnv("OPENAI_BASE_URL", undefined);

const start = (options: object, hasKey = false) => settingsForStart(gatherSettings(options), hasKey);

it("has the paper's protocol", () => {
  const settings = start({ preset: "paper", model: "m" }, true);
  expect(plannedChildren(settings)).toBe(1000);
  expect(settings).toMatchObject({ population: 25, generations: 10, seeds: 2, time: "3n", engine: "paper" });
  expect(settings).toMatchObject({ votes: 3, stop: "paper", stopChance: 0.1, finalists: 3, instances: ["training"] });
});

it("is quick and offline with no key and no options", () => {
  expect(start({})).toMatchObject({ preset: "quick", offline: true });
  expect(start({ exchange: "folder" }).preset).toBe("default");
  expect(start({ preset: "paper" }).votes).toBe(0);
});

it("has a flag for every setting", () => {
  const program = new Command();
  register(program);
  const flags = program.commands[0].options.map((option) => option.attributeName());
  expect(Object.keys(settingsSchema.shape).filter((name) => !flags.includes(name))).toEqual(["read"]);
});

it("lays options over the config file, and that over the preset", () => {
  const file = join(temporaryFolder(), "settings.json");
  writeFileSync(file, JSON.stringify({ preset: "paper", time: "0.01n", seeds: 5, population: 7 }));
  const settings = settingsForStart(gatherSettings({ iterations: 9, seeds: 6, votes: undefined }, file), false);
  expect(settings).toMatchObject({ offspring: 25, population: 7, seeds: 6, iterations: 9 });
  expect(settings.time).toBeUndefined();

  writeFileSync(file, JSON.stringify({ populace: 7 }));
  expect(() => gatherSettings({}, file)).toThrow(/settings.json: "populace": evolve has no such setting/);
  writeFileSync(file, "{");
  expect(() => gatherSettings({}, file)).toThrow(/Cannot read the settings in .*settings.json/);
});

it.each([
  [{ votes: 2, exchange: "x" }, /--votes/],
  [{ votes: 3 }, /--votes needs a language model/],
  [{ audit: 0.5, exchange: "x" }, /--audit.*--votes/],
  [{ population: 0 }, /--population/],
  [{ time: "soon" }, /--time/],
  [{ time: 1, iterations: 5 }, /--iterations/],
  [{ maxTime: "3n" }, /--max-time/],
  [{ maxDollars: 5 }, /--input-price/],
  [{ model: "m" }, /OPENAI_API_KEY/],
  [{ model: "m", exchange: "x" }, /--exchange/],
  [{ baseUrl: "http://127.0.0.1/v1" }, /--model is needed/],
  [{ model: "m", baseUrl: "localhost:11434" }, /http:\/\//],
  [{ model: "m", baseUrl: "http://me:secret@127.0.0.1/v1" }, /no password/],
])("refuses %j", (options, message) => {
  expect(() => start(options)).toThrow(message);
});

it("spends nothing just because a key is set", () => {
  expect(() => start({}, true)).toThrow(/--model is needed.*--offline/);
  expect(start({ offline: true }, true).preset).toBe("quick");
});

it("lets a resumed run change its budgets and its provider, and nothing else", () => {
  const stored = start({ exchange: "x", children: 10 });
  const resumed = settingsForResume(stored, { children: 20, model: "m", seeds: stored.seeds }, true);
  expect([resumed.children, resumed.model, resumed.exchange]).toEqual([20, "m", undefined]);
  expect(() => settingsForResume(stored, { seeds: 9 }, false)).toThrow(/--seeds cannot change/);
});
