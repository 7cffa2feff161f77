import { basename, resolve } from "node:path";
import { STANDARD_INPUT } from "../../library/input.js";
import { causeOf } from "../../base/cause.js";
import type { Result } from "../../library/result.js";
import type { Settings, Task } from "../../library/task.js";
import type { Replay } from "../../theories/shared/checker.js";
import { refuseStrangeFolder, writeFolder } from "../../tools/export/folder.js";
import { rootOf } from "../../theories/shared/coq/names.js";
import { packageFiles } from "../../tools/export/package.js";
import { conclude, runWithBar, taskFor } from "../task.js";
import type { VerdictFlags } from "../verdict.js";

export type Flags = Settings & VerdictFlags & { readonly output: string; readonly coq: true };

/** Gives the exit code. Bad usage is a `TypeError`. */
export function runExport(files: readonly string[], flags: Flags): Promise<number> {
  const { json, printStatement, output, coq, ...settings } = flags;
  if (output === "" || output === STANDARD_INPUT) throw new TypeError("the output must be a folder");
  const root = rootOf(basename(resolve(output)));
  const task = taskFor("elaborate", files, { ...settings, replayAs: root });
  return conclude(task, { json, printStatement }, (signal) => exportTo(output, root, task, signal));
}

async function exportTo(folder: string, root: string, task: Task, signal: AbortSignal): Promise<Result> {
  let result: Result | undefined;
  try {
    refuseStrangeFolder(folder);
    const heard: { replay?: Replay } = {};
    result = await runWithBar(task, {
      signal,
      hear(event) {
        if (event.kind === "replay") heard.replay = event.replay;
      },
    });
    const { replay } = heard;
    if (result.verdict === "verified" && replay)
      writeFolder(folder, new Map([...replay.files, ...packageFiles(root, replay.libraryFolders)]));
    return result;
  } catch (error) {
    return {
      ...causeOf(error),
      theory: result?.theory,
      syntax: result?.syntax,
      warnings: result?.warnings ?? [],
    };
  }
}
