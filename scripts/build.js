// Installs and builds everything that a checkout needs.
import { ensureCheckout } from "./setup/checkout.js";
import { SetupError, setUp } from "./setup/system.js";

await setUp(async () => {
  if (!(await ensureCheckout({ sandbox: true }))) throw new SetupError("the source has syntax errors.");
});
