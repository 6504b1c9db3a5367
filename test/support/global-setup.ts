import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureCheckout } from "../../scripts/setup/checkout.js";

/** Builds what the tests run, and cuts them off from the user's instances, cache, keys and outside addresses. */
export default async function setup() {
  await ensureCheckout({ sandbox: true });

  const refuser = createServer((_, response) => response.writeHead(403).end("Tests must start their own server."));
  await once(refuser.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${(refuser.address() as AddressInfo).port}`;
  const cache = mkdtempSync(join(tmpdir(), "ails-test-cache-"));

  for (const name of Object.keys(process.env)) {
    if (/^(AILS|OPENAI)_|_API_KEY$/.test(name)) delete process.env[name];
  }
  Object.assign(process.env, { AILS_MIRROR: address, OPENAI_BASE_URL: address, XDG_CACHE_HOME: cache });

  return () => {
    refuser.close();
    rmSync(cache, { recursive: true, force: true });
  };
}
