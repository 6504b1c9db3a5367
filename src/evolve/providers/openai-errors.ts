import { APIError } from "openai";

/** A request parameter that some servers or models reject. */
export type Quirk = "max_tokens" | "max_completion_tokens" | "temperature" | "stream_options";

export type Diagnosis =
  | { action: "retry"; afterSeconds?: number }
  | { action: "adapt"; quirk: Quirk }
  /** This prompt will never be answered, but others may be. */
  | { action: "skip" }
  | { action: "stop"; remedy: string };

const NO_CREDIT = /insufficient[_ ](quota|balance|credits?)/i;
const NO_SUCH_MODEL = /model_not_found|model.{0,80}(not (be )?found|not exist)|(invalid|unknown|not a valid) model/i;
const PROMPT_REFUSED = /context[_ ](length|window)|too long|content[_ ](filter|policy)|invalid_prompt/i;
const RETRIED_STATUSES = [408, 409, 429];

/** Says what to do about a failed request. `sent` holds the optional parameters that it had. */
export function diagnose(error: unknown, sent: readonly Quirk[]): Diagnosis {
  // Whatever is not the server's own answer is a broken connection or a broken stream.
  if (!(error instanceof APIError)) return { action: "retry" };
  const { status } = error;
  const text = `${error.code} ${error.type} ${error.param} ${error.message}`;
  if (status === 402 || NO_CREDIT.test(text)) {
    return { action: "stop", remedy: "The account is out of credit: add credit or raise its quota." };
  }
  if (status === 401 || status === 403) {
    return { action: "stop", remedy: "Set OPENAI_API_KEY to a valid key that may use this model." };
  }
  if (status === undefined || status >= 500 || RETRIED_STATUSES.includes(status)) {
    return { action: "retry", afterSeconds: retryAfter(error.headers) };
  }
  if (status === 413 || PROMPT_REFUSED.test(text)) return { action: "skip" };
  const quirk = sent.find((name) => text.includes(name));
  if (quirk) return { action: "adapt", quirk };
  if (status === 404 || NO_SUCH_MODEL.test(text)) {
    return { action: "stop", remedy: "Check --model, and that --base-url is right (it usually ends in /v1)." };
  }
  return { action: "stop", remedy: "Check --model, --base-url and --reply-tokens." };
}

function retryAfter(headers: Headers | undefined): number | undefined {
  const value = headers?.get("retry-after");
  if (!value) return undefined;
  const seconds = Number.isNaN(Number(value)) ? (Date.parse(value) - Date.now()) / 1000 : Number(value);
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}
