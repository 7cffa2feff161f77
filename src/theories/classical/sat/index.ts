import type { Chunk } from "../../../base/chunk.js";
import { Failure } from "../../../base/failure.js";
import type { FrontEnd, Job } from "../../../base/front-end.js";
import type { Fault } from "./certificate/notes.js";
import { readDimacs } from "./dimacs/read.js";
import { elaborateDrat } from "./drat/elaborate.js";
import { FratReader } from "./frat/read.js";
import { openInput, type ProofInput, readAll } from "./input.js";
import { streamLrat } from "./lrat/stream.js";
import { placeOf } from "./messages.js";
import { readModels } from "./model/certify.js";
import type { SatOptions } from "./options.js";
import { openRefutation, written } from "./refutation.js";
import type { Scanner } from "./scan/scanner.js";
import { findCore } from "./search/backward.js";
import type { Core } from "./search/core.js";
import { UnhintedProof } from "./search/unhinted.js";
import { checkTrace } from "./tracecheck/check.js";
import { Trace } from "./tracecheck/read.js";

type SatJob = Job<SatOptions>;

/** Elaborates whatever a SAT solver answers: a refutation in any format, or a model. */
export const satFrontEnd: FrontEnd<SatOptions> = async function* (job) {
  const input = await openInput(job);
  const { dialect, preamble } = input;
  if (dialect.syntax === "model") yield* (await readModels(job, input)).certify();
  else if (dialect.mayBeModel && !preamble.claimsRefutation) yield* certifyEither(job, input);
  else if (input.hasSteps) yield* certifyRefutation(job, input);
  else yield* certifyWithoutSteps(job, input);
};

/** Glucose writes a model as bare literals, which are also a lemma of DRAT. */
async function* certifyEither(job: SatJob, input: ProofInput): AsyncGenerator<Chunk> {
  const pieces = [];
  for await (const piece of input.pieces) pieces.push(piece);
  const models = await readModels(job, { ...input, pieces });
  const refutation = models.right > 0 ? undefined : await refutationIn(job, { ...input, pieces });
  yield* refutation ?? models.certify();
}

/** Gives undefined where no lemma is at fault, and yet the steps come to no conflict. */
async function refutationIn(job: SatJob, input: ProofInput): Promise<Chunk[] | undefined> {
  const chunks = [];
  try {
    for await (const chunk of certifyRefutation(job, input)) chunks.push(chunk);
    return chunks;
  } catch (error) {
    if (!(error instanceof Failure) || error.verdict !== "rejected" || error.details.step) throw error;
    return undefined;
  }
}

/** No steps are right for a problem that needs none, so such a file is not turned away at the start. */
async function* certifyWithoutSteps(job: SatJob, input: ProofInput): AsyncGenerator<Chunk> {
  const { offset, claimsRefutation, hasUnusualMessages } = input.preamble;
  const what = claimsRefutation ? "this is a solver's answer, and" : "this file";
  const reason = offset === 0 ? "the proof is empty" : `${what} holds neither a proof nor a model`;
  const nothing = new Failure("error", reason, { file: job.proof.name, line: 1, column: 1 });
  if (hasUnusualMessages && !claimsRefutation) throw nothing;
  try {
    yield* certifyRefutation(job, input);
  } catch (error) {
    throw error instanceof Failure && error.verdict === "rejected" ? nothing : error;
  }
}

async function* certifyRefutation(job: SatJob, input: ProofInput): AsyncGenerator<Chunk> {
  const header = readDimacs(job.problem);
  const scanner = input.newScanner();
  const isHinted = input.dialect.syntax === "lrat";

  function blame({ name, position, reason }: Fault): Failure {
    const place = placeOf(scanner.locate, position, name);
    if (isHinted) return input.doubting(new Failure("rejected", reason, place));
    return new Failure(
      "undecided",
      `the kernel refused the hints that were found for this lemma: ${reason}`,
      place,
    );
  }

  const refutation = yield* openRefutation(job, header, scanner.locate, blame);
  const { writer } = refutation;
  try {
    if (isHinted) yield* streamLrat(job, input, scanner, writer);
    else yield* written((await findHints(job, input, scanner)).writeTo(header.clauses, writer), writer, job);
  } catch (error) {
    throw error instanceof Failure ? input.doubting(error) : error;
  }
  yield* refutation.finish();
}

async function findHints(job: SatJob, input: ProofInput, scanner: Scanner): Promise<Core> {
  if (input.dialect.syntax === "drat") return elaborateDrat(job, input);
  if (input.dialect.syntax === "frat") {
    const proof = new UnhintedProof(job.problem, scanner.locate);
    await readAll(input.pieces, scanner, new FratReader(scanner, proof).step);
    return findCore(proof, job);
  }
  const trace = new Trace(job.problem, scanner);
  await readAll(input.pieces, scanner, trace.step);
  job.options.listener?.unhinted(trace.store, scanner.locate);
  return checkTrace(trace, job.budget);
}
