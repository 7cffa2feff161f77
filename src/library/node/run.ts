// Where a call of the library runs, in Node.
import { Failure } from "../../base/failure.js";
import { type NamedInput, STANDARD_INPUT } from "../input.js";
import type { Result } from "../result.js";
import type { Observer, Task } from "../task.js";
import { isBundled, refuseIfBundled } from "./bundled.js";
import { isSpecialFile } from "./files.js";
import { runInThread } from "./thread.js";

const calls = { running: 0, begun: 0 };
let lastOnThisThread: Promise<unknown> = Promise.resolve();

export async function runInNode(task: Task, observer: Observer): Promise<Result> {
  const place = ++calls.begun;
  const beganAlone = calls.running++ === 0;
  try {
    return await run(task, observer, () => beganAlone && calls.begun === place);
  } finally {
    calls.running--;
  }
}

/**
 * A check runs on the caller's thread, which is quickest, unless it must be stoppable from outside or may have to wait.
 * If it overflows that thread's stack, it runs again on a larger one, so its inputs must bear a second reading.
 */
async function run(task: Task, observer: Observer, isAlone: () => boolean): Promise<Result> {
  const { maxMemory, fpc, threads = 1 } = task.settings;
  const inputs = [task.problem, task.proof];
  if (typeof fpc === "object") return withObjectFamily(task, observer);
  const apart = { signal: observer.signal, maxMemory, fpc };
  const needingThread = Object.entries(apart).find(([, value]) => value !== undefined)?.[0];
  const readsPipe = inputs.some(isPipe);
  if (needingThread !== undefined || threads > 1) refuseIfBundled(`the option ${needingThread ?? "threads"}`);
  if (readsPipe) refuseIfBundled("reading a pipe");
  if (isBundled()) return here(task, observer);

  if (needingThread === undefined && !readsPipe && !inputs.some((input) => input?.kind === "stream")) {
    const result = await inTurn(() => here(task, observer));
    if (result.verdict === "verified" || result.limit !== "stack") return result;
  }
  return runInThread(task, observer, {
    memoryInUse: process.memoryUsage.rss(),
    warm: maxMemory === undefined && !readsPipe,
    isAlone: maxMemory === undefined ? undefined : isAlone,
  });
}

/** An object cannot move to a worker. A signal is then heard as in a browser: while the check waits, and between steps. */
function withObjectFamily(task: Task, observer: Observer): Promise<Result> {
  const inputs = [task.problem, task.proof];
  const refused =
    task.settings.maxMemory !== undefined ? "maxMemory" : inputs.some(isPipe) && "reading a pipe";
  if (refused) {
    const reason = `${refused} needs a worker, to which a family cannot move as an object: give the path of its module`;
    throw new Failure("error", reason, { code: "usage" });
  }
  // A silent stream must not hold up other calls' turns.
  return inputs.some((input) => input?.kind === "stream")
    ? here(task, observer)
    : inTurn(() => here(task, observer));
}

async function here(task: Task, observer: Observer): Promise<Result> {
  return (await import("./here.js")).runHere(task, observer);
}

/** One thread can only take turns. Whole turns keep one check's work out of another's time limit. */
function inTurn(work: () => Promise<Result>): Promise<Result> {
  const result = lastOnThisThread.then(work);
  const forget = (): void => undefined;
  lastOnThisThread = result.then(forget, forget);
  return result;
}

/** Also a terminal or a device: whatever may be read only once. */
function isPipe(input: NamedInput | undefined): boolean {
  return input?.kind === "file" && (input.path === STANDARD_INPUT || isSpecialFile(input.path));
}
