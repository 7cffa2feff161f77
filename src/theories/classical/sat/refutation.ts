// The way from a hinted proof to a certificate, and to the files that the options ask for.
import type { Chunk } from "../../../base/chunk.js";
import type { Failure } from "../../../base/failure.js";
import type { Job } from "../../../base/front-end.js";
import { ClausalWriter } from "./certificate/clausal.js";
import type { Fault } from "./certificate/notes.js";
import { MODE, Numbering } from "./certificate/numbering.js";
import { IdTable } from "./clauses/id-table.js";
import type { Header } from "./dimacs/read.js";
import { writeCore, writeLrat } from "./files.js";
import type { CertificateWriter } from "./hinted.js";
import type { SatOptions } from "./options.js";
import type { Locate } from "./scan/scanner.js";
import { Trimmer } from "./trim.js";

export interface Refutation {
  readonly writer: CertificateWriter;
  /** To be run once the writer has had the empty clause, and has been drained. */
  finish(): AsyncGenerator<Chunk>;
}

/**
 * A certificate starts with its core, which is known only at the proof's end. So where a core is wanted, the writer
 * only keeps the steps, and `finish` gives the whole certificate, of those that are needed.
 */
export async function* openRefutation(
  job: Omit<Job<SatOptions>, "proof">,
  header: Header,
  locate: Locate,
  blame: (fault: Fault) => Failure,
): AsyncGenerator<Chunk, Refutation> {
  const { problem, options } = job;
  const wantsCore = options.wantsCore === true || options.core !== undefined;
  const trimmer = wantsCore || options.emitLrat ? new Trimmer(header.clauses) : undefined;

  let writer: CertificateWriter | undefined;
  if (options.lkf) {
    if (wantsCore) job.warn("the kernel checks no core of a proof in plain LKF, so the result has none");
    writer = new (await import("./lkf/writer.js")).LkfWriter(problem, locate, job.budget);
  } else if (!wantsCore) {
    const numbering = new Numbering(problem, header);
    yield numbering.opening(MODE.clausal);
    writer = new ClausalWriter(numbering, new IdTable(header.clauses), locate, blame);
  }

  function* certifyWithCore(trimmed: Trimmer): Generator<Chunk> {
    const numbering = new Numbering(problem, header);
    const slots = new IdTable();
    for (const id of trimmed.core) slots.claim(id);
    yield numbering.opening(MODE.core, trimmed.core);
    const clausal = new ClausalWriter(numbering, slots, locate, blame);
    yield* written(trimmed.writeTo(clausal), clausal, job);
  }

  async function* finish(): AsyncGenerator<Chunk> {
    if (!trimmer) return;
    if (!writer) yield* certifyWithCore(trimmer);
    if (options.emitLrat) await writeLrat(trimmer, header.clauses, options.emitLrat);
    if (options.core) await writeCore(problem, trimmer.core, options.core);
  }

  return { writer: trimmer?.before(writer) ?? (writer as CertificateWriter), finish };
}

/** The chunks that a writer completes while it is given steps. `steps` tells how many it has given, and of how many. */
export function* written(
  steps: Iterable<readonly [number, number]>,
  writer: CertificateWriter,
  { progress }: Pick<Job<unknown>, "progress">,
): Generator<Chunk> {
  for (const [done, total] of steps) {
    const chunks = writer.drain();
    if (chunks.length > 0) progress?.("checking", done, total);
    yield* chunks;
  }
  yield* writer.drain();
}
