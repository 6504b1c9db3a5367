import pLimit, { type LimitFunction } from "p-limit";
import type { Purpose } from "./format.ts";
import type { Ledger } from "./ledger.ts";
import { OfflineDesigner } from "./offline/designer.ts";
import type { EvolveSettings } from "./options.ts";
import { ExchangeProvider } from "./providers/exchange.ts";
import type { AskContext, Provider, Question, Reply } from "./providers/provider.ts";

const OPEN_REQUESTS = 8;

export async function openProvider(settings: EvolveSettings, apiKey?: string): Promise<Provider> {
  const { exchange, model, seed } = settings;
  if (exchange) return new ExchangeProvider(exchange);
  if (!model) return new OfflineDesigner(seed);
  const { OpenAiProvider } = await import("./providers/openai.ts");
  return new OpenAiProvider({ ...settings, model, apiKey });
}

/** The budget for requests that has run out, if one has. */
export function spentBudget(ledger: Ledger): "tokens" | "dollars" | undefined {
  const { maxTokens = Infinity, maxDollars = Infinity } = ledger.settings;
  const { tokens, dollars = 0 } = ledger.cost();
  return tokens >= maxTokens ? "tokens" : dollars >= maxDollars ? "dollars" : undefined;
}

export interface DeskContext extends Pick<AskContext, "signal" | "windDown"> {
  tell(message: string): void;
  /** Hears of a failure before the next request in the queue is sent. */
  fail(error: unknown): void;
}

/** Puts questions to the provider, within the budgets, and never one that the ledger has the answer to. */
export class Desk {
  readonly #ledger: Ledger;
  readonly #provider: Provider;
  readonly #context: DeskContext;
  readonly #limit: LimitFunction;

  constructor(ledger: Ledger, provider: Provider, context: DeskContext) {
    this.#ledger = ledger;
    this.#provider = provider;
    this.#context = context;
    const { requests, exchange } = ledger.settings;
    // Whoever answers an exchange folder can choose how many prompts to take at once.
    this.#limit = pLimit(requests ?? (exchange ? Infinity : OPEN_REQUESTS));
  }

  get awaitedReplies(): number {
    return this.#limit.activeCount;
  }

  /** Resolves to nothing once the token or dollar budget is spent. */
  async ask(child: number, purpose: Purpose, question: Question): Promise<Reply | undefined> {
    const known = this.#ledger.replies.get(question.id);
    if (known) return known;
    return this.#limit(() =>
      this.#send(child, purpose, question).catch((error: unknown) => {
        this.#context.fail(error);
        throw error;
      }),
    );
  }

  async #send(child: number, purpose: Purpose, question: Question): Promise<Reply | undefined> {
    const ledger = this.#ledger;
    const { id } = question;
    const { signal, windDown, tell } = this.#context;
    windDown.throwIfAborted();
    if (spentBudget(ledger)) return undefined;
    // A prompt that was open at a crash is asked in the same words, so that a reply file written meanwhile is found.
    const prompt = ledger.prompts.get(id)?.text ?? question.prompt;
    if (!ledger.prompts.has(id)) ledger.append({ type: "prompt", id, child, purpose, text: prompt });
    const onSetback = (reason: string, partial?: Reply): void => {
      ledger.append({ type: "setback", id, reason, reply: partial });
      if (!windDown.aborted) tell(`Request ${id}: ${reason}`);
    };
    const reply = await this.#provider.ask({ ...question, prompt }, { signal, windDown, onSetback });
    ledger.append({ type: "reply", id, reply });
    return reply;
  }
}
