// Checks each task that it is sent, one at a time.
import { once } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";
import { Failure } from "../../base/failure.js";
import type { NamedInput } from "../input.js";
import { runTask } from "../run.js";
import { MEGABYTE } from "./available-memory.js";
import { readPipe } from "./files.js";
import { nodeHost } from "./host.js";
import type { FromWorker, Pulled, Role, SentInput, SentTask } from "./messages.js";

const MILLISECONDS_BETWEEN_COUNTS = 10;

async function perform({ problem, proof, port, usage, ...rest }: SentTask): Promise<void> {
  const send = (message: FromWorker): void => port.postMessage(message);
  const task = {
    ...rest,
    problem: problem && (await received(problem, "problem", port)),
    proof: proof && (await received(proof, "proof", port)),
  };
  const host = { ...nodeHost((path) => send({ kind: "temporary", path })), poll: usage && counting(usage) };
  send({ kind: "result", result: await runTask(task, host, { hear: send }) });
}

async function received(input: SentInput, role: Role, port: MessagePort): Promise<NamedInput> {
  if (input.kind === "pipe") return { kind: "stream", name: input.name, chunks: await readPipe(input.fd) };
  return input.kind === "remote" ? { kind: "stream", name: input.name, chunks: pull(role, port) } : input;
}

async function* pull(role: Role, port: MessagePort): AsyncGenerator<Uint8Array> {
  for (;;) {
    port.postMessage({ kind: "pull", role } satisfies FromWorker);
    const [{ chunk, failure }] = (await once(port, "message")) as [Pulled];
    if (failure)
      throw new Failure(failure.verdict, failure.reason, { file: failure.file, code: failure.code });
    if (chunk === undefined) return;
    yield chunk;
  }
}

function counting(usage: Int32Array): () => void {
  let next = 0;
  return () => {
    if (performance.now() < next) return;
    next = performance.now() + MILLISECONDS_BETWEEN_COUNTS;
    const { heapTotal, external } = process.memoryUsage();
    Atomics.store(usage, 0, (heapTotal + external) / MEGABYTE);
  };
}

const parent = parentPort as MessagePort;
parent.on("message", (task: SentTask) => void perform(task));
parent.postMessage("started");
