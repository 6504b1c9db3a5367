/** Text for people at a terminal. */
import { printable as printableLine } from "../problem/show.ts";

/** Names and messages come from files and models, so they must not be able to send a terminal commands. Line breaks stay. */
export function printable(text: string): string {
  return text.split("\n").map(printableLine).join("\n");
}
