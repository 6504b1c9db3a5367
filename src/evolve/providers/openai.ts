import { setTimeout as sleep } from "node:timers/promises";
import OpenAI from "openai";
import { AilsError } from "../../problem/error.ts";
import { plainLine } from "../../sandbox/fault.ts";
import { diagnose, type Quirk } from "./openai-errors.ts";
import { type AskContext, estimateUsage, type Provider, type Question, type Reply, type Usage } from "./provider.ts";

export interface OpenAiSettings {
  model: string;
  baseUrl?: string;
  apiKey?: string;
  temperature?: number;
  replyTokens?: number;
  /** The pause after the first failure. It doubles with each further one. */
  backoffSeconds?: number;
}

const TRIES = 6;
/** A server that asks for a longer pause is better met by a resume than by a run that seems to hang. */
const LONGEST_PAUSE_SECONDS = 120;
/** A model that repeats itself for ever must not fill the memory. */
const LONGEST_REPLY_CHARACTERS = 2_000_000;
/** Local servers are given keys such as `x`, which are no secret and would be found in any text. */
const SHORTEST_SECRET = 8;

/** What has arrived of one answer. */
interface Draft {
  text: string;
  reasoning: string;
  refusal: string;
  finish?: string;
  usage?: Usage;
}

type Delta = OpenAI.ChatCompletionChunk.Choice.Delta & { reasoning?: string; reasoning_content?: string };

/** Any server with OpenAI's chat completions. It streams, since a model may think for longer than Node waits for headers. */
export class OpenAiProvider implements Provider {
  readonly #settings: OpenAiSettings;
  readonly #client: OpenAI;
  readonly #rejected = new Set<Quirk>();

  constructor(settings: OpenAiSettings) {
    this.#settings = settings;
    this.#client = new OpenAI({
      // The client insists on a key, which local servers do not need.
      apiKey: settings.apiKey || "none",
      baseURL: settings.baseUrl,
      // Its own retries cannot be aborted, repeat a quota error, and miss a stream that breaks.
      maxRetries: 0,
      logLevel: "off",
    });
  }

  async ask({ prompt }: Question, { signal, windDown, onSetback }: AskContext): Promise<Reply> {
    for (let failures = 0; ; ) {
      windDown.throwIfAborted();
      const draft: Draft = { text: "", reasoning: "", refusal: "" };
      const extras = this.#extras();
      const error = await this.#stream(prompt, extras, draft, signal).catch((cause: unknown) => cause);
      if (draft.finish) return this.#toReply(prompt, draft);

      const reason = signal.aborted ? "interrupted" : this.#describe(error);
      const partial = draft.text || draft.reasoning || draft.usage ? this.#toReply(prompt, draft) : undefined;
      if (partial || !signal.aborted) onSetback(reason, partial);
      signal.throwIfAborted();

      const diagnosis = diagnose(error, Object.keys(extras) as Quirk[]);
      if (diagnosis.action === "stop") throw this.#fatal(reason, diagnosis.remedy);
      if (diagnosis.action === "skip") {
        return { text: reason, flaw: "refusal", usage: { input: 0, output: 0, estimated: false } };
      }
      if (diagnosis.action === "adapt") {
        this.#reject(diagnosis.quirk, reason);
        continue;
      }
      const pause = diagnosis.afterSeconds ?? (this.#settings.backoffSeconds ?? 1) * 2 ** failures;
      if (pause > LONGEST_PAUSE_SECONDS)
        throw this.#fatal(reason, `It asks to be left for ${Math.ceil(pause)} s: wait.`);
      if (++failures === TRIES) {
        throw this.#fatal(reason, `That was try ${TRIES}. Check --base-url and the server, or lower --requests.`);
      }
      await sleep(pause * 1000, undefined, { signal: windDown });
    }
  }

  #extras(): Partial<Pick<OpenAI.ChatCompletionCreateParamsStreaming, Quirk>> {
    const { temperature, replyTokens } = this.#settings;
    // Servers that know only the older name ignore the newer in silence, while OpenAI refuses the older aloud.
    const limit = this.#rejected.has("max_tokens") ? "max_completion_tokens" : "max_tokens";
    const wanted = { stream_options: { include_usage: true }, temperature, [limit]: replyTokens };
    return Object.fromEntries(
      Object.entries(wanted).filter(([name, value]) => value !== undefined && !this.#rejected.has(name as Quirk)),
    );
  }

  #reject(quirk: Quirk, reason: string): void {
    // With both names refused the fault is in the value, and to go on with no limit could cost money.
    if (quirk === "max_completion_tokens") throw this.#fatal(reason, "Change --reply-tokens.");
    this.#rejected.add(quirk);
  }

  async #stream(prompt: string, extras: object, draft: Draft, signal: AbortSignal): Promise<void> {
    const stream = await this.#client.chat.completions.create(
      { model: this.#settings.model, messages: [{ role: "user", content: prompt }], stream: true, ...extras },
      // The client never takes its listener off a signal, so it gets one of its own.
      { signal: AbortSignal.any([signal]) },
    );
    for await (const { choices, usage } of stream) {
      const delta: Delta = choices?.[0]?.delta ?? {};
      draft.text += delta.content ?? "";
      draft.reasoning += delta.reasoning_content ?? delta.reasoning ?? "";
      draft.refusal += delta.refusal ?? "";
      const finish: string | null | undefined = choices?.[0]?.finish_reason;
      if (finish === "error") throw new Error("the server ended its answer with an error");
      if (finish) draft.finish = finish;
      if (usage && Number.isFinite(usage.prompt_tokens + usage.completion_tokens)) {
        draft.usage = { input: usage.prompt_tokens, output: usage.completion_tokens, estimated: false };
      }
      if (draft.text.length + draft.reasoning.length > LONGEST_REPLY_CHARACTERS) {
        draft.finish = "length";
        return;
      }
    }
  }

  #toReply(prompt: string, { text, reasoning, refusal, finish, usage }: Draft): Reply {
    const refused = refusal !== "" || finish === "content_filter";
    return {
      text: this.#hideKey(refusal || text),
      reasoning: this.#hideKey(reasoning) || undefined,
      flaw: refused ? "refusal" : finish === "length" ? "length" : undefined,
      usage: usage ?? estimateUsage(prompt, reasoning + text + refusal),
    };
  }

  #describe(error: unknown): string {
    if (!(error instanceof Error)) return "the stream ended before the answer did";
    let root = error;
    while (root.cause instanceof Error) root = root.cause;
    return plainLine(this.#hideKey(root === error ? error.message : `${error.message} (${root.message})`));
  }

  /** Servers quote a bad key in their errors, and those go to the journal. */
  #hideKey(text: string): string {
    const key = this.#settings.apiKey ?? "";
    return key.length < SHORTEST_SECRET ? text : text.replaceAll(key, "[API key]");
  }

  #fatal(reason: string, remedy: string): AilsError {
    const { host } = new URL(this.#client.baseURL);
    return new AilsError("OUTSIDE_FAILURE", `${this.#settings.model} at ${host} failed: ${reason}\n${remedy}`);
  }
}
