import { fileInput } from "../library/input.js";
import { runInThread } from "../library/node/thread.js";
import type { Result } from "../library/result.js";
import { type Observer, outputsOf, type Settings, type Task, validated } from "../library/task.js";
import { refuseOverwriting } from "./overwriting.js";
import { ProgressBar } from "./progress.js";
import { interruptibly } from "./signals.js";
import { printVerdict, type VerdictFlags } from "./verdict.js";

/** The task for the arguments `[PROBLEM] PROOF`. Bad usage is a `TypeError`. */
export function taskFor(command: Task["command"], files: readonly string[], settings: Settings): Task {
  const [problem, proof] = files.length === 1 ? [undefined, files[0]] : files;
  const task = validated({
    command,
    problem: problem === undefined ? undefined : fileInput(problem),
    proof: fileInput(proof),
    settings,
  });
  refuseOverwriting(typeof settings.fpc === "string" ? [...files, settings.fpc] : files, outputsOf(settings));
  return task;
}

/** Runs a task in its thread, and shows its progress. */
export async function runWithBar(task: Task, observer: Observer): Promise<Result> {
  const bar = new ProgressBar();
  const result = await runInThread(task, {
    signal: observer.signal,
    hear: (event) => (event.kind === "progress" ? bar.update(event.progress) : observer.hear(event)),
  });
  await bar.clear();
  return result;
}

/** Prints the result of some work on a task, which Ctrl-C can stop, and gives the exit code. */
export function conclude(
  task: Task,
  flags: VerdictFlags,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<number> {
  return interruptibly(async (signal) => printVerdict(await work(signal), flags, task.problem?.name));
}
