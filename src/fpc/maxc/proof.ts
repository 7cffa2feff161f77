// A maximal certificate as distillation reads it.
import type { Polarized } from "../../logic/polarized.js";
import type { NamedFormula, Problem } from "../../logic/problem.js";
import type { Term, Variable } from "../../logic/term.js";
import type { Inference, Side } from "../definition.js";

export interface MaximalProof {
  readonly problem: Problem;
  /** The steps that the conclusion rests on, in their order. The conclusion is the last. */
  readonly steps: readonly ProofStep[];
  /** Counts a family's own work against the budget. */
  tick(work?: number): void;
}

export interface ProofStep {
  readonly kind:
    "statement" | "goal" | "axiom" | "lemma" | "equality" | "skolem" | "definition" | "conclusion";
  /** What its slot holds: for a lemma, the lemma's negation. The conclusion has `t⁺`. */
  readonly formula: Polarized;
  readonly axiom?: NamedFormula;
  /** The rules that prove a lemma or the conclusion, in prefix order. */
  rules(): Iterable<Rule>;
}

export interface Rule {
  /** `true` stands for both `t⁺` and `t⁻`. */
  readonly name: Inference["rule"];
  /** The rule of which this one proves a premise. */
  readonly below: Rule | undefined;
  /** The formula that it takes apart, stores, decides on or closes. For a cut, the cut formula. */
  readonly part: Part;
  /** The negated atom of an `init`. */
  readonly against?: Part;
  readonly side?: Side;
  readonly witness?: Term;
  /** Each `∀` part has an eigenvariable of its own, which is the same on all branches. */
  readonly eigenvariable?: Variable;
}

/**
 * An instance of a subformula, with delays skipped. Within one call of `rules`, the same way down from the same
 * formula leads to the same object, so the parts make up an expansion tree.
 */
export interface Part {
  readonly formula: Polarized;
  /** The step whose slot holds the whole formula. Undefined below a cut formula, or the lemma that is being proved. */
  readonly origin: ProofStep | undefined;
  readonly parent: Part | undefined;
  /** By side, witness or eigenvariable. The unfolding of an equivalence is under `left`. */
  readonly children: ReadonlyMap<Side | Term, Part>;
}
