const LONGEST_QUOTE = 60;
const MOST_LISTED = 10;

/** Makes text safe to print: control and direction characters become visible escapes. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Any value from a user, short and harmless, for a message. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return `"${printable(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value)}"`;
  }
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "an array";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return value === undefined ? "missing" : printable(String(value));
}

/** A sum of distances without its floating-point noise. */
export function showNumber(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(12)));
}

/** The first few of any number of items, and how many more there are. */
export function showList<Item>(items: readonly Item[], name: (item: Item) => string): string {
  const rest = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : "";
  return `${items.slice(0, MOST_LISTED).map(name).join(", ")}${rest}`;
}

/** Names the node at an input position, by the user's id where there is one. */
export function showNode(id: string | number | undefined, position: number): string {
  return `node ${show(id ?? position)}`;
}
