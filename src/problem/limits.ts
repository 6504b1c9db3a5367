import { AilsError } from "./error.ts";

export const MAX_NODES = 5_000_000;
/** A matrix of this side takes 3.2 GB. */
export const MAX_MATRIX_NODES = 20_000;
/** Beyond this, neighbouring whole numbers are no longer distinct once distances are summed. */
export const MAX_COORDINATE = 1e15;

/** Call before allocating. `source` says where the count came from. */
export function assertSize(nodes: number, hasMatrix: boolean, source: string, line?: number): void {
  const limit = hasMatrix ? MAX_MATRIX_NODES : MAX_NODES;
  if (nodes <= limit) return;
  const kind = hasMatrix ? " for a matrix. Give coordinates, or split the problem" : "";
  throw new AilsError("BAD_INPUT", `${source} gives ${nodes} nodes, more than the limit of ${limit}${kind}.`, { line });
}
