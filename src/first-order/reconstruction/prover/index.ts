/** Decides any first-order step as far as a fixed amount of work allows. */
import type { Budget } from "../../../base/budget.js";
import { assume, type Fact, type Hypothesis, type Ledger } from "../../../fpc/tableau/index.js";
import { negate, type Nnf } from "../../../logic/nnf.js";
import { Branch } from "../clause/branch.js";
import { type Clause, copyOf } from "../clause/clause.js";
import { Emitter } from "../clause/emit.js";
import { Workspace } from "../clause/workspace.js";
import type { Effort } from "../effort.js";
import { findModel } from "../model/index.js";
import { mayBeInterpreted, vocabularyOf } from "../model/vocabulary.js";
import { clausify } from "./clausify.js";
import { InstanceGenerator } from "./instances.js";
import type { Selection } from "./partners.js";
import { saturate } from "./saturate.js";

export type Answer =
  | { readonly kind: "proved"; readonly fact: Fact }
  /** The parents are true and the goal is false in this structure. */
  | { readonly kind: "counter-model"; readonly model: string }
  /** A complete calculus has run out of inferences, so the goal does not follow. */
  | { readonly kind: "saturated" }
  | { readonly kind: "unknown" };

/** A selection stands for saturation with it. */
type Method = Selection | "instances" | "model";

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

/** Clauses that contradict each other when one constant is put for all variables. */
interface Contradiction {
  readonly kind: "contradiction";
  readonly clauses: readonly Clause[];
  readonly lemmas?: ReadonlySet<Clause>;
}

const SATURATED = { kind: "saturated" } as const;
const UNKNOWN = { kind: "unknown" } as const;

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
  const roots = [denial, ...parents];
  const clauses = budget.attempt(CLAUSIFICATION_WORK, (share) => clausify(roots, workspace, share));
  if (clauses === undefined) return UNKNOWN;
  const formulas = roots.map(({ formula }) => formula);
  const prover = new Prover(workspace, denial, formulas, clauses, budget);
  const answer = prover.decide(effort);
  if (answer.kind === "proved") return answer;
  if (mayBeInterpreted(vocabularyOf(formulas))) return UNKNOWN;
  return answer.kind === "saturated" ? prover.illustrated() : answer;
}

class Prover {
  constructor(
    private readonly workspace: Workspace,
    private readonly denial: Hypothesis,
    /** The denial's and the parents'. */
    private readonly formulas: readonly Nnf[],
    private readonly clauses: readonly Clause[],
    private readonly budget: Budget,
  ) {}

  decide(effort: Effort): Answer {
    const { clauses } = this;
    // One try decides ground clauses, or finds them too hard.
    if (clauses.every(({ variableCount }) => variableCount === 0))
      return effort === "quick" ? this.decideGround(clauses) : UNKNOWN;
    for (const [method, work] of SCHEDULE[effort]) {
      const finding = this.attempt(method, work);
      if (finding.kind === "unknown") continue;
      if (finding.kind !== "contradiction") return finding;
      const answer = this.decideGround(finding.clauses, finding.lemmas);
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

  private attempt(method: Method, work: number): Answer | Contradiction {
    const allowed = work + WORK_PER_CLAUSE * this.clauses.length;
    return this.budget.attempt(allowed, (share) => this.search(method, share)) ?? UNKNOWN;
  }

  private search(method: Method, share: Budget): Answer | Contradiction {
    const { clauses, workspace } = this;
    if (method === "model") {
      const model = findModel(this.formulas, clauses, workspace.signature, share);
      return model === undefined ? UNKNOWN : { kind: "counter-model", model };
    }
    if (method === "instances") {
      const instances = new InstanceGenerator(workspace, share).refute(clauses);
      return instances === undefined ? UNKNOWN : { kind: "contradiction", clauses: instances };
    }
    const result = saturate(clauses, method, share);
    if (result.kind === "exhausted") return result.complete ? SATURATED : UNKNOWN;
    return { kind: "contradiction", clauses: [result.empty], lemmas: result.lemmas };
  }

  /** Takes the clauses with one constant for all variables. */
  private decideGround(clauses: readonly Clause[], lemmas?: ReadonlySet<Clause>): Answer {
    const { workspace, denial } = this;
    const instances = clauses.map((clause) => copyOf(clause));
    const finished = this.budget.attempt(GROUND_WORK, (share) => ({
      tableau: new Emitter(workspace, new Branch(), share, lemmas).refute(instances),
    }));
    if (finished === undefined) return UNKNOWN;
    return finished.tableau
      ? { kind: "proved", fact: workspace.ledger.lemma(denial, finished.tableau) }
      : SATURATED;
  }
}
