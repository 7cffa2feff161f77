import { expect, test } from "vitest";
import { availableMemory, MEGABYTE } from "../../src/library/node/available-memory.js";
import { folderWith, resultOf } from "../support/command.js";
import { SAMPLES } from "../support/samples.js";

const JOB = "system.slice/slurmstepd.scope/job_7";

test("a limit on a control group above the process's own counts, in version 2", () => {
  const root = folderWith({
    "proc/self/cgroup": `0::/${JOB}/step_batch/user/task_0\n`,
    [`sys/fs/cgroup/${JOB}/step_batch/user/task_0/memory.max`]: "max\n",
    [`sys/fs/cgroup/${JOB}/step_batch/user/memory.max`]: `${400 * MEGABYTE}\n`,
    [`sys/fs/cgroup/${JOB}/memory.max`]: `${300 * MEGABYTE}\n`,
    "sys/fs/cgroup/other/memory.max": "1\n",
  });
  expect(availableMemory({}, root)).toBe(300 * MEGABYTE);
});

test("and in version 1", () => {
  const root = folderWith({
    "proc/self/cgroup": "5:cpu,cpuacct:/\n4:memory:/slurm/job_7/step_0\n",
    "sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes": `${300 * MEGABYTE}\n`,
  });
  expect(availableMemory({}, root)).toBe(300 * MEGABYTE);
});

test("so does what Slurm says of a job, where 0 is all of the node", () => {
  const root = folderWith();
  expect(availableMemory({ SLURM_MEM_PER_CPU: "100", SLURM_CPUS_ON_NODE: "3" }, root)).toBe(300 * MEGABYTE);
  expect(availableMemory({ SLURM_MEM_PER_NODE: "0" }, root)).toBe(availableMemory({}, root));
});

test("a check that outgrows its job ends with a verdict", async () => {
  const options = { cwd: folderWith(SAMPLES), env: { SLURM_MEM_PER_NODE: "20" } };
  expect(await resultOf(["check", "endless.p", "endless.json", "--timeout", "100"], options)).toMatchObject({
    limit: "memory",
    reason: "out of memory at 18 MB",
  });
});
