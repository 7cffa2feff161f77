import { basename, resolve } from "node:path";
import { STANDARD_INPUT } from "../../library/input.js";
import { runInThread } from "../../library/node/thread.js";
import { causeOf, type Result } from "../../library/result.js";
import { type Settings, type Task, taskOf } from "../../library/task.js";
import { refuseStrangeFolder, writeFolder } from "../../replay/folder.js";
import type { Files } from "../../replay/index.js";
import { rootOf } from "../../replay/names.js";
import { packageFiles } from "../../replay/package.js";
import { ProgressBar } from "../progress.js";
import { interruptibly } from "../signals.js";
import { printVerdict, syntaxByName, type VerdictFlags } from "../verdict.js";

export type Flags = Pick<Settings, "timeout" | "maxMemory" | "format" | "fpc"> &
  VerdictFlags & { readonly output: string };

/** Gives the exit code. Bad usage is a `TypeError`. */
export function runExport(files: readonly string[], flags: Flags): Promise<number> {
  const { json, printStatement, output, timeout, maxMemory, format, fpc } = flags;
  if (output === "" || output === STANDARD_INPUT) throw new TypeError("the output must be a folder");
  const [problem, proof] = files.length === 1 ? [undefined, files[0]] : files;
  const root = rootOf(basename(resolve(output)));
  const task = taskOf(
    "elaborate",
    problem === undefined ? undefined : { path: problem },
    { path: proof },
    { timeout, maxMemory, format, fpc, replayAs: root },
  );
  return interruptibly(async (signal) =>
    printVerdict(await exportTo(output, root, task, signal), { json, printStatement }, syntaxByName(problem)),
  );
}

async function exportTo(folder: string, root: string, task: Task, signal: AbortSignal): Promise<Result> {
  let result: Result | undefined;
  try {
    refuseStrangeFolder(folder);
    const bar = new ProgressBar();
    let replay: Files = new Map();
    result = await runInThread(task, {
      signal,
      hear(event) {
        if (event.kind === "progress") bar.update(event.progress);
        if (event.kind === "replay") replay = event.files;
      },
    });
    await bar.clear();
    if (result.verdict === "verified") writeFolder(folder, new Map([...replay, ...packageFiles(root)]));
    return result;
  } catch (error) {
    return { ...causeOf(error), syntax: result?.syntax, warnings: result?.warnings ?? [] };
  }
}
