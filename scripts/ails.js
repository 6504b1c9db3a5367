// The `ails` command, from a checkout: node scripts/ails.js ARGS
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureCheckout } from "./setup/checkout.js";
import { root, setUp } from "./setup/system.js";

const HEURISTIC_COMMANDS = ["bench", "evolve", "heuristics", "worker"];

const args = process.argv.slice(2);
const sandbox = HEURISTIC_COMMANDS.includes(args[0]) || args.some((arg) => arg.startsWith("--heuristic"));
await setUp(async () => {
  await ensureCheckout({ sandbox });
});

const main = join(root, "dist", "cli", "main.js");
process.argv[1] = main;
await import(pathToFileURL(main).href);
