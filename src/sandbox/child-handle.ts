import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { isMainThread } from "node:worker_threads";
import { AilsError } from "../problem/error.ts";
import { loadAddon } from "../solver/addon.ts";
import { type Fault, plainLine } from "./fault.ts";
import { launchChild } from "./launch.ts";
import { TIMEOUT_MESSAGE } from "./limits.ts";
import { type ChildMessage, LAST_WORDS, type ParentMessage, type SearchRequest } from "./protocol.ts";

const KEPT_STDERR_CHARACTERS = 16_384;

/** A whole matrix can be too large for one message, and copying it at once would block the event loop. */
const MATRIX_PART_LENGTH = 2 ** 17;

/** How V8 and isolated-vm say that they abort for want of memory. */
const OUT_OF_MEMORY =
  /out of memory|is_heap_oom|allocation failed|invalid (?:array|table) (?:length|size)|invalid size/i;

export interface ChildListener {
  message(message: ChildMessage): void;
  /** With an error if the process never started. */
  ended(cause: Fault | AilsError): void;
}

/** One child process, from its start to its end. It keeps its parent alive only while it has a listener or is being killed. */
export class ChildHandle {
  /** The keys of the problems that it holds. */
  #heldKeys: readonly string[] = [];
  readonly #process: ChildProcess;
  readonly #ended: Promise<void>;
  #listener?: ChildListener;
  #usable = true;
  #stderr = "";

  constructor() {
    // Loaded first, because a worker thread may be ended at any point between the launch and `ownChild`.
    const addon = isMainThread ? undefined : loadAddon();
    const child = launchChild();
    if (addon && child.pid !== undefined) child.once("exit", addon.ownChild(child.pid));
    this.#process = child;
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.#stderr = (this.#stderr + text).slice(-KEPT_STDERR_CHARACTERS);
    });
    child.on("message", (message: ChildMessage) => {
      if (message.type === "done") this.#heldKeys = message.heldKeys;
      this.#listener?.message(message);
    });
    this.#ended = new Promise((resolve) => {
      const end = (cause: Fault | AilsError): void => {
        this.#usable = false;
        this.#listener?.ended(cause);
        resolve();
      };
      child.on("close", (code, signal) => end(this.#explain(signal ?? `exit code ${code}`)));
      child.on("error", (cause) => {
        // A message that could not be sent needs no report: the process has ended, and "close" follows.
        if (child.pid !== undefined) return;
        end(new AilsError("OUTSIDE_FAILURE", `Cannot start a search process: ${cause.message}`, {}, { cause }));
      });
    });
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  get usable(): boolean {
    return this.#usable && this.#process.connected;
  }

  listen(listener: ChildListener | undefined): void {
    this.#listener = listener;
    this.#keepParentAlive(listener !== undefined || !this.#usable);
  }

  /** Resolves once the message has left, or the process has gone. */
  send(message: ParentMessage): Promise<void> {
    return new Promise((resolve) => (this.usable ? this.#process.send(message, () => resolve()) : resolve()));
  }

  /** Sends a request, without its problem if the child holds that already. */
  async sendRequest({ problem, ...request }: SearchRequest, askedAt: number): Promise<void> {
    if (request.problemKey !== undefined && this.#heldKeys.includes(request.problemKey)) {
      return this.send({ ...request, type: "run", askedAt });
    }
    const { matrix = new Float64Array(), ...rest } = problem;
    for (let offset = 0; offset < matrix.length; offset += MATRIX_PART_LENGTH) {
      const values = matrix.subarray(offset, offset + MATRIX_PART_LENGTH);
      await this.send({ type: "matrixPart", values, offset, total: matrix.length });
    }
    return this.send({ ...request, type: "run", problem: rest, askedAt });
  }

  /** Resolves once the process is gone. */
  kill(): Promise<void> {
    this.#usable = false;
    this.#keepParentAlive(true);
    if (this.pid !== undefined) this.#process.kill("SIGKILL");
    return this.#ended;
  }

  #keepParentAlive(keep: boolean): void {
    const child = this.#process;
    for (const handle of [child, child.channel, child.stderr as Socket | null]) handle?.[keep ? "ref" : "unref"]();
  }

  #explain(ending: string): Fault {
    const stderr = this.#stderr;
    if (stderr.includes(LAST_WORDS.timeout)) return { kind: "timeout", message: TIMEOUT_MESSAGE };
    if (stderr.includes(LAST_WORDS.memory) || OUT_OF_MEMORY.test(stderr)) {
      return { kind: "memory", message: "it passed the limit, and its process was ended." };
    }
    const reason = /^\w*Error\b.*/m.exec(stderr)?.[0] ?? stderr;
    return { kind: "crash", message: plainLine(`the search process ended with ${ending}. ${reason}`) };
  }
}
