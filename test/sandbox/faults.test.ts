import { expect, test } from "vitest";
import { TIMED_CALLS } from "../../src/sandbox/limits.ts";
import { expectSoundPlan, failingAfter, request, ruinWith, sharedChild } from "./support.ts";

const child = sharedChild();
const atLoad = (top: string) => ruinWith("return [1];", top);

test.each([
  ["a syntax error", ruinWith("return [1 +];"), "compile", /Unexpected token/, 3],
  ["a name declared twice", ruinWith("let a; let a;"), "compile", /already been declared/, 3],
  ["an unused import", atLoad('import fs from "node:fs";'), "compile", /imports "node:fs"/, 1],
  ["require", atLoad('require("fs");'), "compile", /imports "fs"/, 1],
  ["a dynamic import", atLoad('import("fs");'), "threw", /imports "fs"/, 1],
  ["top-level await", atLoad("await 1;"), "compile", /await/, 1],
  ["no default export", "export function ruin() { return [1]; }", "compile", /no default export/, undefined],
  ["a default export that is no function", "export default [1];", "compile", /not a function/, undefined],
  ["a newer contract", atLoad("// @contract 2"), "compile", /contract 2.*Upgrade/, 1],
  ["a throw at load", atLoad("throw new Error('early');"), "threw", /Error: early/, 1],
  ["an endless loop at load", atLoad("for (;;);"), "timeout", /2 s/, 1],
])("%s is a fault before there is a plan", async (_, source, kind, message, line) => {
  const { fault, plan } = await child.run(request(source));
  expect(fault).toEqual({ kind, message: expect.stringMatching(message), line });
  expect(plan).toBeUndefined();
});

test.each([
  ["throw new TypeError('no')", "threw", /^TypeError: no$/, 3],
  ["throw null", "threw", /null/, undefined],
  ["throw new Error('\\x1b[2J\\n'.repeat(1e5))", "threw", /^Error: (\[2J ){50,70}.{0,5}$/, 3],
  ["const deeper = (): number => deeper() + 1; deeper()", "threw", /call stack/, 3],
  ["ctx.neighbours(ctx.size)", "threw", /neighbours\(301\)/, 3],
  ["for (;;);", "timeout", /2 s/, 3],
  ["return Object.defineProperty([], 0, { get() { for (;;); } })", "timeout", /2 s/, 3],
  ["new Float64Array(1e9)", "memory", /typed array/, 3],
  ["new WebAssembly.Memory({ initial: 30000 })", "threw", /WebAssembly is not defined/, 3],
  ["return [1, 0]", "selection", /the depot \(0\) at index 1/, undefined],
  ["return [ctx.size]", "selection", /301.*1 to 300/, undefined],
  ["return [2 ** 32 + 1]", "selection", /4294967297/, undefined],
  ["return [-1]", "selection", /-1/, undefined],
  ["return [1.5]", "selection", /1\.5/, undefined],
  ["return [NaN]", "selection", /NaN/, undefined],
  ["return ['1']", "selection", /the text "1"/, undefined],
  ["return", "selection", /undefined, not an array/, undefined],
  ["return []", "selection", /empty/, undefined],
  ["return Promise.resolve([1])", "selection", /a promise/, undefined],
  ["return new Set([1])", "selection", /a Set/, undefined],
  ["return { length: 1, 0: 1 }", "selection", /an object/, undefined],
  ["return Array(4 * ctx.count + 101).fill(1)", "selection", /4 \* count \+ 100/, undefined],
])("`%s` in mid-run is a fault that keeps the best plan", async (body, kind, message, line) => {
  const outcome = await child.run(request(failingAfter(20, body)));
  expect(outcome.fault).toEqual({ kind, message: expect.stringMatching(message), line });
  expect(outcome.status.iterations).toBe(20);
  expectSoundPlan(outcome);
});

test.each([
  "new Array(2e8).fill(0)",
  "const map = new Map(); for (let i = 0; ; i++) map.set(i, i)",
  "'x'.repeat(2 ** 28).split('')",
  "for (const kept = []; ; ) kept.push({ a: [1, 2, 3] })",
  // isolated-vm does not count a buffer that is resized.
  "for (const kept = []; ; ) { const b = new ArrayBuffer(0, { maxByteLength: 2 ** 26 }); b.resize(2 ** 26); kept.push(new Uint8Array(b).fill(1)); }",
])("`%s` is stopped, and keeps a plan even if it takes the process with it", async (body) => {
  // Late calls are limited by CPU time, so on a busy machine the time limit does not come first.
  const outcome = await child.run(request(failingAfter(TIMED_CALLS, body), { iterations: 2 * TIMED_CALLS }));
  expect(outcome.fault?.kind).toBe("memory");
  expectSoundPlan(outcome);
  expect((await child.run(request(ruinWith("return [1];")))).fault).toBeUndefined();
});

test.each([
  ["after isolated-vm's timer is off", TIMED_CALLS + 1, "for (;;);"],
  ["inside a built-in that V8 cannot interrupt", 1, "[].includes.call({ length: 2 ** 53 - 1 }, 1)"],
])("the watchdog ends an endless loop %s", async (_, calls, body) => {
  const outcome = await child.run(request(failingAfter(calls, body), { iterations: 2 * TIMED_CALLS }));
  expect(outcome.fault).toEqual({ kind: "timeout", message: expect.stringContaining("2 s") });
  expectSoundPlan(outcome);
});

test("a heuristic that corrupts what it shares cannot corrupt the plan", async () => {
  const body = "new Int32Array(ctx.neighbours(1).buffer).fill(-1); ctx.count = 1e9; return [ctx.randomCustomer()];";
  const outcome = await child.run(request(ruinWith(body)));
  expect(outcome.fault).toBeUndefined();
  expectSoundPlan(outcome);
});

test("an async function that throws is one fault, and leaves the child usable", async () => {
  const { fault } = await child.run(request("export default async function ruin() { throw new Error('late'); }"));
  expect(fault?.message).toMatch(/promise/);
  expect((await child.run(request(ruinWith("return [1];")))).fault).toBeUndefined();
});
