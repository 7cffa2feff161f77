import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { NamedInput } from "../input.js";
import { runTask } from "../run.js";
import { nodeHost } from "./host.js";
import type { FromWorker, Pulled, Role, SentInput, SentTask } from "./messages.js";

const port = parentPort as MessagePort;
const send = (message: FromWorker): void => port.postMessage(message);

async function* pull(role: Role): AsyncGenerator<Uint8Array> {
  for (;;) {
    send({ kind: "pull", role });
    const [{ chunk, error }] = (await once(port, "message")) as [Pulled];
    if (error !== undefined) throw new Error(error);
    if (chunk === undefined) return;
    yield chunk;
  }
}

function received(input: SentInput, role: Role): NamedInput {
  return input.kind === "remote" ? { kind: "stream", name: input.name, chunks: pull(role) } : input;
}

const { problem, proof, ...rest } = workerData as SentTask;
const task = { ...rest, problem: problem && received(problem, "problem"), proof: received(proof, "proof") };
const host = nodeHost((path) => send({ kind: "temporary", path }));
send({ kind: "result", result: await runTask(task, host, { hear: send }) });
