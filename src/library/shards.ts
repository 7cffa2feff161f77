import { causeOf } from "../base/cause.js";
import { Failure } from "../base/failure.js";
import { joinShards } from "../kernel/index.js";
import type { Theory } from "../theories/shared/theory.js";
import { ifExpected, isExpectation, wordsOf } from "./expectation.js";
import { isShard } from "./options.js";
import { type Receipt, RECEIPT_VERSION, type Result, type ShardOptions, type Verified } from "./result.js";
import type { Settings } from "./task.js";
import { type Conclusion, type Route, THEORIES } from "./theories.js";

const SHOWN_MISSING = 10;

type Sharded = Theory & Required<Pick<Theory, "shards">>;
const SHARDED = THEORIES.filter((theory): theory is Sharded => theory.shards !== undefined);

/** The part of a receipt that records the options. */
export function shardOptionsOf({ theory, expect, ignoreHeader }: Settings): Pick<Receipt, "options"> {
  const options = {
    ...(theory !== undefined && { theory }),
    ...(expect !== undefined && { expect: wordsOf(expect) }),
    ...(ignoreHeader && { ignoreHeader }),
  };
  return Object.keys(options).length > 0 ? { options } : {};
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
    const theory = theoryWith(kernel) as Sharded;
    // Shards may have had the same problem from different files. One whose header was ignored must not go unsaid.
    const withoutHeader = receipts.find(({ decoded }) => decoded?.includes("header"));
    const { file: fileSha256, decoded } = withoutHeader ?? receipts[0];
    const accepted = joinShards(
      receipts.map(({ index }) => ({ kind: "shard-accepted", index: index - 1, count })),
      theory.shards.conclusion,
    );
    if (accepted === undefined) throw explained(missing(receipts, count), failures);
    const shardOptions = receipts.reduce<ShardOptions>((all, { options }) => ({ ...all, ...options }), {});
    const result: Verified = {
      verdict: "verified",
      conclusion: accepted.conclusion as Conclusion,
      ...routeOf(theory),
      statement: { translated: false },
      problem: { sha256: problem, ...(decoded && { fileSha256, decoded }), includes: [] },
      kernel: { sha256: kernel },
      ...(Object.keys(shardOptions).length > 0 && { shardOptions }),
      warnings: [
        ...(withoutHeader
          ? ["the problem's header has the wrong counts, and the shards ran with --ignore-header"]
          : []),
        ...(kernel === theory.manifest.kernel.sha256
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
    return ifExpected(result, shardOptions.expect);
  } catch (error) {
    return notJoined(error);
  }
}

/** With no receipts to go by, it answers as the first theory that has shards would. */
export function notJoined(error: unknown): Result {
  return { ...causeOf(error), syntax: routeOf(SHARDED[0]).syntax, warnings: [] };
}

const routeOf = ({ name, shards }: Sharded) => ({ theory: name, syntax: shards.syntax }) as Required<Route>;

function theoryWith(kernel: unknown): Sharded | undefined {
  return SHARDED.find(({ manifest, released }) =>
    [manifest.kernel.sha256, ...released].some((known) => known === kernel),
  );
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
  return new Failure("undecided", first ? `${first.reason}, so ${reason}` : reason, {
    ...first?.details,
    code: "incomplete",
  });
}

function receiptOf({ name: file, result }: SavedResult): Receipt {
  const { shard } = Object(result) as { shard?: unknown };
  const receipt = Object(shard) as Partial<Record<keyof Receipt, unknown>>;
  const { version, index, count, problem, certificate, kernel, decoded = [], options } = receipt;
  const { expect = "any" } = Object(options) as { expect?: unknown };
  if (typeof version === "number" && version !== RECEIPT_VERSION)
    throw new Failure("undecided", `version ${version} of a shard's result is not supported`, { file });
  const isHash = (value: unknown): boolean => typeof value === "string" && /^[\da-f]{64}$/.test(value);
  if (
    version !== RECEIPT_VERSION ||
    !isShard({ index, count }) ||
    !Array.isArray(decoded) ||
    !isExpectation(expect) ||
    ![problem, certificate, kernel].every(isHash)
  )
    throw new Failure("error", "this is not a shard's result, as --shard prints it with --json", { file });
  if (!theoryWith(kernel))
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
    const expects = [receipt, receipts[0]].map(({ options }) => String(options?.expect));
    const other = field ?? (expects[0] === expects[1] ? undefined : "--expect");
    if (other)
      throw new Failure("error", `this shard has another ${other} than ${saved[0].name}`, {
        file: saved[i].name,
        code: "mismatch",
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
