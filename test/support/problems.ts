import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadInstance } from "../../src/catalog/instance.ts";
import type { ReadOptions } from "../../src/formats/options.ts";
import { root, temporaryFolder } from "./cli.ts";

export const inputFixture = (name: string) => join(root, "test", "fixtures", "inputs", name);

/** Writes a file that is removed when the test ends, and gives its path. */
export function temporaryFile(name: string, content: string | Uint8Array) {
  const file = join(temporaryFolder(), name);
  writeFileSync(file, content);
  return file;
}

export const loadText = (name: string, content: string | Uint8Array, options?: ReadOptions) =>
  loadInstance(temporaryFile(name, content), options);
