import { readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { posix } from "node:path";

export const MEGABYTE = 2 ** 20;

/** The bytes that this process may use: the least of the machine's, its control groups' and its Slurm job's. */
export function availableMemory(env = process.env, root = "/"): number {
  const { SLURM_MEM_PER_NODE: perNode, SLURM_MEM_PER_CPU: perCore, SLURM_CPUS_ON_NODE: cores } = env;
  const limits = [
    totalmem(),
    process.constrainedMemory(),
    Number(perNode) * MEGABYTE,
    Number(perCore) * Number(cores) * MEGABYTE,
    ...groupLimits(root),
  ];
  // What is not a number, or is 0, sets no limit.
  return Math.min(...limits.filter((bytes) => bytes > 0));
}

/** Node reads only its own group's limit, but Slurm and systemd set theirs on a group above it. */
function* groupLimits(root: string): Generator<number> {
  const read = (...path: string[]): string => {
    try {
      return readFileSync(posix.join(root, ...path), "latin1");
    } catch {
      return "";
    }
  };
  // Version 2 lists no controller, and version 1 has a line for each.
  for (const [, controller, own] of read("proc/self/cgroup").matchAll(/^\d+:(memory)?:(\/.*)$/gm))
    for (let group = own, above = ""; group !== above; [above, group] = [group, posix.dirname(group)])
      yield Number(
        controller
          ? read("sys/fs/cgroup/memory", group, "memory.limit_in_bytes")
          : read("sys/fs/cgroup", group, "memory.max"),
      );
}
