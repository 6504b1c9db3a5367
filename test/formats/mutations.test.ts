import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { matchPlan } from "../../src/formats/plan.ts";
import { parsePlan } from "../../src/formats/plan-readers.ts";
import { parseProblem } from "../../src/formats/read-problem.ts";
import { toText, toUtf8 } from "../../src/formats/text.ts";
import { checkPlan } from "../../src/problem/check.ts";
import { AilsError } from "../../src/problem/error.ts";
import { normalize, prepareProblem } from "../../src/problem/normalize.ts";
import { root } from "../support/cli.ts";

const JUNK = [
  "",
  "\n",
  "\r",
  "\0",
  "\xff",
  '"',
  ",",
  ";",
  "-",
  ".",
  "[",
  "]",
  "{}",
  "null",
  "nan",
  "1e999",
  "-1",
  "0",
].concat([
  "4000000000",
  "19999",
  "__proto__",
  "EOF",
  "\nDIMENSION:",
  "\nEDGE_WEIGHT_SECTION\n",
  "9".repeat(5000),
  " ".repeat(5000),
]);

function samplesIn(folder: string) {
  const path = join(root, "test", "fixtures", folder);
  return readdirSync(path).map((name) => ({
    extension: extname(name),
    text: readFileSync(join(path, name), "latin1"),
  }));
}

/** Edits replace a stretch of bytes, or a whole word, with junk or with another part of the file. */
function mutations(samples: { extension: string; text: string }[]) {
  const place = fc.noBias(fc.nat(100_000));
  const edit = fc.tuple(place, fc.constantFrom(0, 1, 5, 50, 1e6, "word"), fc.oneof(fc.constantFrom(...JUNK), place));
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) => {
      let { text } = sample;
      for (const [at, length, source] of edits) {
        const start = at % (text.length + 1);
        const insert = typeof source === "string" ? source : text.slice(source % (text.length + 1)).slice(0, 30);
        const rest = text.slice(start);
        text =
          text.slice(0, start) +
          (length === "word" ? rest.replace(/"\w+"|[\w.]+/, insert) : insert + rest.slice(length));
      }
      return { extension: sample.extension, bytes: Buffer.from(text, "latin1") };
    });
}

async function survives(
  samples: ReturnType<typeof samplesIn>,
  read: (bytes: Buffer, extension: string) => Promise<unknown>,
) {
  const outcomes = new Set();
  const property = fc.asyncProperty(mutations(samples), async ({ bytes, extension }) => {
    try {
      await read(bytes, extension);
      outcomes.add("read");
    } catch (error) {
      if (!(error instanceof AilsError)) throw error;
      expect(error.message.length).toBeLessThan(2000);
      outcomes.add("refused");
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 1500 });
  expect(outcomes).toEqual(new Set(["read", "refused"]));
}

const json = {
  matrix: [
    [0, 1],
    [null, 0],
  ],
  coordinates: [
    [0, 0],
    [1, 1],
  ],
  demands: [1, 0],
  depot: 1,
  ids: ["a", 2],
  openRoutes: true,
};

test.each([
  ["VRPLIB", samplesIn("inputs").filter(({ extension }) => extension === ".vrp")],
  ["CSV", samplesIn("inputs").filter(({ extension }) => extension === ".csv")],
  ["JSON", [{ extension: ".json", text: JSON.stringify(json) }]],
])("a mutated %s problem is read or refused, and nothing else", async (_, samples) => {
  await survives(samples, async (bytes, extension) => {
    const { problem } = await parseProblem(bytes, extension, {});
    await prepareProblem({ ...problem, capacity: problem.capacity ?? 15 });
  });
});

test("a mutated plan is checked or refused, and nothing else", async () => {
  const ids = ["Depot", "School", "0042"];
  const problem = normalize({ coordinates: [0, 0, 1, 1, 2, 2], demands: [0, 1, 1], capacity: 2, ids });
  await survives(samplesIn("plans"), async (bytes) =>
    checkPlan(problem, matchPlan(await parsePlan(toText(toUtf8(bytes).bytes)), problem)),
  );
});
