import { transform } from "sucrase";
import { CONTRACT_VERSION } from "./contract.ts";
import { FaultError } from "./fault.ts";
import type { Heuristic } from "./heuristic.ts";
import { applyParameters } from "./parameters.ts";

/** Imports are kept even when unused, so that they are refused. This one names a type, whether or not it says so. */
const CONTRACT_IMPORT = /^import ?\{ ?(?:type )?RuinContext ?\} ?from ?["'][^"'\n]*["']/m;

/**
 * Turns a heuristic into a CommonJS module whose lines are those of the source. Types are dropped, not checked.
 * Throws a `FaultError`. Hostile text can keep a parser busy for very long, so only the child process calls this.
 */
export function compileHeuristic({ source, parameters = {} }: Heuristic): string {
  checkContractVersion(source);
  try {
    const text = applyParameters(source, parameters).replace(CONTRACT_IMPORT, "");
    return transform(text, {
      transforms: ["typescript", "imports"],
      disableESTransforms: true,
      keepUnusedImports: true,
    }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new FaultError("compile", message.replace(/ \(\d+:\d+\)$/, ""), loc?.line);
  }
}

function checkContractVersion(source: string): void {
  const match = /^[ \t]*\/\/[ \t]*@contract[ \t]+(\S+)/m.exec(source);
  if (!match) return;
  const version = Number(match[1]);
  if (Number.isInteger(version) && version >= 1 && version <= CONTRACT_VERSION) return;
  const advice = version > CONTRACT_VERSION ? " Upgrade ails-ahd." : "";
  const message = `it is written for contract ${match[1]}, and this release knows contract ${CONTRACT_VERSION}.${advice}`;
  throw new FaultError("compile", message, source.slice(0, match.index).split("\n").length);
}
