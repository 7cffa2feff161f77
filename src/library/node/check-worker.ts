import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { NamedInput } from "../input.js";
import { runTask } from "../run.js";
import { readPipe } from "./files.js";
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

async function received(input: SentInput, role: Role): Promise<NamedInput> {
  if (input.kind === "pipe") return { kind: "stream", name: input.name, chunks: await readPipe(input.fd) };
  return input.kind === "remote" ? { kind: "stream", name: input.name, chunks: pull(role) } : input;
}

const { problem, proof, ...rest } = workerData as SentTask;
const task = {
  ...rest,
  problem: problem && (await received(problem, "problem")),
  proof: await received(proof, "proof"),
};
const host = nodeHost((path) => send({ kind: "temporary", path }));
send({ kind: "result", result: await runTask(task, host, { hear: send }) });
