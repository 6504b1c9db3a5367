/** Reads what a model wrote. Replies vary, so whatever is unambiguous is accepted. */
import { describeHeuristic } from "../sandbox/heuristic.ts";
import type { Reply } from "./providers/provider.ts";

export interface Design {
  description: string;
  /** A whole heuristic file, with the description as its leading comment. */
  source: string;
}

interface Block {
  language: string;
  code: string;
  closed: boolean;
  /** The text between the block before and this one. */
  lead: string;
}

const CODE_LANGUAGES = ["", "ts", "typescript", "tsx", "js", "javascript", "mjs"];
const LONGEST_DESCRIPTION = 600;
const LONGEST_CODE = 50_000;
const DEFAULT_EXPORT = /^[ \t]*export\s+default\b|\bas\s+default\b/m;
const TOP_FUNCTION =
  /^(?:export +)?(?:function +([\w$]+) *\(|const +([\w$]+)[^=\n]{0,200}= *(?:function\b|\([^\n]{0,200}=>|\w+ *=>))/gm;

/** Thinking holds drafts. Some servers leave out its opening tag, and a reply that was cut has no closing one. */
function withoutThinking(text: string): string {
  const answer = text.split(/<\/think(?:ing)?>/i).at(-1) ?? "";
  return answer.split(/<think(?:ing)?>/i)[0].replace(/\r\n?/g, "\n");
}

function splitBlocks(text: string): { blocks: Block[]; rest: string } {
  const blocks: Block[] = [];
  let prose = "";
  let open: { block: Block; fence: string; indent: number } | undefined;
  for (const line of text.split("\n")) {
    const trimmed = line.trim();
    if (!open) {
      const [, before, fence, language] = /^([^`~]*)(`{3,}|~{3,}) ?([\w+#-]*)[^`]{0,80}$/.exec(line) ?? [];
      prose += `${before ?? line}\n`;
      if (!fence) continue;
      const block = { language: language.toLowerCase(), code: "", closed: false, lead: prose };
      open = { block, fence, indent: before.trim() === "" ? before.length : 0 };
      blocks.push(block);
      prose = "";
    } else if (trimmed.startsWith(open.fence) && /^[`~]+$/.test(trimmed)) {
      open.block.closed = true;
      open = undefined;
    } else {
      open.block.code += `${line.slice(Math.min(open.indent, line.length - line.trimStart().length))}\n`;
    }
  }
  return { blocks, rest: prose };
}

export function hasOpenFence(text: string): boolean {
  return splitBlocks(withoutThinking(text)).blocks.some((block) => !block.closed);
}

/** The function that a missing `export default` must have meant. */
function entryOf(code: string): string | undefined {
  const names = Array.from(code.matchAll(TOP_FUNCTION), (match) => match[1] ?? match[2]);
  return names.includes("ruin") ? "ruin" : names.length === 1 ? names[0] : undefined;
}

/** With no fence, the code starts at the first line that looks like code. */
function unfenced(text: string): Block[] {
  const start = text.search(/^(?:\/\*|\/\/|import |export |function |const |let )/m);
  return start < 0 ? [] : [{ language: "", code: text.slice(start), closed: false, lead: text.slice(0, start) }];
}

function inBraces(text: string): string | undefined {
  const match = /^[\s*]*\{([\s\S]+)\}[\s*]*$/.exec(text) ?? /\{([^{}]{20,})\}/.exec(text);
  return match?.[1].replace(/^\{([\s\S]*)\}$/, "$1");
}

/** The text is going into a comment, which it must not be able to close. */
function tidy(description: string): string {
  const line = description.replace(/[\s\p{Cc}\p{Cf}]+/gu, " ").replaceAll("*/", "* /");
  return (line.length > LONGEST_DESCRIPTION ? `${line.slice(0, LONGEST_DESCRIPTION)}…` : line).trim();
}

/** The heuristic in a reply, or a sentence that tells the model what was wrong. */
export function parseDesign({ text, flaw }: Pick<Reply, "text" | "flaw">): Design | { error: string } {
  if (flaw === "refusal") return { error: `The request was refused: ${tidy(text) || "no reason was given."}` };
  const answer = withoutThinking(text);
  const fenced = splitBlocks(answer);
  const all = fenced.blocks.length > 0 ? fenced.blocks : unfenced(answer);
  if (flaw === "length" && !all.at(-1)?.closed) {
    return { error: "The reply reached the token limit (--reply-tokens) before its code was complete." };
  }
  const blocks = all.filter(({ language }) => CODE_LANGUAGES.includes(language));
  if (blocks.length === 0) {
    return {
      error: all.length > 0 ? `The code is ${all[0].language}, not TypeScript.` : "The reply has no code block.",
    };
  }
  // Of several whole heuristics the last is the answer, and the others are its drafts.
  const block =
    blocks.findLast(({ code }) => DEFAULT_EXPORT.test(code) || entryOf(code) === "ruin") ??
    (blocks.length === 1 && entryOf(blocks[0].code) ? blocks[0] : undefined);
  if (!block) return { error: "No code block has `export default function ruin(ctx: RuinContext): number[]`." };
  if (block.code.length > LONGEST_CODE) return { error: `The code is longer than ${LONGEST_CODE} characters.` };

  let code = block.code.trim();
  if (!DEFAULT_EXPORT.test(code)) code += `\n\nexport default ${entryOf(code)};`;
  const braced = [block.lead, all[0].lead, fenced.blocks.length > 0 ? fenced.rest : ""].map(inBraces).find(Boolean);
  const description = tidy(braced || describeHeuristic(code) || block.lead) || "No description was given.";
  const isDescribed = describeHeuristic(code) === description;
  return { description, source: `${isDescribed ? "" : `/** ${description} */\n`}${code}\n` };
}

/** A screening reply's verdict, or undefined if it has none that can be read. */
export function parseVote({ text, flaw }: Pick<Reply, "text" | "flaw">): boolean | undefined {
  if (flaw === "refusal") return undefined;
  const answer = withoutThinking(text).trim();
  const stated = Array.from(answer.matchAll(/\b(?:verdict|answer)(?: is)?\W{0,12}(yes|no)\b(?!\W{1,3}(?:or )?no\b)/gi));
  const word = stated.at(-1)?.[1] ?? /^\W{0,12}(yes|no)\W{0,12}$/i.exec(answer.split("\n").at(-1) ?? "")?.[1];
  return word === undefined ? undefined : word.toLowerCase() === "yes";
}
