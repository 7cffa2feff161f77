// What a prover says it found. That decides which file is checked, and is no evidence.
import { createReadStream } from "node:fs";
import type { Finding, Language } from "../../theories/shared/prover.js";

export interface Claim {
  /** In the prover's own words. */
  readonly status: string;
  /** Undefined where that is no answer. */
  readonly finding?: Finding;
}

/** No status line is longer. */
const OVERLAP = 200;

/** The first status that finds something, or else the last: a portfolio prints one for each strategy that fails. */
export async function readClaim(
  path: string,
  { statusLines, findings }: Language,
  signal: AbortSignal,
): Promise<Claim | undefined> {
  let claim: Claim | undefined;
  for await (const text of overlappingPieces(path, signal))
    for (const [, ...groups] of text.matchAll(statusLines)) {
      const status = groups.join("");
      if (Object.hasOwn(findings, status)) return { status, finding: findings[status] };
      claim = { status };
    }
  return claim;
}

/** The output may be larger than memory, and so may one of its lines. */
async function* overlappingPieces(path: string, signal: AbortSignal): AsyncGenerator<string> {
  let text = "\n";
  for await (const piece of createReadStream(path, { encoding: "latin1", signal }) as AsyncIterable<string>)
    yield (text = text.slice(-OVERLAP) + piece);
  yield `${text.slice(-OVERLAP)}\n`;
}
