// Decides any first-order step as far as a fixed amount of work allows, with no help from its rule or its shape. The
// parents and the denied conclusion become clauses (clausify.ts). Then three searches take turns, as `SCHEDULE` says:
// saturation (saturate.ts), instance generation (instances.ts), and the search for a counter-model (../model/).
//
//     input    `∃Y. q(Y)`, from `∀X. p(X) ⇒ q(f(X))` and `p(a)`
//     tried    The clauses are `¬q(Y)`, `¬p(X) ∨ q(f(X))` and `p(a)`. Saturation derives the empty clause from them,
//              with `X := a` and `Y := f(a)`.
//     kernel   A tableau over the instances that were used, made by ../clause/emit.ts. The rest of the search is
//              dropped.
import type { Budget } from "../../../base/budget.js";
import { assume, type Fact, type Hypothesis, type Ledger } from "../../../fpc/tableau/index.js";
import { negate, type Nnf } from "../../../logic/nnf.js";
import { Workspace } from "../clause/workspace.js";
import type { Effort } from "../effort.js";
import { mayBeInterpreted, vocabularyOf } from "../model/vocabulary.js";
import { clausify } from "./clausify.js";
import {
  type ClauseSet,
  type Contradiction,
  isGround,
  type Method,
  type NoProof,
  refuteGround,
  runMethod,
  SATURATED,
  UNKNOWN,
} from "./methods.js";

/** In a counter-model, the parents are true and the goal is false. */
export type Answer = { readonly kind: "proved"; readonly fact: Fact } | NoProof;

/** Each method starts afresh with more work, so that an easy step is quick whichever method it is easy for. */
const SCHEDULE: Readonly<Record<Effort, readonly (readonly [Method, number])[]>> = {
  quick: [
    ["always", 20_000],
    ["instances", 50_000],
    ["model", 50_000],
    ["maximal", 100_000],
  ],
  thorough: [
    ["always", 300_000],
    ["instances", 2_000_000],
    ["model", 1_500_000],
    ["maximal", 2_000_000],
    ["always", 4_000_000],
  ],
};
const WORK_PER_CLAUSE = 100;
const CLAUSIFICATION_WORK = 10_000_000;
const GROUND_WORK = 20_000_000;
/** For a model to show, once it is known that there is one. */
const ILLUSTRATION_WORK = 500_000;

/** The goal and the parents are any closed formulas. Only what the proof uses enters the ledger. */
export function prove(
  ledger: Ledger,
  goal: Nnf,
  parents: readonly Fact[],
  effort: Effort,
  budget: Budget,
): Answer {
  const workspace = new Workspace(ledger);
  const denial = assume(negate(goal));
  const roots = [denial, ...parents].map((root) => ({ formula: root.formula, hypothesis: () => root }));
  const clauses = budget.attempt(CLAUSIFICATION_WORK, (share) => clausify(roots, workspace, share));
  if (clauses === undefined) return UNKNOWN;
  const formulas = roots.map(({ formula }) => formula);
  const prover = new Prover({ workspace, formulas, clauses }, denial, budget);
  const answer = prover.decide(effort);
  if (answer.kind === "proved") return answer;
  if (mayBeInterpreted(vocabularyOf(formulas))) return UNKNOWN;
  return answer.kind === "saturated" ? prover.illustrated() : answer;
}

class Prover {
  constructor(
    /** Of the denial and the parents. */
    private readonly set: ClauseSet,
    private readonly denial: Hypothesis,
    private readonly budget: Budget,
  ) {}

  decide(effort: Effort): Answer {
    // One try decides ground clauses, or finds them too hard.
    if (isGround(this.set)) return effort === "quick" ? this.decideGround(this.set) : UNKNOWN;
    for (const [method, work] of SCHEDULE[effort]) {
      const finding = this.attempt(method, work);
      if (finding.kind === "unknown") continue;
      if (finding.kind !== "contradiction") return finding;
      const answer = this.decideGround(finding);
      if (answer === SATURATED) throw new Error("the clauses that a search found contradictory are not");
      return answer;
    }
    return UNKNOWN;
  }

  /** The answer for a step that is known not to follow: with a counter-model, if a small one can be found. */
  illustrated(): Answer {
    const finding = this.attempt("model", ILLUSTRATION_WORK);
    return finding.kind === "counter-model" ? finding : SATURATED;
  }

  private attempt(method: Method, work: number): Contradiction | NoProof {
    const allowed = work + WORK_PER_CLAUSE * this.set.clauses.length;
    return this.budget.attempt(allowed, (share) => runMethod(method, this.set, share)) ?? UNKNOWN;
  }

  private decideGround(clauses: Omit<Contradiction, "kind">): Answer {
    const { workspace } = this.set;
    const finished = this.budget.attempt(GROUND_WORK, (share) => ({
      tableau: refuteGround(clauses, workspace, share),
    }));
    if (finished === undefined) return UNKNOWN;
    return finished.tableau
      ? { kind: "proved", fact: workspace.ledger.lemma(this.denial, finished.tableau) }
      : SATURATED;
  }
}
