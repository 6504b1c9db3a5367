import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseDesign, parseVote } from "../../src/evolve/reply.ts";
import { describeHeuristic } from "../../src/sandbox/heuristic.ts";

const CODE = "export default function ruin(ctx) { return [1]; }";
const DRAFT = "export default function ruin(ctx) { return [2]; }";
const block = (code: string, language = "ts") => `\`\`\`${language}\n${code}\n\`\`\``;

describe("a design", () => {
  it.each([
    ["the asked format", `{Takes one.}\n${block(CODE)}`],
    ["no braces", `Takes one.\n${block(CODE)}`],
    ["doubled braces", `{{Takes one.}}\n${block(CODE)}`],
    ["braces after the code", `${block(CODE)}\n{Takes one.}`],
    ["a js fence", `{Takes one.}\n${block(CODE, "js")}`],
    ["a bare fence", `{Takes one.}\n${block(CODE, "")}`],
    ["a fence on the description's line", `{Takes one.} ${block(CODE)}`],
    ["no fence", `{Takes one.}\n${CODE}`],
    ["no closing fence", `{Takes one.}\n\`\`\`ts\n${CODE}`],
    ["Windows line ends", `{Takes one.}\n${block(CODE)}`.replaceAll("\n", "\r\n")],
    ["a draft first", `${block(DRAFT)}\n{Takes one.}\n${block(CODE)}`],
    [
      "an example after",
      `{Takes one.}\n${block(CODE)}\nUse it so:\n${block("ruin(ctx);")}\n${block("npm test", "sh")}`,
    ],
    ["thinking", `<think>{No.}\n${block(DRAFT)}</think>{Takes one.}\n${block(CODE)}`],
    ["thinking with no opening tag", `${block(DRAFT)}\n</think>\n{Takes one.}\n${block(CODE)}`],
  ])("is read with %s", (_, text) => {
    expect(parseDesign({ text })).toEqual({ description: "Takes one.", source: `/** Takes one. */\n${CODE}\n` });
  });

  it.each([
    ["function helper() {}\nfunction ruin(ctx) { return [1]; }", "ruin"],
    ["const pick = (ctx: RuinContext): number[] => [1];", "pick"],
  ])("gets a missing export when one function is meant", (code, name) => {
    expect(parseDesign({ text: block(code) })).toHaveProperty(
      "source",
      expect.stringContaining(`export default ${name};`),
    );
  });

  it.each<[string, "length" | "refusal" | undefined, RegExp]>([
    ["I would remove nearby customers.", undefined, /no code block/],
    [block("def ruin(ctx): pass", "python"), undefined, /python, not TypeScript/],
    [block("function a() {}\nfunction b() {}"), undefined, /export default/],
    [`<think>${block(DRAFT)}`, "length", /token limit/],
    [`${block(DRAFT)}\n\`\`\`ts\nexport default function`, "length", /token limit/],
    ["Not allowed.", "refusal", /refused: Not allowed/],
  ])("is refused with the reason: %j", (text, flaw, reason) => {
    expect(parseDesign({ text, flaw })).toEqual({ error: expect.stringMatching(reason) });
  });

  it("has a description that cannot leave its comment", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom("*", "/", "a", "\n", "\u001b", " ") }), (text) => {
        const { source } = parseDesign({ text: `{a${text}}\n${block(CODE)}` }) as { source: string };
        expect(source.slice(source.indexOf("*/"))).toBe(`*/\n${CODE}\n`);
        expect(describeHeuristic(source)).toMatch(/^a/);
      }),
    );
  });
});

it.each([
  ["It is faster, so yes.\nVERDICT: NO", false],
  ["No doubt.\n**Verdict:** yes", true],
  ["VERDICT: YES\nOn reflection:\nVERDICT: NO", false],
  ["<think>VERDICT: NO</think>Yes.", true],
  ["<think>VERDICT: NO", undefined],
  ["VERDICT: YES or NO", undefined],
  ["It is hard to say.", undefined],
])("reads the vote in %j", (text, vote) => {
  expect(parseVote({ text })).toBe(vote);
});
