// Every kernel's certificates have the same framing, so one front end passes a saved one on.
import { Failure } from "../../base/failure.js";
import type { Chunk, Job } from "../../base/front-end.js";

export function isMaximalCertificate(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(0, 4)) === "MAXC";
}

export async function* savedCertificate({ proof }: Job<unknown>): AsyncGenerator<Chunk> {
  // The kernel would wait for a whole header, and take a shorter file of another kind as cut off.
  if (!isMaximalCertificate(proof.head))
    throw new Failure("error", "this is not a maximal certificate, as elaborate writes it", {
      file: proof.name,
    });
  const explain: Chunk["explain"] = ({ step, reason }) =>
    new Failure("rejected", reason, { step: String(step) });
  for await (const bytes of proof.chunks) yield { bytes, explain };
}
