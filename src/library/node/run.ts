import { type NamedInput, STANDARD_INPUT } from "../input.js";
import type { Result } from "../result.js";
import { runTask } from "../run.js";
import type { Observer, Task } from "../task.js";
import { isRegularFile } from "./files.js";
import { nodeHost } from "./host.js";
import { runInThread } from "./thread.js";

/**
 * A check runs on the caller's thread, which is quickest, unless it must be stoppable from outside. If it overflows
 * that thread's stack, it runs again on a larger one; so input that can be read only once goes there at the start.
 */
export async function runInNode(task: Task, observer: Observer): Promise<Result> {
  const stoppable = observer.signal !== undefined || task.settings.maxMemory !== undefined;
  if (!stoppable && isRepeatable(task.problem) && isRepeatable(task.proof)) {
    const result = await runTask(task, nodeHost(), observer);
    if (result.verdict === "verified" || result.limit !== "stack") return result;
  }
  return runInThread(task, observer, process.memoryUsage.rss());
}

function isRepeatable(input: NamedInput | undefined): boolean {
  if (input?.kind === "file") return input.path !== STANDARD_INPUT && isRegularFile(input.path);
  return input?.kind !== "stream";
}
