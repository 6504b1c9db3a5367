import type { Operator } from "../options.ts";

export interface Usage {
  input: number;
  output: number;
  /** True when the provider gave no count, and this one comes from the length of the text. */
  estimated: boolean;
}

export interface Question {
  /** Unique in a run, the same after a resume, and safe in a file name. */
  id: string;
  prompt: string;
  /** What a design prompt asks for, as data: the offline designer cannot read. */
  design?: { operator: Operator; parents: string[] };
}

export interface Reply {
  text: string;
  /** Thinking that the server sent apart from the answer. It is recorded and never parsed. */
  reasoning?: string;
  /** Why the answer may be unusable: it was cut at the token limit, or the model or its server refused. */
  flaw?: "length" | "refusal";
  usage: Usage;
}

export interface AskContext {
  /** Ends everything at once. */
  signal: AbortSignal;
  /** Ends waiting and retrying, but lets an answer that is being paid for arrive. Follows `signal` too. */
  windDown: AbortSignal;
  /** Reports a try that failed, with whatever part of an answer had arrived. */
  onSetback(reason: string, partial?: Reply): void;
}

/** Whatever answers prompts. A failure that no retry mends is an `AilsError` that names the remedy. */
export interface Provider {
  ask(question: Question, context: AskContext): Promise<Reply>;
}

/** A common rule of thumb for English and code. */
const CHARACTERS_PER_TOKEN = 4;

export function estimateUsage(prompt: string, answer: string): Usage {
  const tokens = (text: string): number => Math.ceil(text.length / CHARACTERS_PER_TOKEN);
  return { input: tokens(prompt), output: tokens(answer), estimated: true };
}
