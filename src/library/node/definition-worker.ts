// The thread that a user's family runs on. It has no kernel, and answers one request.
import module from "node:module";
import { pathToFileURL } from "node:url";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { Budget } from "../../base/budget.js";
import { concatenate } from "../../base/bytes.js";
import { messageOf } from "../../base/cause.js";
import { Failure } from "../../base/failure.js";
import { runnerOf } from "../../fpc/runner.js";
import { BadField } from "../../fpc/elaborate.js";
import type { Family } from "../../fpc/family.js";
import type { Answer, Question } from "./user-family.js";

const { path, request, traced } = workerData as Question;
const send = (answer: Answer): void => (parentPort as MessagePort).postMessage(answer);

/** A family must share this copy's classes, and may lie outside any project that has installed the package. */
function shareThisCopy(): void {
  const url = new URL("./fpc.js", import.meta.url).href;
  const hooks = `export const resolve = (name, context, next) =>
    name === "maxchecker/fpc" ? { url: ${JSON.stringify(url)}, shortCircuit: true } : next(name, context);`;
  module.register(`data:text/javascript,${encodeURIComponent(hooks)}`);
}

async function load(): Promise<Family> {
  const place = { file: path, code: "family" } as const;
  shareThisCopy();
  const loaded = (await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new Failure("error", `cannot load the family: ${messageOf(error)}`, place);
  })) as { default?: Partial<Family> | null };
  if (typeof loaded.default?.name !== "string" || typeof loaded.default.prove !== "function")
    throw new Failure(
      "error",
      "the default export must be a family, with a name and a prove function",
      place,
    );
  return loaded.default as Family;
}

async function answer(): Promise<Answer> {
  const runner = runnerOf(await load());
  // The other thread keeps the time.
  const budget = new Budget();
  if (typeof request === "string")
    return { kind: "translation", tptp: await runner.translate(request, budget) };
  const trace = traced ? (line: string) => send({ kind: "trace", line }) : undefined;
  const { chunks, witnesses } = await runner.elaborate(request, budget, trace);
  return { kind: "proof", bytes: concatenate(chunks.map(({ bytes }) => bytes)), witnesses };
}

function failureOf(error: unknown): Answer {
  if (error instanceof BadField)
    return { kind: "bad field", path: [...error.path], expected: error.expected };
  if (error instanceof Failure)
    return {
      kind: "failure",
      verdict: error.verdict,
      reason: error.reason,
      details: { ...error.details, code: error.details.code === "family" ? "family" : undefined },
    };
  const reason = `the family threw an exception: ${messageOf(error)}`;
  return { kind: "failure", verdict: "undecided", reason, details: { file: path, code: "family" } };
}

send(await answer().catch(failureOf));
