import type { Result } from "../result.js";
import { runTask } from "../run.js";
import type { Observer, Task } from "../task.js";
import { nodeHost } from "./host.js";

/** Runs a task on the calling thread. */
export function runHere(task: Task, observer: Observer): Promise<Result> {
  return runTask(task, nodeHost(), observer);
}
