import { readFileSync } from "node:fs";
import type IsolatedVM from "isolated-vm";
import { AilsError } from "../../problem/error.ts";
import { FaultError } from "../fault.ts";
import { COUNT, FIELD_SEPARATOR, largestSelection, type SharedView } from "../guest/shared.ts";
import { memoryLimitMegabytes, TIME_LIMIT_SECONDS, TIMED_CALLS, TIMEOUT_MESSAGE } from "../limits.ts";
import { INSTALL_ADVICE } from "../protocol.ts";
import type { Guard } from "./watchdog.ts";

const FILE_NAME = "heuristic.ts";
const TIMED = { timeout: TIME_LIMIT_SECONDS * 1000 };

/**
 * One loaded copy of a heuristic. The isolate gets numbers and shared arrays and never a `Reference` or a `Callback`,
 * which known escapes start from. Every method but `dispose` may throw a `FaultError`.
 */
export class HeuristicIsolate {
  readonly #library: typeof IsolatedVM;
  readonly #watchdog: Guard;
  readonly #megabytes: number;
  readonly #isolate: IsolatedVM.Isolate;
  readonly #context: IsolatedVM.Context;
  readonly #runtime: IsolatedVM.Reference;

  constructor(library: typeof IsolatedVM, watchdog: Guard, size: number, viewMegabytes: number) {
    this.#library = library;
    this.#watchdog = watchdog;
    this.#megabytes = memoryLimitMegabytes(size);
    // isolated-vm charges shared arrays to the isolate, and they are not the heuristic's doing.
    this.#isolate = new library.Isolate({ memoryLimit: this.#megabytes + viewMegabytes });
    this.#context = this.#isolate.createContextSync();
    this.#runtime = loadModule(this.#isolate, this.#context, new URL("../guest/runtime.js", import.meta.url));
  }

  /** Runs the top level of a compiled heuristic. */
  load(code: string, seed: number, thread: number): void {
    this.#entry("prepare").applySync(undefined, [seed, thread]);
    const load = this.#entry("load");
    const report = this.#guard(() => {
      // The wrapper opens on the first line, so every line keeps its number.
      const script = this.#compile(`(function (exports, require) {${code}\n})`);
      const module = script.runSync(this.#context, { ...TIMED, reference: true });
      return load.applySync(undefined, [module.derefInto()], TIMED);
    });
    if (report !== undefined) throw readReport(report);
  }

  /** Gives a function that calls the heuristic once, and returns how many ids it left in `view.selection`. */
  attach(view: SharedView): () => number {
    const attach = this.#entry("attach");
    const copy = new this.#library.ExternalCopy(view).copyInto({ release: true });
    const ruin = this.#guard(() => attach.applySync(undefined, [copy], { ...TIMED, result: { reference: true } }));
    const timedCall = (): unknown => ruin.applySync(undefined, undefined, TIMED);
    const call = (): unknown => ruin.applySync();
    let calls = 0;
    return () => {
      const limit = largestSelection(view.mirror.state[COUNT]);
      const result = this.#guard(calls++ < TIMED_CALLS ? timedCall : call);
      if (typeof result === "number" && Number.isInteger(result) && result >= 1 && result <= limit) return result;
      throw readReport(result);
    };
  }

  dispose(): void {
    if (!this.#isolate.isDisposed) this.#isolate.dispose();
  }

  #entry(name: string): IsolatedVM.Reference {
    return this.#runtime.getSync(name, { reference: true });
  }

  /** V8 refuses some things that sucrase lets through, such as a name declared twice. */
  #compile(code: string): IsolatedVM.Script {
    try {
      return this.#isolate.compileScriptSync(code, { filename: FILE_NAME });
    } catch (error) {
      const { message } = error as Error;
      throw new FaultError("compile", message.replace(/ \[[^[]*\]$/, ""), lineIn(message));
    }
  }

  /** Runs the heuristic's code under the watchdog, and turns what isolated-vm throws into a fault. */
  #guard<Result>(enter: () => Result): Result {
    try {
      return this.#watchdog.guard(enter);
    } catch (error) {
      if (this.#isolate.isDisposed) throw new FaultError("memory", `the limit is ${this.#megabytes} MB.`);
      if (error instanceof FaultError) throw error;
      // Only a promise that nobody handles gets past the runtime's own catch, and it may hold any value.
      const { message, stack = "" } = error instanceof Error ? error : { message: String(error) };
      if (!message.startsWith("Script execution timed out")) {
        throw new FaultError("threw", `${message} (in a promise, which a heuristic cannot wait for)`, lineIn(stack));
      }
      throw new FaultError("timeout", TIMEOUT_MESSAGE, lineIn(stack));
    }
  }
}

export async function loadIsolatedVm(): Promise<typeof IsolatedVM> {
  try {
    return (await import("isolated-vm")).default;
  } catch (error) {
    const [reason] = (error as Error).message.split("\n");
    throw new AilsError(
      "MISSING_DEPENDENCY",
      `${INSTALL_ADVICE} If it is installed, run \`npm rebuild isolated-vm\`. (${reason})`,
    );
  }
}

/** Evaluates one of our own modules, with its relative imports, and gives its exports. */
function loadModule(isolate: IsolatedVM.Isolate, context: IsolatedVM.Context, entry: URL): IsolatedVM.Reference {
  const modules = new Map<string, IsolatedVM.Module>();
  const urls = new Map<IsolatedVM.Module, URL>();
  const compile = (url: URL): IsolatedVM.Module => {
    const module =
      modules.get(url.href) ?? isolate.compileModuleSync(readFileSync(url, "utf8"), { filename: "runtime" });
    modules.set(url.href, module);
    urls.set(module, url);
    return module;
  };
  const main = compile(entry);
  main.instantiateSync(context, (specifier, referrer) => compile(new URL(specifier, urls.get(referrer))));
  main.evaluateSync();
  return main.namespace;
}

function readReport(report: unknown): FaultError {
  const fields = typeof report === "string" ? report.split(FIELD_SEPARATOR) : [];
  const [kind, message] = fields;
  if (fields.length < 3 || (kind !== "compile" && kind !== "threw" && kind !== "selection")) {
    return new FaultError("selection", "its result cannot be read.");
  }
  if (message === "RangeError: Array buffer allocation failed") {
    return new FaultError("memory", "a typed array does not fit in the limit.", lineIn(fields[fields.length - 1]));
  }
  return new FaultError(kind, message, lineIn(fields[fields.length - 1]));
}

/** The innermost line of the heuristic in a stack or a syntax error. */
function lineIn(text: string): number | undefined {
  const line = /heuristic\.ts:(\d{1,7}):/.exec(text)?.[1];
  return line === undefined ? undefined : Number(line);
}
