// npm's `prepack` step: adds this platform's addon to prebuilds/, beside those that other machines built.
import { cpSync } from "node:fs";
import { builtAddon, ensureAddon, prebuiltAddon } from "./setup/addon.js";
import { ensureDependencies } from "./setup/dependencies.js";
import { setUp } from "./setup/system.js";

await setUp(async () => {
  await ensureDependencies();
  await ensureAddon();
  cpSync(builtAddon, prebuiltAddon);
});
