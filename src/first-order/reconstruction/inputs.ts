// Ties a proof to its problem: leaves to axioms, and what it assumes false to the conjectures.
import type { Fact, Ledger } from "../../fpc/tableau/index.js";
import { chain, negate, type Nnf, toNnf, truth } from "../../logic/nnf.js";
import { type Goal, guarded } from "./derivation/goals.js";
import type { Node } from "./derivation/graph.js";
import { Candidates } from "./derivation/leaves.js";
import type { Definition } from "./formula/index.js";
import { exactKey, looseKey } from "./formula/syntax.js";
import type { Answer, Reasoner } from "./reasoner.js";
import { excuseFor, factOf, failureOf } from "./verdict.js";

/** The general prover gets this many of a leaf's likeliest axioms. */
const DECIDED_CANDIDATES = 3;

export class Inputs {
  private readonly axioms: Candidates;
  private readonly denials = new Map<Goal, Fact>();
  private readonly guards = new Map<string, Definition>();
  private negated: Fact | undefined;

  constructor(
    private readonly ledger: Ledger,
    private readonly reasoner: Reasoner,
  ) {
    this.axioms = new Candidates(ledger.problem.axioms);
  }

  /** A leaf must follow from one axiom, or from the negated conjecture. */
  leaf(node: Node): Fact {
    const goal = node.formula;
    const tried: number[] = [];
    for (const index of this.axioms.candidatesFor(node)) {
      const axiom = this.ledger.axiom(index);
      if (exactKey(axiom.formula) === exactKey(goal)) return axiom;
      const fact = this.reasoner.derive({ goal, parents: [axiom] });
      this.ledger.forget(axiom);
      if (fact) return fact;
      tried.push(index);
    }
    let verdict: Answer = this.reasoner.settle({ goal, parents: [this.negatedGoal()] });
    for (const index of tried.slice(0, DECIDED_CANDIDATES)) {
      if (verdict.kind === "proved") break;
      const axiom = this.ledger.axiom(index);
      const answer = this.reasoner.decide({ goal, parents: [axiom] });
      this.ledger.forget(axiom);
      if (answer.kind === "proved" || answer.kind === "unknown") verdict = answer;
    }
    if (verdict.kind === "proved") return verdict.fact;
    const hard = tried.length > 0 && (verdict.kind === "unknown" || excuseFor(node, false) !== undefined);
    throw hard
      ? node.failure("undecided", "could not match the leaf to an axiom of the problem")
      : node.failure("rejected", "the leaf is not an axiom of the problem");
  }

  /** That the goal is false, or else its guard true. */
  denialOf(goal: Goal, isGuarded: boolean): Fact {
    let denial = this.denials.get(goal);
    if (!denial)
      this.denials.set(goal, (denial = isGuarded ? this.guardedDenial(goal) : this.plainDenial(goal)));
    return denial;
  }

  /** Stands in for a denial that could not be proved, so that it is reported once. */
  assumeDenial(goal: Goal, fact: (formula: Nnf) => Fact): void {
    if (!this.denials.has(goal)) this.denials.set(goal, fact(negate(goal.formula)));
  }

  /** Derives falsity from refutations that each prove one of some goals. */
  combine(
    refutations: readonly { readonly fact: Fact; readonly goals: readonly Goal[] }[],
    last: Node,
  ): Fact {
    const hard = "could not show that the refuted goals add up to the conjecture";
    const proved = refutations.map(({ fact, goals }) => {
      const goal = chain(
        "or",
        goals.map(({ formula }) => formula),
      );
      const definitions = new Map(goals.map(({ guard }) => [guard, this.guards.get(guard) as Definition]));
      return factOf(this.reasoner.settle({ goal, parents: [fact], definitions }), last, hard, hard);
    });
    const parents = [...proved, this.negatedGoal()];

    const wrong = this.unproved(refutations.flatMap(({ goals }) => (goals.length === 1 ? goals : [])));
    return factOf(this.reasoner.settle({ goal: truth(false), parents }), last, wrong, hard);
  }

  private plainDenial(goal: Goal): Fact {
    const negated = this.negatedGoal();
    const denial = negate(goal.formula);
    if (exactKey(negated.formula) === exactKey(denial)) return negated;
    const answer = this.reasoner.settle({ goal: denial, parents: [negated] });
    if (answer.kind === "proved") return answer.fact;
    throw failureOf(
      answer,
      goal.nodes[0],
      this.unproved([goal]),
      "could not match the goal to the problem's conjecture",
    );
  }

  private guardedDenial(goal: Goal): Fact {
    const definition = {
      fact: this.ledger.define(goal.guard, [], goal.formula),
      variables: [],
      body: goal.formula,
    };
    this.guards.set(goal.guard, definition);
    const answer = this.reasoner.settle({
      goal: guarded(negate(goal.formula), [goal]),
      parents: [definition.fact],
    });
    const reason = "could not assume the goal to be false";
    return factOf(answer, goal.nodes[0], reason, reason);
  }

  private unproved(goals: readonly Goal[]): string {
    const { conjectures } = this.ledger.problem;
    const proved = new Set(goals.flatMap(({ nodes }) => nodes.map(({ formula }) => looseKey(formula))));
    const open = conjectures.filter(({ formula }) => !proved.has(looseKey(toNnf(formula))));
    if (conjectures.length === 0) return "the proof negates a conjecture, but the problem has none";
    return `the proof does not establish the conjecture ${(open.at(0) ?? conjectures[0]).name}`;
  }

  private negatedGoal(): Fact {
    return (this.negated ??= this.ledger.negatedGoal());
  }
}
