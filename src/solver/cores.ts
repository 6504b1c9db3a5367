import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, posix } from "node:path";

function readText(path: string): string {
  try {
    return readFileSync(path, "utf8").trim();
  } catch {
    return "";
  }
}

/** The cores' worth of CPU time that one control group allows, under version 2 or version 1. */
function groupQuota(root: string, group: string): number {
  const older = (name: string): string => readText(join(root, "cpu", group, `cpu.cfs_${name}_us`));
  const [quota, period] = (readText(join(root, group, "cpu.max")) || `${older("quota")} ${older("period")}`).split(" ");
  const cores = Number(quota) / Number(period);
  return cores > 0 ? cores : Infinity;
}

/** The tightest CPU quota of the process's control groups and their parents. Node 20 does not look at these. */
export function containerCores(root = "/sys/fs/cgroup", membership = readText("/proc/self/cgroup")): number {
  let cores = groupQuota(root, "/");
  for (const [, path] of membership.matchAll(/^\d+:(?:|(?:\w+,)*cpu(?:,\w+)*):(\/.*)$/gm)) {
    for (let group = path; group !== "/"; group = posix.dirname(group)) {
      cores = Math.min(cores, groupQuota(root, group));
    }
  }
  return cores;
}

/** A part of a core is not counted: a throttled search would lose some of its time limit. */
export function usableCores(): number {
  return Math.max(1, Math.floor(Math.min(availableParallelism(), containerCores())));
}
