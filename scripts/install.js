// npm's `install` step: use the prebuilt addon if it loads here, and compile one if not.
import { existsSync } from "node:fs";
import { buildAddon, ensureAddon, prebuiltAddon } from "./setup/addon.js";
import { isCheckout, say, setUp, succeeds } from "./setup/system.js";

await setUp(async () => {
  if (isCheckout) {
    // For a git URL npm sets this in a temporary clone, packs it, and runs this step again on the result.
    if (!process.env._PACOTE_NO_PREPARE_) await ensureAddon();
    return;
  }
  // Tried in a child, because a binary for another C library may crash instead of throwing.
  if (succeeds(process.execPath, ["-e", "require(process.argv[1])", prebuiltAddon])) return;
  const reason = existsSync(prebuiltAddon) ? "does not load on this system" : "is not in this package";
  say(`a prebuilt addon for ${process.platform}-${process.arch} ${reason}`);
  buildAddon();
});
