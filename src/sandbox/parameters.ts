import { AilsError } from "../problem/error.ts";
import type { Heuristic } from "./heuristic.ts";

export type Parameters = Record<string, number>;

/**
 * A parameter is a line `export const name = NUMBER;`. Finding them in the text means that a wrong name is refused
 * without running anything, and that constants derived from a parameter at load time follow its new value.
 */
const DECLARATION =
  /^([ \t]*export (?:const|let) ([A-Za-z_$][\w$]*)(?: ?: ?number)? *= *)(-?\.?\d[\d_.]*(?:e[+-]?\d+)?)(?=[ \t]*(?:;|\/[/*]|$))/gm;

/** The parameters that a source exports, with the values that it gives them. */
export function declaredParameters(source: string): Parameters {
  return Object.fromEntries(
    Array.from(source.matchAll(DECLARATION), ([, , name, value]) => [name, Number(value.replaceAll("_", ""))]),
  );
}

/** The source with new values for its parameters. No line moves. */
export function applyParameters(source: string, parameters: Parameters): string {
  return source.replace(DECLARATION, (whole, start: string, name: string) =>
    Object.hasOwn(parameters, name) ? `${start}${parameters[name]}` : whole,
  );
}

/** Refuses a parameter that the heuristic does not export, or whose value is not a finite number. */
export function checkParameters({ name, source, parameters = {} }: Heuristic): void {
  const known = Object.keys(declaredParameters(source));
  for (const [parameter, value] of Object.entries(parameters)) {
    if (!known.includes(parameter)) {
      const advice = known.length > 0 ? `It has ${known.join(", ")}.` : "Declare one as `export const name = 1;`.";
      throw badParameter(`${name} has no parameter "${parameter}". ${advice}`);
    }
    if (!Number.isFinite(value))
      throw badParameter(`The parameter ${parameter} must be a number, not ${String(value)}.`);
  }
}

function badParameter(message: string): AilsError {
  return new AilsError("BAD_OPTION", message, { option: "parameters" });
}
