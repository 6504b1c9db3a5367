import { printable, show } from "../problem/show.ts";
import { lineError } from "./source.ts";
import { countLineBreaks } from "./text.ts";

function lineAt(text: string, position: number): number {
  return 1 + countLineBreaks(text.slice(0, position));
}

/** `JSON.parse`, with the line of a fault. */
export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const cause = printable(message.replace(/, (\.\.\.)?".*| in JSON at position.*/s, ""));
    throw lineError(lineAt(text, faultPosition(text, message)), `This is not valid JSON: ${cause}.`);
  }
  refuseRepeatedKeys(text);
  return value;
}

/** V8 gives a position, or quotes the ten characters on either side of the fault, or says that the text ended. */
function faultPosition(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position) return Number(position);
  const [, cut, excerpt] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message) ?? [];
  return excerpt === undefined ? text.trimEnd().length : text.indexOf(excerpt) + (cut ? 10 : 0);
}

/** `JSON.parse` keeps the last of two equal keys, which would drop a limit without a word. `text` is valid JSON. */
function refuseRepeatedKeys(text: string): void {
  const keys = new Set<string>();
  const structure = /["{}]/g;
  const colon = /\s*:/y;
  let depth = 0;
  for (let mark = structure.exec(text); mark; mark = structure.exec(text)) {
    if (mark[0] !== '"') {
      depth += mark[0] === "{" ? 1 : -1;
      if (depth === 0) keys.clear();
      continue;
    }
    let end = mark.index + 1;
    while (text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    structure.lastIndex = colon.lastIndex = end + 1;
    if (depth !== 1 || !colon.test(text)) continue;
    const key = text.slice(mark.index + 1, end);
    if (keys.has(key)) throw lineError(lineAt(text, mark.index), `The key ${show(key)} is given twice.`);
    keys.add(key);
  }
}
