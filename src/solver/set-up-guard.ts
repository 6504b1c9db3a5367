import type { Stage } from "../sandbox/protocol.ts";
import { onAbort } from "./callbacks.ts";

/** Node fires a longer timer at once. No set-up lasts for these 24 days. */
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

/**
 * Decides when to give up on a child that is still setting up, since it reads no message then. An abort does so at any
 * stage. The clock spares `building`, where the engine keeps the time itself and has the better plan to show for it.
 */
export class SetUpGuard {
  readonly #giveUp = new AbortController();
  readonly #abort?: AbortSignal;
  readonly #forget: () => void;
  readonly #timer?: NodeJS.Timeout;
  #stage: Stage = "starting";
  #isTimeUp = false;

  constructor(seconds: number | undefined, abort: AbortSignal | undefined) {
    this.#abort = abort;
    this.#forget = onAbort(abort, () => this.#decide());
    if (seconds === undefined) return;
    const timeUp = (): void => {
      this.#isTimeUp = true;
      this.#decide();
    };
    // After a blocked event loop, timers run before messages are read, and the child may have been searching for long.
    this.#timer = setTimeout(() => setImmediate(timeUp), Math.min(1000 * seconds, LONGEST_TIMER_MILLISECONDS));
  }

  get giveUp(): AbortSignal {
    return this.#giveUp.signal;
  }

  reach(stage: Stage): void {
    this.#stage = stage;
    // The child may be further on than this message, and the messages that say so are read first.
    setImmediate(() => this.#decide());
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#forget();
  }

  #decide(): void {
    if (this.#stage === "searching") return;
    if (this.#abort?.aborted || (this.#isTimeUp && this.#stage !== "building")) this.#giveUp.abort();
  }
}
