// A process of the pool. Its main thread stays free to watch the limits, and to notice that the batch is gone.
import { MEGABYTE } from "../../../library/node/supervision.js";
import { runInThread } from "../../../library/node/thread.js";
import type { Task } from "../../../library/task.js";
import { basisOf, hashesOf, stampOf } from "../results/basis.js";
import { type Answer, type Job, LONGEST_SECONDS, PATIENCE_SECONDS } from "./messages.js";
import { readsPipe } from "./pipes.js";
import { type Checked, WarmThread } from "./warm-thread.js";

/** A process that is left with this share of its memory, or this much, makes way for a new one. */
const SPENT_SHARE = 0.8;
const SPENT_MEGABYTES = 1024;

// `exit` would wait for the thread, which may be stuck.
const die = (): void => void process.kill(process.pid, "SIGKILL");
process.on("disconnect", die);
if (!process.connected) die();

let thread: WarmThread | undefined;

export default async function answer(job: Job): Promise<Answer> {
  const { pair, options, megabytes } = job;
  const start = performance.now();
  const stamp = stampOf(pair, options);
  const hashing = hashesOf(pair, options, hashingDeadline(options.timeout));
  const { result, includes } = await check(job);
  const seconds = Math.round(performance.now() - start) / 1000;
  const hashes = await hashing;

  const limit = result.verdict === "verified" ? undefined : result.limit;
  const broke = result.verdict !== "verified" && result.code === "internal";
  // The hashes speak of what was checked only if nothing was written meanwhile.
  const settled =
    hashes && !broke && stamp === stampOf(pair, options) && includes.every((found) => found !== undefined);
  const bloated = process.memoryUsage.rss() / MEGABYTE > Math.min(SPENT_SHARE * megabytes, SPENT_MEGABYTES);
  return {
    result,
    seconds,
    basis: settled ? basisOf(result, hashes, includes, options) : undefined,
    doubtful: broke || limit === "memory",
    spent: broke || bloated || (limit !== undefined && limit !== "search"),
  };
}

async function check({ pair, options, megabytes }: Job): Promise<Checked> {
  const file = (path: string) => ({ kind: "file", name: path, path: path === "-" ? "./-" : path }) as const;
  const task: Task = {
    command: "check",
    problem: pair.problemFile === null ? undefined : file(pair.problemFile),
    proof: file(pair.proofFile),
    settings: options,
  };
  if (readsPipe(pair)) return { result: await runInThread(task, { hear: () => undefined }), includes: [] };
  return (thread ??= new WarmThread(megabytes)).check(task);
}

/** A file that is far too large for the time limit is not hashed to its end. */
function hashingDeadline(timeout: number | undefined): AbortSignal | undefined {
  const seconds = (timeout ?? Infinity) + PATIENCE_SECONDS / 2;
  return seconds < LONGEST_SECONDS ? AbortSignal.timeout(Math.ceil(seconds * 1000)) : undefined;
}
