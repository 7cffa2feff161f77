import type { Chunk } from "../../../base/chunk.js";
import { Failure } from "../../../base/failure.js";
import { Solver } from "../../../solvers/sat/index.js";
import { MODE, Numbering } from "../sat/certificate/numbering.js";
import { bytesOf } from "../sat/certificate/words.js";
import { Variables } from "../sat/clauses/variables.js";
import { type Header, readDimacs } from "../sat/dimacs/read.js";
import { openRefutation, type Refutation } from "../sat/refutation.js";
import { Backlog } from "./backlog.js";
import type { SearchJob } from "./job.js";

/** Ticks of search between two chunks: some hundredths of a second. */
const SLICE = 1_000_000;
const BACKLOG_BYTES = 30e6;

/** Certifies a model or a refutation. A long search starts on a refutation, and starts over if it then finds a model. */
export async function* searchDimacs(job: SearchJob, backlogBytes = BACKLOG_BYTES): AsyncGenerator<Chunk> {
  const { problem } = job;
  const header = readDimacs(problem);
  const variables = new Variables();
  const backlog = new Backlog(variables, header.clauses);
  const solver = new Solver(job.budget, backlog);
  readDimacs(problem, ({ values, length }) => {
    const literals: number[] = [];
    for (let i = 0; i < length; i++) literals.push(variables.encode(values[i]));
    while (solver.variables < variables.count) solver.newVariable();
    solver.add(literals);
  });

  let refutation: Refutation | undefined;
  while (!refutation?.writer.concluded) {
    const hasModel = solver.solve(SLICE);
    if (hasModel) {
      yield* certifyModel(job, header, variables, solver, refutation !== undefined);
      return;
    }
    if (hasModel === undefined && backlog.bytes < backlogBytes) {
      yield chunkOf(new Uint8Array());
      continue;
    }
    refutation ??= yield* openRefutation(job, header, () => ({ file: problem.name }), refused);
    const { writer } = refutation;
    for (const lemmas = backlog.writeTo(writer); !lemmas.next().done;)
      for (const chunk of writer.drain()) yield chunk;
  }
  yield* refutation.finish();
}

function* certifyModel(
  job: SearchJob,
  header: Header,
  variables: Variables,
  solver: Solver,
  isRestart: boolean,
): Generator<Chunk> {
  const numbering = new Numbering(job.problem, header);
  const frame = new Int32Array(1 + numbering.count);
  frame[0] = numbering.count;
  for (let literal = 0; literal < 2 * variables.count; literal += 2)
    frame[numbering.encode(variables.decode(literal)) >> 1] = solver.valueOf(literal) ? 1 : -1;
  const opening = numbering.opening(MODE.model);
  yield isRestart ? { ...opening, restart: true } : opening;
  yield chunkOf(bytesOf(frame));
}

function chunkOf(bytes: Uint8Array): Chunk {
  return { bytes, explain: refused };
}

/** The fault is ours, so it says nothing of the problem. */
function refused({ reason }: { readonly reason: string }): Failure {
  return new Failure("undecided", `the kernel refused what the built-in search found: ${reason}`);
}
