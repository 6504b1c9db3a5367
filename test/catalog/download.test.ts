import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { entryNamed } from "../../src/catalog/catalog.ts";
import { cachedFile, cacheFolder } from "../../src/catalog/download.ts";
import { runCli, temporaryFolder } from "../support/cli.ts";
import { inputFixture } from "../support/problems.ts";

const body = readFileSync(inputFixture("fleet-limit.vrp"));
const sha256 = createHash("sha256").update(body).digest("hex");
const entry = { ...entryNamed("Leuven1")!, bytes: body.length, sha256 };

/** A mirror on loopback and an empty cache. Gives the paths that were asked for. */
async function mirror(answer: (response: ServerResponse) => void) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url!);
    answer(response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  vi.stubEnv("AILS_MIRROR", `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  vi.stubEnv("XDG_CACHE_HOME", temporaryFolder());
  onTestFinished(() => {
    vi.unstubAllEnvs();
    server.close().closeAllConnections();
  });
  return requests;
}

test("a file is downloaded from its pinned commit once, and again if the cache is damaged", async () => {
  const requests = await mirror((response) => response.end(body));
  const file = await cachedFile(entry);
  await cachedFile(entry);
  expect(requests).toEqual(["/PyVRP/Instances/1445e12e99fc8c252994e45c902ed61db645fa58/CVRP/XXL/Leuven1.vrp"]);
  writeFileSync(file, body.subarray(0, 50));
  expect(readFileSync(await cachedFile(entry))).toEqual(body);
});

test.each([
  ["Molise", "/acco93/filo2/ffee4ce1b445ef60acac507dbd11116a200d92d7/instances/I/Molise.vrp"],
  [
    "xl-n1048-k237",
    "/cvrp-challenge/core/c0083ebb6a5395b005149b0c9e08c2617528bf0f/instances/challenge-instances/XL-n1048-k237.vrp",
  ],
])("%s is asked of its own set's source", async (name, path) => {
  const requests = await mirror((response) => response.end(body));
  await cachedFile({ ...entryNamed(name)!, bytes: body.length, sha256 });
  expect(requests).toEqual([path]);
});

test.each<[string, (response: ServerResponse) => void, RegExp]>([
  [
    "cut off",
    (response) =>
      response.setHeader("content-length", body.length).write(body.subarray(0, 50), () => response.socket?.end()),
    /cut off after \d+ of 211 bytes/,
  ],
  ["short", (response) => response.end(body.subarray(0, 50)), /only 50 of 211 bytes/],
  ["corrupt", (response) => response.end(Buffer.from(body).reverse()), /SHA-256/],
  ["endless", (response) => response.write(Buffer.alloc(100_000)), /SHA-256/],
  ["missing", (response) => response.writeHead(404).end(), /answered 404/],
])("a download that is %s fails, and is not cached", async (_, answer, message) => {
  await mirror(answer);
  await expect(cachedFile(entry)).rejects.toMatchObject({
    code: "OUTSIDE_FAILURE",
    message: expect.stringMatching(message),
  });
  expect(existsSync(cacheFolder())).toBe(false);
});

test("offline, the command gives the address, the place for the file, and an instance to try", async () => {
  await mirror((response) => response.destroy());
  const { code, stderr } = await runCli(["fetch", "cmt1"]);
  expect(code).toBe(1);
  for (const part of [process.env.AILS_MIRROR, "data/CMT1.vrp", cacheFolder(), "ails solve mixed-1000"]) {
    expect(stderr).toContain(part);
  }
});
