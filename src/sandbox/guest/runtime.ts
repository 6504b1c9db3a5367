/**
 * Runs inside the isolate, beside the heuristic, which can tamper with it. Its checks only make good messages: the
 * host and the engine check again. This folder may import nothing from Node.
 */
import type { RuinContext } from "../contract.ts";
import type { FaultKind } from "../fault.ts";
import { createContext } from "./context.ts";
import { createRandom } from "./random.ts";
import { COUNT, FIELD_SEPARATOR, largestSelection, type SharedView } from "./shared.ts";

type Exports = { default?: unknown };

/** These pass the memory limit, block the thread, or would let one seed give two plans. */
const REMOVED_GLOBALS = [
  "WebAssembly",
  "Atomics",
  "SharedArrayBuffer",
  "Date",
  "Intl",
  "WeakRef",
  "FinalizationRegistry",
];
const LONGEST_FIELD = 2000;

class Refusal extends Error {
  readonly kind: FaultKind;

  constructor(kind: FaultKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

let random: () => number;
let ruin: (ctx: RuinContext) => unknown;

/** Prepares the globals, before any of the heuristic's code is compiled. */
export function prepare(seed: number, thread: number): void {
  // A neighbour list leads to this prototype, and from there to new memory outside the limit.
  for (const name of ["constructor", "slice", "grow"]) Reflect.deleteProperty(SharedArrayBuffer.prototype, name);
  for (const name of REMOVED_GLOBALS) Reflect.deleteProperty(globalThis, name);
  random = createRandom(seed, thread);
  Math.random = random;
}

/** Runs the heuristic's top level. Returns the report of a fault, if there is one. */
export function load(module: (exports: Exports, require: (name: string) => never) => void): string | undefined {
  try {
    const exports: Exports = {};
    module(exports, refuseImport);
    if (typeof exports.default !== "function") {
      const found = exports.default === undefined ? "it has no default export" : "its default export is not a function";
      return report("compile", `${found}. Write \`export default function ruin(ctx: RuinContext): number[]\`.`);
    }
    ruin = exports.default as typeof ruin;
    return undefined;
  } catch (error) {
    return reportError(error);
  }
}

function refuseImport(name: string): never {
  throw new Refusal("compile", `it imports "${name}". A heuristic can import nothing but types, with \`import type\`.`);
}

/** Gives the function that the host calls in each iteration. That returns how many it selected, or a fault's report. */
export function attach(view: SharedView): () => number | string {
  const { ctx, refresh } = createContext(view, random);
  const { selection } = view;
  const { state } = view.mirror;
  const size = view.demands.length;
  return () => {
    try {
      refresh();
      return store(ruin(ctx), selection, size, largestSelection(state[COUNT]));
    } catch (error) {
      return reportError(error);
    }
  };
}

function store(result: unknown, selection: Int32Array, size: number, limit: number): number | string {
  if (!Array.isArray(result) && !(ArrayBuffer.isView(result) && "length" in result)) {
    return report("selection", `it returned ${show(result)}, not an array of customers.`);
  }
  const customers = result as ArrayLike<unknown>;
  const { length } = customers;
  if (length === 0) return report("selection", "it returned an empty array. Return at least one customer.");
  if (length > limit) return report("selection", `it returned ${length} ids, and 4 * count + 100 is ${limit}.`);
  for (let index = 0; index < length; index++) {
    const id = customers[index];
    if (typeof id !== "number" || id !== (id | 0) || id < 1 || id >= size) {
      const what = id === 0 ? "the depot (0)" : show(id);
      return report("selection", `it returned ${what} at index ${index}. Customers are 1 to ${size - 1}.`);
    }
    selection[index] = id;
  }
  return length;
}

function show(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  if (value instanceof Set) return "a Set";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "string") return `the text "${value.slice(0, 40)}"`;
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return "a bigint";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function reportError(error: unknown): string {
  try {
    if (error instanceof Refusal) return report(error.kind, error.message, error.stack);
    if (error instanceof Error) return report("threw", `${error.name}: ${error.message}`, error.stack);
    return report("threw", show(error));
  } catch {
    return report("threw", "an error that cannot be read");
  }
}

function report(kind: FaultKind, message: string, stack = ""): string {
  // A stack starts with the message, which may be of any length.
  return [kind, message.slice(0, LONGEST_FIELD), stack.slice(-LONGEST_FIELD)].join(FIELD_SEPARATOR);
}
