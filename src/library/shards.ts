import { Failure } from "../base/failure.js";
import { joinShards } from "../kernel/index.js";
import manifest from "../kernel/classical/manifest.json" with { type: "json" };
import released from "../kernel/classical/released.json" with { type: "json" };
import { isShard } from "./options.js";
import { causeOf, type Decoding, type Result } from "./result.js";

export const RECEIPT_VERSION = 1;
const SHOWN_MISSING = 10;

/** Says that one shard, counted from 1, accepted its share of a certificate. Its strings are SHA-256 hashes. */
export interface Receipt {
  readonly version: typeof RECEIPT_VERSION;
  readonly index: number;
  readonly count: number;
  readonly problem: string;
  readonly certificate: string;
  readonly kernel: string;
  /** The hash of the problem's file, and the steps from there to the kernel. The first release saved neither. */
  readonly file?: string;
  readonly decoded?: readonly Decoding[];
}

/** A shard's result as it was saved, and what to call it in messages. */
export interface SavedResult {
  readonly name: string;
  readonly result: unknown;
}

/** Gives `verified` for a complete set of accepted shards. It is trusted to hold them to the same hashes. */
export function joinResults(saved: readonly SavedResult[]): Result {
  try {
    const failures = saved.flatMap((one) => failureOf(one) ?? []);
    const rejection = failures.find(({ verdict }) => verdict === "rejected");
    if (rejection) throw rejection;
    const finished = saved.filter((one) => failureOf(one) === undefined);
    if (finished.length === 0) throw explained("no shard was accepted", failures);
    const receipts = finished.map(receiptOf);
    const { count, problem, kernel } = agreed(receipts, finished);
    // Shards may have had the same problem from different files. One whose header was ignored must not go unsaid.
    const withoutHeader = receipts.find(({ decoded }) => decoded?.includes("header"));
    const { file: fileSha256, decoded } = withoutHeader ?? receipts[0];
    const accepted = joinShards(
      receipts.map(({ index }) => ({ kind: "shard-accepted", index: index - 1, count })),
      "unsatisfiable",
    );
    if (accepted === undefined) throw explained(missing(receipts, count), failures);
    return {
      verdict: "verified",
      conclusion: accepted.conclusion as "unsatisfiable",
      syntax: "dimacs",
      statement: { translated: false },
      problem: { sha256: problem, ...(decoded && { fileSha256, decoded }), includes: [] },
      kernel: { sha256: kernel },
      warnings: [
        ...(withoutHeader
          ? ["the problem's header has the wrong counts, and the shards ran with --ignore-header"]
          : []),
        ...(kernel === manifest.kernel.sha256
          ? []
          : [`the shards were checked by an earlier release's kernel, ${kernel}`]),
        ...(decoded
          ? []
          : [
              "that release could unpack zstd wrongly: compare the problem's SHA-256 with that of your file, unpacked",
            ]),
        ...failures.map(({ details }) => `${details.file ?? ""} has no accepted shard, and was not needed`),
      ],
    };
  } catch (error) {
    return { ...causeOf(error), syntax: "dimacs", warnings: [] };
  }
}

/** Why a result has no receipt, if it says. */
function failureOf({ name: file, result }: SavedResult): Failure | undefined {
  const { verdict, reason, step, shard } = Object(result) as Partial<Record<string, unknown>>;
  if (shard !== undefined || typeof reason !== "string") return undefined;
  if (verdict !== "rejected") return new Failure("undecided", reason, { file });
  const where = typeof step === "string" ? { file, step } : { file };
  return new Failure(verdict, `this shard was not accepted: ${reason}`, where);
}

/** Adds what became of the first shard that was lost. */
function explained(reason: string, failures: readonly Failure[]): Failure {
  const first = failures.at(0);
  return new Failure("undecided", first ? `${first.reason}, so ${reason}` : reason, first?.details);
}

function receiptOf({ name: file, result }: SavedResult): Receipt {
  const { shard } = Object(result) as { shard?: unknown };
  const receipt = Object(shard) as Partial<Record<keyof Receipt, unknown>>;
  const { version, index, count, problem, certificate, kernel, decoded = [] } = receipt;
  if (typeof version === "number" && version !== RECEIPT_VERSION)
    throw new Failure("undecided", `version ${version} of a shard's result is not supported`, { file });
  const isHash = (value: unknown): boolean => typeof value === "string" && /^[\da-f]{64}$/.test(value);
  if (
    version !== RECEIPT_VERSION ||
    !isShard({ index, count }) ||
    !Array.isArray(decoded) ||
    ![problem, certificate, kernel].every(isHash)
  )
    throw new Failure("error", "this is not a shard's result, as --shard prints it with --json", { file });
  if (![manifest.kernel.sha256, ...released].some((known) => known === kernel))
    throw new Failure(
      "undecided",
      "this shard was checked by a kernel that this release does not know: join it with the version that checked it",
      { file },
    );
  return receipt as Receipt;
}

function agreed(receipts: readonly Receipt[], saved: readonly SavedResult[]): Receipt {
  for (const [i, receipt] of receipts.entries()) {
    const field = (["problem", "certificate", "count", "kernel"] as const).find(
      (key) => receipt[key] !== receipts[0][key],
    );
    if (field)
      throw new Failure("error", `this shard has another ${field} than ${saved[0].name}`, {
        file: saved[i].name,
      });
  }
  return receipts[0];
}

function missing(receipts: readonly Receipt[], count: number): string {
  const present = new Set(receipts.map(({ index }) => index));
  const absent: string[] = [];
  for (let index = 1; index <= count && absent.length < SHOWN_MISSING; index++)
    if (!present.has(index)) absent.push(`${index}/${count}`);
  const more = count - present.size - absent.length;
  const list = absent.join(", ") + (more > 0 ? ` and ${more} more` : "");
  return absent.length > 1 ? `the shards ${list} are missing` : `the shard ${list} is missing`;
}
