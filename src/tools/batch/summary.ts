import type { Result } from "../../library/result.js";
import { type Caution, CAUTIONS } from "../../theories/shared/review.js";
import { isEarlierRelease } from "./results/basis.js";
import type { Entry } from "./results/entry.js";

export const VERDICTS = ["verified", "rejected", "error", "undecided"] as const;
const CAUTION_KINDS = Object.keys(CAUTIONS) as Caution[];

/** What a batch has found so far. */
export class Summary {
  total = 0;
  /** How many entries an earlier run gave. */
  resumed = 0;
  readonly counts = { verified: 0, rejected: 0, error: 0, undecided: 0 };
  readonly seconds = { ...this.counts };
  readonly failures: (Entry & { verdict: Exclude<Result["verdict"], "verified"> })[] = [];
  /** How many verified proofs stated their own problem, and how many other problems were translated. */
  private readonly statements = { fromProof: 0, translated: 0 };
  /** How many verified proofs show less than they seem to, by kind. */
  readonly cautions: Partial<Record<Caution, number>> = {};
  private withWarnings = 0;
  private readonly earlierKernels = new Set<string>();

  add(entry: Entry): void {
    this.counts[entry.verdict]++;
    this.seconds[entry.verdict] += entry.seconds ?? 0;
    if (entry.verdict === "verified") {
      const kinds = CAUTION_KINDS.filter((kind) => entry.cautions?.includes(kind));
      for (const kind of kinds) this.cautions[kind] = (this.cautions[kind] ?? 0) + 1;
      if (entry.warnings.length > kinds.length) this.withWarnings++;
    }
    if (entry.basis && isEarlierRelease(entry, entry.basis)) this.earlierKernels.add(entry.basis.kernel);
    if (entry.verdict !== "verified") this.failures.push(entry);
    else if (entry.statement.translated)
      this.statements[entry.statement.fromProof ? "fromProof" : "translated"]++;
  }

  get done(): number {
    return this.counts.verified + this.failures.length;
  }

  /** The gravest of the verdicts. A batch that is empty or unfinished is not verified. */
  verdict(): { verdict: Result["verdict"]; reason?: string } {
    const { total, counts } = this;
    if (total > 0 && counts.verified === total) return { verdict: "verified" };
    if (total === 0) return { verdict: "undecided", reason: "this part has no proofs" };
    const found = VERDICTS.filter((verdict) => verdict !== "verified" && counts[verdict] > 0);
    const unchecked = total - this.done;
    const reason = `${total - counts.verified} of ${total} not verified`;
    return {
      verdict: found.at(0) ?? "undecided",
      reason: unchecked > 0 ? `${reason}: interrupted with ${unchecked} to go` : reason,
    };
  }

  /** The parts that a join found lacking, as `2/4`. */
  lostParts(): string[] {
    const lost = this.failures.filter(
      ({ verdict, seconds, proofFile }) =>
        verdict === "undecided" && seconds === undefined && proofFile !== null,
    );
    const parts = lost.flatMap(({ part }) => part ?? []).sort((a, b) => a.index - b.index);
    return [...new Set(parts.map(({ index, count }) => `${index}/${count}`))];
  }

  warnings(): string[] {
    const { fromProof, translated } = this.statements;
    return [
      fromProof > 0 &&
        `${fromProof} verified without a problem: the statement was taken from the proof itself`,
      translated > 0 && `${translated} verified for a problem that unverified code translated`,
      ...CAUTION_KINDS.map(
        (kind) => kind in this.cautions && `${this.cautions[kind]} verified ${CAUTIONS[kind]}`,
      ),
      this.withWarnings > 0 && `${this.withWarnings} verified with warnings, which are in their results`,
      ...Array.from(
        this.earlierKernels,
        (kernel) => `some results are of an earlier release's kernel, ${kernel}`,
      ),
    ].filter((warning) => warning !== false);
  }
}
