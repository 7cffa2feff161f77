// What keeps a page small enough to open. docs/report.md lists these.

export const MOST_STEPS = 10_000;
/** Of all the clausal lemmas together. */
export const MOST_HINTS = 500_000;
/** Of all the steps' formulas together. */
export const MOST_FORMULA_CHARACTERS = 8_000_000;
/** Of all the sequent derivations together. */
export const MOST_CERTIFICATE_WORDS = 8_000_000;
/** Of one formula, in characters, and of one derivation, in words. */
export const LONGEST_ITEM = 500_000;
/** A larger problem is not printed. */
export const MOST_PROBLEM_BYTES = 4 * 2 ** 20;
/** Of the axioms, and of the conjectures. */
export const MOST_STATEMENT_CHARACTERS = 500_000;

/** The length to cut items to, so that the longest give way first and all fit within `total`. */
export function fairShare(lengths: readonly number[], total: number): number {
  let left = total;
  for (const [i, length] of lengths.toSorted((a, b) => a - b).entries()) {
    const share = Math.min(LONGEST_ITEM, Math.floor(left / (lengths.length - i)));
    if (length > share) return share;
    left -= length;
  }
  return LONGEST_ITEM;
}
