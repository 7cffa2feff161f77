import type { Budget } from "../base/budget.js";
import type { Polarized } from "../logic/polarized.js";
import type { Term } from "../logic/term.js";
import type { Definition, Index } from "./definition.js";
import { Closure } from "./engine/closure.js";
import { type DeadEnd, Machine, type WorkList } from "./engine/machine.js";
import { applyRule } from "./engine/rules.js";
import { Entry } from "./engine/store.js";
import { DUMMY, resolve } from "./engine/values.js";

export type { DeadEnd };

/** `⊢ premises ⇑ work`. All formulas are closed. */
export interface Conclusion {
  readonly premises?: readonly { readonly index: Index; readonly formula: Polarized }[];
  readonly work: readonly Polarized[];
}

export type SearchResult =
  | {
      readonly proved: true;
      /** A term of the proof without unknowns: one that was never bound becomes a dummy constant. */
      readonly resolve: (term: Term) => Term;
    }
  | { readonly proved: false; readonly deepest: DeadEnd };

/** Looks for a proof that the certificate allows. Not finding one says nothing about the formula. */
export function search<C>(
  definition: Definition<C>,
  certificate: C,
  conclusion: Conclusion,
  budget: Budget,
): SearchResult {
  let store: Entry | undefined;
  for (const { index, formula } of conclusion.premises ?? [])
    store = new Entry(new Closure(formula), index, store);
  const work = conclusion.work.reduceRight<WorkList | undefined>(
    (rest, formula) => ({ first: new Closure(formula), rest }),
    undefined,
  );
  const goal = { certificate, focus: undefined, work, store, eigenvariableCount: 0, depth: 0 };
  const deepest = new Machine(definition, goal, budget).run(applyRule);
  if (deepest) return { proved: false, deepest };
  const resolved = new Map<Term, Term>();
  return { proved: true, resolve: (term) => resolve(term, DUMMY, resolved) };
}
