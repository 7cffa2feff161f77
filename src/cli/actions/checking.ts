import { runInThread } from "../../library/node/thread.js";
import { type Settings, type Task, taskOf } from "../../library/task.js";
import { refuseOverwriting } from "../overwriting.js";
import { printError } from "../print.js";
import { ProgressBar } from "../progress.js";
import { interruptibly } from "../signals.js";
import { printVerdict, syntaxByName, type VerdictFlags } from "../verdict.js";

export type Flags = Settings & VerdictFlags;

/** Runs `check`, `elaborate` or `verify` on `[PROBLEM] PROOF`, and gives the exit code. Bad usage is a `TypeError`. */
export function runCommand(
  command: Task["command"],
  files: readonly string[],
  flags: Flags,
): Promise<number> {
  const { json, printStatement, ...settings } = flags;
  const [problem, proof] = files.length === 1 ? [undefined, files[0]] : files;
  const task = taskOf(
    command,
    problem === undefined ? undefined : { path: problem },
    { path: proof },
    settings,
  );
  refuseOverwriting(
    settings.fpc === undefined ? files : [...files, settings.fpc],
    [settings.output, settings.emitLrat, settings.core].filter((path) => path !== undefined),
  );

  return interruptibly(async (signal) => {
    const bar = new ProgressBar();
    const result = await runInThread(task, {
      signal,
      hear(event) {
        if (event.kind === "progress") bar.update(event.progress);
        if (event.kind === "trace") printError(`${event.line}\n`);
      },
    });
    await bar.clear();
    return printVerdict(result, { json, printStatement }, syntaxByName(problem));
  });
}
