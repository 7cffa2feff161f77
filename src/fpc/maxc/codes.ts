// The numbers of the `.maxc` format's LKF mode: see docs/maxc.md.

export const MAGIC = 0x4358414d;
export const VERSION = 1;
export const LKF_MODE = 0;

export const STEP = {
  symbol: 1,
  input: 2,
  lemma: 3,
  delete: 4,
  equality: 5,
  skolem: 6,
  definition: 7,
  conclude: 8,
} as const;

export const INPUT = { statement: 0, goal: 1, firstAxiom: 2 } as const;

/** The tags of positive formulas. A negation's tag is one more. */
export const POSITIVE_TAG = {
  literal: 0,
  true: 2,
  false: 4,
  and: 6,
  or: 8,
  quantifier: 10,
  delay: 12,
  biconditional: 14,
} as const;

export const RULE = {
  false: 1,
  "or-": 2,
  "and-": 3,
  all: 4,
  store: 5,
  unfold: 6,
  decide: 7,
  cut: 8,
  true: 9,
  "and+": 10,
  left: 11,
  right: 12,
  some: 13,
  init: 14,
  release: 15,
} as const;
