import type { Polarized } from "../logic/polarized.js";
import type { Term, Variable } from "../logic/term.js";

/** The name under which a formula is stored. Several formulas may share one. */
export type Index = string | number;

/** Leaves a choice to the engine, or to the other half of a pair. */
export const ANY: unique symbol = Symbol.for("maxchecker.any");
export type Any = typeof ANY;

/** What both halves of a pair answered. Only `pair` makes these. */
export class Both<T> {
  constructor(
    readonly first: T | Both<T>,
    readonly second: T | Both<T>,
  ) {}
}

/** A subformula as it stands in a sequent, with terms for its free variables. */
export interface Occurrence {
  /** The very object that the polarized goal holds, except below a cut's second premise or an unfolding. */
  readonly formula: Polarized;
  /** What a term of `formula` stands for here. */
  instance(term: Term): Term;
}

export interface Stored extends Occurrence {
  /** Premises come first, from 0; then what this branch has stored. */
  readonly position: number;
}

/** Picks stored formulas: by index, one in particular, or any. */
export type Selector = Index | Stored | Any | Both<Index | Stored | Any>;

/** A term, or `ANY` for one that unification will find. */
export type Witness = Term | Any | Both<Term | Any>;

export type Side = "left" | "right";

/** What a hook may read. It is valid during the hook's call and while its answers are being drawn. */
export interface Sequent {
  /** The head of the work list, or the focus. Undefined for `decide` and `cut`. */
  readonly current: Occurrence | undefined;
  /** The rest of the work list. */
  pending(): Occurrence[];
  /** This branch's stored formulas, newest first. */
  stored(selector?: Selector): Stored[];
  /** The newest of `stored(selector)`. */
  newest(selector: Selector): Stored | undefined;
  storedAt(position: number): Stored | undefined;
  /** The index that this definition gave it. */
  indexOf(stored: Stored): Index;
  readonly storeSize: number;
  /** This branch's eigenvariables, oldest first. */
  readonly eigenvariables: readonly Variable[];
  /** An unknown that unification may bind to any term over this branch's eigenvariables. */
  freshUnknown(): Variable;
  /** The term, with what is known of its unknowns so far. */
  resolve(term: Term): Term;
}

/** A rule as it was applied. Its terms may still hold unknowns: resolve them once the proof is complete. */
export type Inference =
  | { readonly rule: "false" | "or-" | "and-" | "unfold" | "true" | "and+" | "release" }
  | { readonly rule: "all"; readonly eigenvariable: Variable }
  | { readonly rule: "store" | "decide" | "init"; readonly stored: Stored }
  | { readonly rule: "cut"; readonly formula: Polarized }
  | { readonly rule: "or+"; readonly side: Side }
  | { readonly rule: "some"; readonly witness: Term };

/**
 * A certificate family: clerks for the invertible rules and experts for the others, over certificates of type `C`.
 * A hook gives any number of answers and the engine backtracks over them; one that is left out gives none.
 * An array of one answer leaves no choice point behind, and a generator is drawn from on demand.
 */
export interface Definition<C> {
  falseClerk?(certificate: C, sequent: Sequent): Iterable<C>;
  orClerk?(certificate: C, sequent: Sequent): Iterable<C>;
  andClerk?(certificate: C, sequent: Sequent): Iterable<readonly [C, C]>;
  allClerk?(certificate: C, sequent: Sequent, eigenvariable: Variable): Iterable<C>;
  /** Asked for positive formulas and negated atoms, and for a `⇔` after `unfoldClerk`'s answers. */
  storeClerk?(certificate: C, sequent: Sequent): Iterable<readonly [Index | Both<Index>, C]>;
  unfoldClerk?(certificate: C, sequent: Sequent): Iterable<C>;

  /** Of several formulas that a selector picks, the newest is tried first. */
  decideExpert?(certificate: C, sequent: Sequent): Iterable<readonly [Selector, C]>;
  /** Asked after `decideExpert`'s answers. The premises are the formula, then its negation. */
  cutExpert?(certificate: C, sequent: Sequent): Iterable<readonly [Polarized | Any, C, C]>;
  trueExpert?(certificate: C, sequent: Sequent): boolean;
  andExpert?(certificate: C, sequent: Sequent): Iterable<readonly [C, C]>;
  orExpert?(certificate: C, sequent: Sequent): Iterable<readonly [Side, C]>;
  someExpert?(certificate: C, sequent: Sequent): Iterable<readonly [Witness, C]>;
  /** Asked for atoms, and for a `⊕` before `unfoldExpert`. */
  initExpert?(certificate: C, sequent: Sequent): Iterable<Selector>;
  releaseExpert?(certificate: C, sequent: Sequent): Iterable<C>;
  unfoldExpert?(certificate: C, sequent: Sequent): Iterable<C>;

  /**
   * Hears of each rule as it is applied, with the certificates of its premises. After backtracking it hears of the
   * same certificate again, and the last word is the proof's. That is how a certificate with holes gets filled.
   */
  observe?(certificate: C, inference: Inference, premises: readonly C[], sequent: Sequent): void;

  /**
   * True where the certificates of two premises are filled in together, so that how the first was proved matters
   * to the second. Otherwise the engine keeps the first proof of a premise that binds no outer unknown.
   */
  readonly linksPremises?: boolean;
}
