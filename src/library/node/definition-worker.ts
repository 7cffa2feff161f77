// The thread that a user's family runs on. It has no kernel, and answers one question after another.
import module from "node:module";
import { pathToFileURL } from "node:url";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { Budget } from "../../base/budget.js";
import { messageOf } from "../../base/cause.js";
import { Failure } from "../../base/failure.js";
import type { Family } from "../../fpc/family.js";
import { answerOf, asFamily, failureOf } from "../../fpc/user/answer.js";
import type { Answer, Question } from "../../fpc/user/messages.js";

const path = workerData as string;
const port = parentPort as MessagePort;

/** A family must share this copy's classes, and may lie outside any project that has installed the package. */
function shareThisCopy(): void {
  const url = new URL("./fpc.js", import.meta.url).href;
  const hooks = `export const resolve = (name, context, next) =>
    name === "maxchecker/fpc" ? { url: ${JSON.stringify(url)}, shortCircuit: true } : next(name, context);`;
  module.register(`data:text/javascript,${encodeURIComponent(hooks)}`);
}

async function load(): Promise<Family> {
  shareThisCopy();
  const loaded = (await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new Failure("error", `cannot load the family: ${messageOf(error)}`, { code: "family" });
  })) as { default?: unknown };
  return asFamily(loaded.default, "the default export");
}

let loading: Promise<Family> | undefined;

async function answer(question: Question): Promise<Answer> {
  const trace = question.traced ? (line: string) => port.postMessage(line) : undefined;
  // The other thread keeps the time.
  return answerOf(await (loading ??= load()), question, new Budget(), trace);
}

port.on("message", (question: Question) => {
  // While it waits for the family alone, a module that never finishes loading lets the thread end.
  port.unref();
  void answer(question)
    .catch(failureOf)
    .then((answered) => {
      port.ref();
      port.postMessage(answered);
    });
});
