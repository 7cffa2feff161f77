import type { Settings, Task, TaskEvent } from "../../library/task.js";
import { printError } from "../print.js";
import { conclude, runWithBar, taskFor } from "../task.js";
import type { VerdictFlags } from "../verdict.js";

export type Flags = Settings & VerdictFlags;

/** Runs one of the library's tasks on `[PROBLEM] PROOF`, and gives the exit code. Bad usage is a `TypeError`. */
export function runCommand(
  command: Task["command"],
  files: readonly string[],
  flags: Flags,
): Promise<number> {
  const { json, printStatement, ...settings } = flags;
  const task = taskFor(command, files, settings);
  return conclude(task, { json, printStatement }, (signal) => runWithBar(task, { signal, hear: printTrace }));
}

function printTrace(event: TaskEvent): void {
  if (event.kind === "trace") printError(`${event.line}\n`);
}
