import { closeSync, openSync, writeFileSync } from "node:fs";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { kernel } from "../../kernel/classical/index.js";
import type { NamedInput } from "../../library/input.js";
import { readPipe } from "../../library/node/files.js";
import { nodeHost } from "../../library/node/host.js";
import { onFile } from "../../library/node/system-error.js";
import { loadProblem } from "../../library/problem/index.js";
import { type Cause, causeOf, type Syntax } from "../../library/result.js";
import type { Posed, Request } from "./posing.js";
import { languageOf, writeCopy } from "../../theories/classical/provers/pose.js";

const { file, settings, pipe, language: wanted, accepted, target } = workerData as Request;
let syntax: Syntax | undefined;

async function pose(): Promise<Posed | Cause> {
  const host = nodeHost();
  const input: NamedInput =
    pipe === undefined ? file : { kind: "stream", name: file.name, chunks: await readPipe(pipe) };
  const problem = await loadProblem(input, settings, host, () => undefined);
  syntax = kernel.syntaxOf(problem.bytes) as Syntax;
  const language = languageOf(problem);
  if (typeof language !== "string") return language;
  if (accepted.includes(language))
    onFile("write", target, () => {
      const fd = openSync(target, "wx");
      writeCopy(problem, language, wanted, (text) => writeFileSync(fd, text));
      closeSync(fd);
    });
  const includes = Object.fromEntries([...problem.includes].map(([path, { stored }]) => [path, stored]));
  return { language, bytes: problem.file.stored, includes };
}

const answer = await pose().catch(causeOf);
(parentPort as MessagePort).postMessage(
  "verdict" in answer ? { ...answer, ...(syntax && { syntax }), warnings: [] } : answer,
);
