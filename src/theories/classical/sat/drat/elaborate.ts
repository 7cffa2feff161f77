import { Failure } from "../../../../base/failure.js";
import type { Job } from "../../../../base/front-end.js";
import { type Pieces, type ProofInput, readAll } from "../input.js";
import { warnOfAbsentDeletions } from "../messages.js";
import type { SatOptions } from "../options.js";
import { findCore } from "../search/backward.js";
import type { Core } from "../search/core.js";
import { UnhintedProof } from "../search/unhinted.js";
import { DratReader } from "./read.js";

/**
 * A lemma that repeats its first literal is a clause in DRAT, and a clause with a witness in DPR and DSR. Unless the
 * user has named the format, such a file gets both readings, the likelier first.
 */
export async function elaborateDrat(job: Job<SatOptions>, input: ProofInput): Promise<Core> {
  const { witnesses } = input.dialect;
  const kept: Uint8Array[] = [];

  async function* keeping(): AsyncGenerator<Uint8Array> {
    for await (const piece of input.pieces) {
      kept.push(piece);
      yield piece;
    }
  }

  async function read(pieces: Pieces, withWitnesses: boolean): Promise<DratReader> {
    const scanner = input.newScanner();
    const reader = new DratReader(
      scanner,
      input.dialect,
      withWitnesses,
      new UnhintedProof(job.problem, scanner.locate),
    );
    await readAll(pieces, scanner, reader.step);
    return reader;
  }

  function check({ proof, absentDeletions }: DratReader): Core {
    const core = findCore(proof, job);
    warnOfAbsentDeletions(job, absentDeletions);
    return core;
  }

  if (witnesses !== undefined) return check(await read(input.pieces, witnesses));
  const plain = await read(keeping(), false);
  if (!plain.repeatsPivots) {
    kept.length = 0;
    return check(plain);
  }
  const readings = [() => Promise.resolve(plain), () => read(kept, true)];
  const [likelier, other] = plain.showsWitnesses ? readings.reverse() : readings;
  try {
    return check(await likelier());
  } catch (failure) {
    if (!isProofsFault(failure)) throw failure;
    return other()
      .then(check)
      .catch((error: unknown) => {
        throw isProofsFault(error) ? failure : error;
      });
  }
}

function isProofsFault(error: unknown): error is Failure {
  return error instanceof Failure && error.verdict !== "undecided";
}
