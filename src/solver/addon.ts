import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { AilsError } from "../problem/error.ts";
import type { NativeAddon } from "./native.ts";

const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PLATFORM = `${process.platform}-${process.arch}`;

let loaded: NativeAddon | undefined;

function buildAdvice(root: string): string {
  return `Build it with \`npm run build:addon\` in ${root} (this needs CMake and a C++20 compiler).`;
}

/** The addon's file. A local build comes before the prebuilt one, which may not load on this system. */
export function addonPath(root: string = PACKAGE_ROOT): string {
  const candidates = [join(root, "build", "Release", "ails.node"), join(root, "prebuilds", PLATFORM, "ails.node")];
  const path = candidates.find((candidate) => existsSync(candidate));
  if (path === undefined) {
    throw new AilsError("MISSING_DEPENDENCY", `The native engine is not built for ${PLATFORM}. ${buildAdvice(root)}`);
  }
  return path;
}

/** Loads the addon of the package at `root`. */
export function loadAddonFrom(root: string): NativeAddon {
  const path = addonPath(root);
  try {
    return createRequire(import.meta.url)(path) as NativeAddon;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const message = `The native engine ${path} does not load on this system: ${reason}. ${buildAdvice(root)}`;
    throw new AilsError("MISSING_DEPENDENCY", message, { file: path }, { cause });
  }
}

/** Loads the addon on first use, so that reading and checking work without it. */
export function loadAddon(): NativeAddon {
  loaded ??= loadAddonFrom(PACKAGE_ROOT);
  return loaded;
}
