import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { filesUnder, root, say } from "./system.js";

/** A relative specifier after `from`, `import` or `import(`, split before its extension. */
const RELATIVE_IMPORT = /(\b(?:from|import)\s*\(?\s*["'])(\.\.?\/[^"'\n]+)\.ts(?=["'])/g;

/**
 * Mirrors a folder file by file: TypeScript loses its types, and all else is copied. An output is fresh when it has
 * its source's modification time, and appears by a rename, so any number of processes may do this at once.
 * A file that does not parse is reported, and keeps its last output.
 * @param {string} sourceFolder
 * @param {string} outputFolder
 * @returns {boolean} whether every file parsed
 */
export function refresh(sourceFolder, outputFolder) {
  const [from, to] = [join(root, sourceFolder), join(root, outputFolder)];
  let allParsed = true;
  for (const source of filesUnder(from)) {
    if (source.endsWith(".d.ts")) continue;
    try {
      refreshFile(source, join(to, relative(from, source)).replace(/\.ts$/, ".js"));
    } catch (error) {
      if (!existsSync(source)) continue;
      if (!(error instanceof SyntaxError)) throw error;
      say(`${relative(root, source)} was not rebuilt: ${error.message}`);
      allParsed = false;
    }
  }
  for (const output of filesUnder(to)) {
    const twin = join(from, relative(to, output));
    if (!existsSync(twin.replace(/\.(js|d\.ts)$/, ".ts")) && !existsSync(twin)) rmSync(output, { force: true });
  }
  return allParsed;
}

/**
 * @param {string} source
 * @param {string} output
 */
function refreshFile(source, output) {
  const modified = statSync(source).mtimeMs;
  const built = statSync(output, { throwIfNoEntry: false })?.mtimeMs ?? Number.NEGATIVE_INFINITY;
  // Setting a time loses some of its precision.
  if (Math.abs(built - modified) < 1) return;
  const content = source.endsWith(".ts") ? transpile(readFileSync(source, "utf8")) : readFileSync(source);
  const temporary = join(dirname(output), `.${process.pid}.tmp`);
  mkdirSync(dirname(output), { recursive: true });
  writeFileSync(temporary, content, { mode: content.slice(0, 2).toString() === "#!" ? 0o755 : 0o644 });
  utimesSync(temporary, new Date(), modified / 1000);
  renameSync(temporary, output);
}

/**
 * Sucrase keeps every line where it was, so stack traces need no source map.
 * @param {string} text
 * @returns {string}
 */
function transpile(text) {
  /** @type {typeof import("sucrase")} */
  const { transform } = createRequire(import.meta.url)("sucrase");
  const { code } = transform(text, { transforms: ["typescript"], disableESTransforms: true, keepUnusedImports: true });
  // Benchmarks import the source, and run against dist/.
  return code.replace(RELATIVE_IMPORT, (_, start, path) => `${start}${path.replace("../src/", "../dist/")}.js`);
}
