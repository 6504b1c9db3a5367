// Runs scripts/benchmarks/NAME.ts: node scripts/benchmark.js NAME [ARGS]
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureCheckout } from "./setup/checkout.js";
import { root, say, setUp } from "./setup/system.js";
import { refresh } from "./setup/transpile.js";

const [name, ...args] = process.argv.slice(2);
const names = readdirSync(join(root, "scripts", "benchmarks"))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => basename(file, ".ts"));
if (!names.includes(name)) {
  say(`usage: node scripts/benchmark.js NAME [ARGS], where NAME is one of: ${names.join(", ")}`);
  process.exit(2);
}

await setUp(async () => {
  await ensureCheckout({ sandbox: true });
  // The output is as deep in the tree as the source, so relative paths keep their meaning.
  refresh("scripts/benchmarks", "build/benchmarks");
});

const script = join(root, "build", "benchmarks", `${name}.js`);
process.argv = [process.argv[0], script, ...args];
await import(pathToFileURL(script).href);
