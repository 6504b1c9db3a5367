import { readFileSync } from "node:fs";
import { arch, cpus, hostname, totalmem, type } from "node:os";
import { z } from "zod";
import { usableCores } from "../solver/cores.ts";

export const machineSchema = z.object({
  host: z.string(),
  processor: z.string(),
  /** Those that the process may use. */
  cores: z.number(),
  memoryBytes: z.number(),
  system: z.string(),
  node: z.string(),
  /** Of this package. */
  version: z.string(),
});

export type Machine = z.infer<typeof machineSchema>;

let machine: Machine | undefined;

export function thisMachine(): Machine {
  machine ??= {
    host: hostname(),
    processor: cpus()[0]?.model.trim() ?? "unknown",
    cores: usableCores(),
    memoryBytes: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    system: `${type()} ${arch()}`,
    node: process.versions.node,
    version: JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version,
  };
  return machine;
}
