// A stream that is slow to start should not hold a worker meanwhile, so the caller's thread waits for its first bytes.
import { concatenate } from "../../base/bytes.js";
import type { NamedInput } from "../input.js";
import type { Task } from "../task.js";

/** A check can do nothing until it has the whole problem, and this much of the proof. */
const [PROBLEM_BYTES, PROOF_BYTES] = [1 << 24, 1 << 16];

export async function readAhead(task: Task): Promise<Task> {
  const problem = await withStart(task.problem, PROBLEM_BYTES);
  // The proof may come only once the problem has been taken.
  const proof = problem?.kind === "stream" ? task.proof : await withStart(task.proof, PROOF_BYTES);
  return { ...task, problem, proof };
}

async function withStart(input: NamedInput | undefined, wanted: number): Promise<NamedInput | undefined> {
  if (input?.kind !== "stream") return input;
  const rest = input.chunks[Symbol.asyncIterator]();
  const first: Uint8Array[] = [];
  for (let length = 0; length < wanted;) {
    const next = await rest.next();
    if (next.done) return { kind: "bytes", name: input.name, bytes: concatenate(first) };
    first.push(next.value);
    length += next.value.length;
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield concatenate(first.splice(0));
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { ...input, chunks: chunks() };
}
