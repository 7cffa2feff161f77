import { closeSync, openSync, writeFileSync } from "node:fs";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { type Cause, causeOf } from "../../base/cause.js";
import { Failure } from "../../base/failure.js";
import type { NamedInput } from "../../library/input.js";
import { readPipe } from "../../library/node/files.js";
import { nodeHost } from "../../library/node/host.js";
import { onFile } from "../../library/node/system-error.js";
import { lacks, type Opened, Opening } from "../../library/opening.js";
import { causeOfOutcome } from "../../library/outcome.js";
import { hintsFor } from "../../library/review.js";
import type { Task } from "../../library/task.js";
import { theoryFor } from "../../library/theories.js";
import { openSession } from "../../theories/shared/checker.js";
import { proverCalled } from "./choice.js";
import type { Posed, Request } from "./posing.js";

const { input, pipe, settings, key, name, target } = workerData as Request;
const problem: NamedInput =
  pipe === undefined ? input : { kind: "stream", name: input.name, chunks: await readPipe(pipe) };
const ignore = (): void => undefined;
const task: Task = { command: "check", problem, proof: undefined, settings };
const opening = new Opening(task, nodeHost(), { hear: ignore }, { problem: ignore, proof: ignore });

async function pose(): Promise<Posed | Cause> {
  await opening.readProblem();
  const given = opening.given as Opened;
  const { problem, session, readable } = given;
  const outcome = readable ? undefined : session.finish();
  if (!readable) await refuseOtherTheory(given);
  const isPosed = outcome?.kind !== "exhausted" && (await writeCopy(given));
  if (!isPosed && outcome && outcome.kind !== "accepted")
    return causeOfOutcome(outcome, undefined, given, problem.name);
  const includes = Object.fromEntries([...problem.includes].map(([path, { stored }]) => [path, stored]));
  return { route: opening.route, bytes: problem.file.stored, includes, hints: await hintsFor(given) };
}

/** A problem that another theory can read is not malformed: it was given to the wrong prover. */
async function refuseOtherTheory({ theory, problem }: Opened): Promise<void> {
  const nothing = new Uint8Array();
  const other = await theoryFor(problem.bytes, () => Promise.resolve(nothing));
  if (other === theory) return;
  const { kernel } = await other.load();
  if (openSession(kernel, problem).feed(nothing) !== undefined) return;
  const { title } = other.syntaxes[kernel.syntaxOf(problem.bytes)];
  throw new Failure("error", `${name} does not take a problem in ${title}`, {
    file: problem.name,
    code: "usage",
  });
}

async function writeCopy({ theory, checker, problem, syntax, readable }: Opened): Promise<boolean> {
  const fd = onFile("write", target, () => openSync(target, "wx"));
  const write = (text: string): void => onFile("write", target, () => writeFileSync(fd, text));
  const posing = { prover: proverCalled(key, theory.name).prover, key, name, write };
  try {
    return await (checker.pose?.(problem, readable ? syntax : undefined, posing) ??
      lacks(theory, "run a prover"));
  } finally {
    closeSync(fd);
  }
}

const answer = await pose().catch(causeOf);
(parentPort as MessagePort).postMessage(
  "verdict" in answer ? { ...opening.inContext(answer), warnings: [] } : answer,
);
