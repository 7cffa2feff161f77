import type { Chunk } from "../../../../base/chunk.js";
import type { Job } from "../../../../base/front-end.js";
import { readDimacs } from "../dimacs/read.js";
import { type CertificateWriter, Lemma } from "../hinted.js";
import type { ProofInput } from "../input.js";
import { noEmptyClause, warnOfAbsentDeletions } from "../messages.js";
import type { SatOptions } from "../options.js";
import type { Scanner } from "../scan/scanner.js";
import { LratReader } from "./read.js";

/** Passes a hinted proof on piece by piece, as it is being written. */
export async function* streamLrat(
  job: Job<SatOptions>,
  input: ProofInput,
  scanner: Scanner,
  writer: CertificateWriter,
): AsyncGenerator<Chunk> {
  const reader = new LratReader(scanner, input.dialect, writer);
  try {
    for await (const piece of input.pieces) {
      scanner.feed(piece, reader.step);
      if (!job.options.reproducible) writer.flush();
      yield* writer.drain();
    }
    scanner.finish(reader.step);
    if (!writer.concluded) writer.add(emptyClauseOfProblem(job));
  } catch (error) {
    // A wrong lemma is the better explanation of whatever went wrong after it.
    writer.flush();
    yield* writer.drain();
    throw error;
  }
  warnOfAbsentDeletions(job, reader.absentDeletions);
  yield* writer.drain();
}

/** Solvers write no step for a problem that holds the empty clause. */
function emptyClauseOfProblem({ problem, proof }: Job<SatOptions>): Lemma {
  const lemma = new Lemma();
  let id = 0;
  readDimacs(problem, ({ length }) => {
    id++;
    if (length === 0) lemma.hints.push(id);
  });
  if (lemma.hints.length === 0) throw noEmptyClause(proof.name);
  return lemma;
}
