import { ensureAddon } from "./addon.js";
import { ensureDependencies, ensureSandbox } from "./dependencies.js";
import { refresh } from "./transpile.js";

/**
 * Installs and builds whatever a checkout lacks. When all is fresh this costs a look at each file's time.
 * @param {{ sandbox: boolean }} needs whether heuristic files will run
 * @returns {Promise<boolean>} whether every source file parsed
 */
export async function ensureCheckout({ sandbox }) {
  await ensureDependencies();
  const allParsed = refresh("src", "dist");
  await ensureAddon();
  if (sandbox) await ensureSandbox();
  return allParsed;
}
