/**
 * How a prover says that it made a step: a parent, by its index, or a rule applied to premises in the printed order.
 * It orders the search and is never evidence.
 */
export type Hint = number | { readonly rule: string; readonly premises: readonly Hint[] };
