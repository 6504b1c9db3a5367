import { onAbort } from "./callbacks.ts";
import { usableCores } from "./cores.ts";

/**
 * Lets only so many child processes start at a time. Forty that start together share the cores, so none is ready for
 * seconds, and the event loop, which waits for each launch, is starved meanwhile.
 */
export class StartQueue {
  /** In order of arrival. The first `#width` have their turn. */
  readonly #entries = new Set<() => void>();
  #width?: number;

  /** Resolves at the caller's turn, or as `giveUp` aborts, to the function that leaves the queue. That may be called twice. */
  async enter(giveUp: AbortSignal): Promise<() => void> {
    let admit = (): void => {};
    const turn = new Promise<void>((resolve) => {
      admit = resolve;
    });
    this.#entries.add(admit);
    this.#admitFirst();
    const forget = onAbort(giveUp, admit);
    await turn;
    forget();
    return () => {
      this.#entries.delete(admit);
      this.#admitFirst();
    };
  }

  #admitFirst(): void {
    this.#width ??= usableCores();
    let admitted = 0;
    for (const admit of this.#entries) {
      if (admitted++ === this.#width) return;
      admit();
    }
  }
}
