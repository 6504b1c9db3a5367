import { expect, test } from "vitest";
import { parseRedisUrl, withoutPasswords } from "../../../src/jobs/redis/address.ts";

test.each([
  ["redis://127.0.0.1", "redis://127.0.0.1", { port: 6379, db: 0, password: undefined }],
  ["redis://:s%2Fcret@127.0.0.1:7000/2", "redis://127.0.0.1:7000/2", { port: 7000, db: 2, password: "s/cret" }],
  ["rediss://ann:se@cret@[::1]", "rediss://ann@[::1]", { host: "::1", username: "ann", password: "se@cret", tls: {} }],
  ["redis://secret@127.0.0.1", "redis://127.0.0.1", { username: undefined, password: "secret" }],
])("%s is shown without its password", (url, shown, options) => {
  expect(parseRedisUrl(url)).toMatchObject({ shown, options });
});

test.each([
  "redis://:se#cret@127.0.0.1",
  "redis://ann:12/secret@127.0.0.1",
  "redis://127.0.0.1?password=secret",
  "redis://:secret%@127.0.0.1",
  "http://:secret@127.0.0.1",
  ":secret@127.0.0.1",
])("%s is refused without being repeated", (url) => {
  expect(() => parseRedisUrl(url)).toThrow(/^--redis must be (?!.*cret)/);
});

test("a stored command has no password in either spelling of the flag", () => {
  const url = "redis://:secret@127.0.0.1";
  expect(withoutPasswords(["X", "--redis", url, `--redis=${url}`, "--redis", "secret"]).join(" ")).toBe(
    "X --redis redis://127.0.0.1 --redis=redis://127.0.0.1 --redis URL",
  );
});
