import { basename, resolve } from "node:path";
import { STANDARD_INPUT } from "../../library/input.js";
import { causeOf, type Result } from "../../library/result.js";
import type { Settings, Task } from "../../library/task.js";
import { refuseStrangeFolder, writeFolder } from "../../tools/export/folder.js";
import type { Files } from "../../theories/classical/export/index.js";
import { COQ_FOLDERS } from "../../theories/classical/export/library.js";
import { rootOf } from "../../theories/shared/coq/names.js";
import { packageFiles } from "../../tools/export/package.js";
import { conclude, runWithBar, taskFor } from "../task.js";
import type { VerdictFlags } from "../verdict.js";

export type Flags = Settings & VerdictFlags & { readonly output: string };

/** Gives the exit code. Bad usage is a `TypeError`. */
export function runExport(files: readonly string[], flags: Flags): Promise<number> {
  const { json, printStatement, output, timeout, maxMemory, format, fpc } = flags;
  if (output === "" || output === STANDARD_INPUT) throw new TypeError("the output must be a folder");
  const root = rootOf(basename(resolve(output)));
  const task = taskFor("elaborate", files, { timeout, maxMemory, format, fpc, replayAs: root });
  return conclude(task, { json, printStatement }, (signal) => exportTo(output, root, task, signal));
}

async function exportTo(folder: string, root: string, task: Task, signal: AbortSignal): Promise<Result> {
  let result: Result | undefined;
  try {
    refuseStrangeFolder(folder);
    let replay: Files = new Map();
    result = await runWithBar(task, {
      signal,
      hear(event) {
        if (event.kind === "replay") replay = event.files;
      },
    });
    if (result.verdict === "verified")
      writeFolder(folder, new Map([...replay, ...packageFiles(root, COQ_FOLDERS)]));
    return result;
  } catch (error) {
    return { ...causeOf(error), syntax: result?.syntax, warnings: result?.warnings ?? [] };
  }
}
