/** Text for people at a terminal. */
import { printable as printableLine } from "../problem/show.ts";

/** Names and messages come from files and models, so they must not be able to send a terminal commands. Line breaks stay. */
export function printable(text: string): string {
  return text.split("\n").map(printableLine).join("\n");
}

/** In a checkout there is no `ails` on the path. */
export function asTyped(command: string): string {
  const isCheckout =
    process.env.npm_package_name === "ails-ahd" && /^(ails|bench|evolve)$/.test(process.env.npm_lifecycle_event ?? "");
  return isCheckout ? command.replace(/^ails (\w+)/, "npm run $1 --") : command;
}
