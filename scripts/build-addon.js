// Compiles the addon even where a prebuilt one loads. It works in an installed package too.
import { buildAddon } from "./setup/addon.js";
import { ensureDependencies } from "./setup/dependencies.js";
import { isCheckout, setUp } from "./setup/system.js";

await setUp(async () => {
  if (isCheckout) await ensureDependencies();
  buildAddon();
});
