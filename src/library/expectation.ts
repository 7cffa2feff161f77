// Which conclusions count as `verified`, so that a script cannot take a model for a refutation.
import type { NotVerified, Result, Verified } from "./result.js";
import { type Conclusion, CONCLUSIONS, syntaxOf } from "./theories.js";

/** The conclusions that count: one, a list, words between commas, or `any`. */
export type Expectation = Conclusion | "any" | `${Conclusion},${string}` | readonly (Conclusion | "any")[];

/** Sorted and without repeats, so that equal expectations are stored alike. */
export function wordsOf(expectation: string | readonly string[]): string[] {
  return [...new Set(typeof expectation === "string" ? expectation.split(",") : expectation)].sort();
}

export function isExpectation(value: unknown): value is Expectation {
  const words: unknown = typeof value === "string" ? wordsOf(value) : value;
  const isWord = (word: unknown): boolean =>
    word === "any" || (typeof word === "string" && Object.hasOwn(CONCLUSIONS, word));
  return Array.isArray(words) && words.length > 0 && words.every(isWord);
}

/** The result as it is where its conclusion counts, and otherwise `undecided`. */
export function ifExpected(result: Verified, expectation: string | readonly string[] | undefined): Result {
  const words = expectation === undefined ? syntaxOf(result).expected : wordsOf(expectation);
  if (words === undefined || words.includes("any") || words.includes(result.conclusion)) return result;
  const { conclusion, details, theory, syntax, statement, warnings } = result;
  return {
    verdict: "undecided",
    code: "unexpected",
    reason:
      `the evidence is right, and shows that ${CONCLUSIONS[conclusion]}, but only ${words.join(" or ")} counts here: ` +
      `--expect ${conclusion} accepts it`,
    unexpected: { conclusion, ...(details && { details }) },
    theory,
    syntax,
    statement,
    warnings,
  } satisfies NotVerified;
}
