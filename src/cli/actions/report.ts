import { once } from "node:events";
import type { OutputFile } from "../../library/host.js";
import { toBytes } from "../../library/input.js";
import { aborted } from "../../library/limits.js";
import { createOutput } from "../../library/node/output.js";
import { memoryLimit, startThread } from "../../library/node/supervision.js";
import { causeOf } from "../../base/cause.js";
import type { Result } from "../../library/result.js";
import type { Settings, Task } from "../../library/task.js";
import type { Files, Recording } from "../../tools/report/index.js";
import { conclude, runWithBar, taskFor } from "../task.js";
import type { VerdictFlags } from "../verdict.js";

export type Flags = Settings & VerdictFlags & { readonly output: string };

/** Gives the exit code. Bad usage is a `TypeError`. */
export function runReport(files: readonly string[], flags: Flags): Promise<number> {
  const { json, printStatement, output, ...settings } = flags;
  const task = taskFor("check", files, { ...settings, record: true, callersOutput: output });
  return conclude(task, { json, printStatement }, (signal) => report(task, output, signal));
}

async function report(task: Task, path: string, signal: AbortSignal): Promise<Result> {
  let output: OutputFile | undefined;
  let recording: Recording | undefined;
  try {
    output = createOutput(path, () => undefined);
    recording = await record(task, signal);
    if (recording.result.verdict === "error") return recording.result;
    signal.throwIfAborted();
    output.write(
      toBytes(
        await pageInThread(recording, { problem: task.problem?.name, proof: task.proof?.name ?? "" }, signal),
      ),
    );
    output.commit();
    return recording.result;
  } catch (error) {
    const { theory, syntax } = recording?.result ?? {};
    return { ...causeOf(signal.aborted ? aborted() : error), theory, syntax, warnings: [] };
  } finally {
    output?.discard();
  }
}

async function record(task: Task, signal: AbortSignal): Promise<Recording> {
  const parts: Partial<Recording> = {};
  const result = await runWithBar(task, {
    signal,
    hear(event) {
      if (event.kind === "recorded") Object.assign(parts, event.part);
    },
  });
  // A recorded result stands, even if a limit ended the thread while it gathered the steps.
  return { result, ...parts };
}

async function pageInThread(recording: Recording, files: Files, signal: AbortSignal): Promise<string> {
  const worker = startThread(new URL("./page-worker.js", import.meta.url), memoryLimit(), [recording, files]);
  try {
    const [page] = (await once(worker, "message", { signal })) as [string];
    return page;
  } finally {
    await worker.terminate();
  }
}
