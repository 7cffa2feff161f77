// Proves a formula that is a rearrangement, a part or a weakening of its parents, as the steps towards clause form are.
// A general prover would first make clauses of both, and there may be exponentially many. This search keeps the shape:
// it takes the parent and the denied conclusion apart side by side, and tries look-alike parts against each other.
//
//     input    `∀Y. ¬p(Y) ∨ r(Y)`, from `∀X. p(X) ⇒ (q(X) ∧ r(X))`
//     tried    The denial gives `p(c)` and `¬r(c)` for a new `c`. The parent has a literal like each (profile.ts), so
//              it is taken with an unknown for `X`, and split. `¬p(X)` closes with `X := c`, and then `r(c)` closes.
//     kernel   That tableau, with `c` in place of the unknown (refutation.ts).
//
// Where the direct search (search.ts) fails, both ends are simplified and their quantifiers moved inwards (rewrite.ts).
// The last try tells parts by their predicates alone. Long nests of `⇔` are compared in a normal form (parity.ts).
import type { Budget } from "../../../base/budget.js";
import { assume, type Fact, type Ledger } from "../../../fpc/tableau/index.js";
import { chain, equation, negate, type Nnf, quantified } from "../../../logic/nnf.js";
import { variable } from "../../../logic/term.js";
import type { Effort } from "../effort.js";
import { type Definition, type Grain, Profiler } from "./profile.js";
import type { EqualityFacts } from "./refutation.js";
import { miniscope, type Rule, simplify, stagesOf } from "./rewrite.js";
import { Search } from "./search.js";
import { isEquivalence, literalsOf, subformulasOf } from "./syntax.js";

export type { Definition };
export type Definitions = ReadonlyMap<string, Definition>;

/** A search gets work for a start and for each literal, up to a limit. Past that it gets `WORK_PER_LITERAL` alone. */
const WORK = {
  quick: { start: 60_000, perLiteral: 400, limit: 800_000 },
  thorough: { start: 1_000_000, perLiteral: 20_000, limit: 3_000_000 },
} as const;
const WORK_PER_LITERAL = 100;
/** An equivalence counts as this many literals, since both its cases are followed. */
const EQUIVALENCE_SIZE = 6;
/** Each stage on the way to a normal form is a lemma of its own. */
const WORK_PER_STAGED_LITERAL = 50;
/** A step with more is no rearrangement of its parents, and is soon left to the general prover. */
const MANY_PARENTS = 32;
const NO_DEFINITIONS: Definitions = new Map();
const [X, Y] = [variable("X"), variable("Y")];
const moveInwards = miniscope(true);

const normalize: Rule = (formula) => {
  const simpler = simplify(formula);
  return simpler === formula ? moveInwards(formula) : simpler;
};

/** Proves formulas that are rearrangements, parts or weakenings of their parents. */
export class Entailment implements EqualityFacts {
  private readonly profilers = { terms: new Profiler("terms"), predicates: new Profiler("predicates") };
  private reflexive: Fact | undefined;
  private symmetric: Fact | undefined;

  constructor(
    readonly ledger: Ledger,
    readonly budget: Budget,
  ) {}

  /** The definitions may be folded and unfolded anywhere. */
  prove(goal: Nnf, parents: readonly Fact[], definitions = NO_DEFINITIONS): Fact | undefined {
    return (
      this.proveWith("quick", goal, parents, definitions) ??
      this.proveWith("thorough", goal, parents, definitions)
    );
  }

  proveWith(
    effort: Effort,
    goal: Nnf,
    parents: readonly Fact[],
    definitions = NO_DEFINITIONS,
  ): Fact | undefined {
    const { budget } = this;
    const work = workFor([goal, ...parents.map(({ formula }) => formula)], effort);
    const directly = (): Fact | undefined =>
      budget.attempt(work, (share) => this.search(goal, parents, definitions, "terms", share));
    if (parents.length > MANY_PARENTS) return effort === "quick" ? directly() : undefined;
    return (
      directly() ??
      budget.attempt(2 * work, (share) => this.throughNormalForms(goal, parents, definitions, share)) ??
      budget.attempt(work, (share) => this.search(goal, parents, definitions, "predicates", share))
    );
  }

  /** `fact` states the formula, up to bound names. Gives it with the rule applied everywhere: the same fact if nowhere. */
  rewrite(fact: Fact, formula: Nnf, rule: Rule): Fact | undefined {
    const stages = [...stagesOf(formula, rule)];
    const through = (way: readonly Nnf[]): Fact | undefined =>
      this.budget.attempt(workFor([formula, ...way], "thorough"), (share) => this.follow(fact, way, share));
    return (stages.length > 1 ? through(stages.slice(-1)) : undefined) ?? through(stages);
  }

  reflexivity(): Fact {
    return (this.reflexive ??= this.ledger.equality(quantified("forall", ["X"], equation(X, X))));
  }

  symmetry(): Fact {
    const clause = chain("or", [equation(X, Y, false), equation(X, Y, false), equation(Y, X)]);
    return (this.symmetric ??= this.ledger.equality(quantified("forall", ["X", "Y"], clause)));
  }

  /** Where a prover simplified and moved quantifiers at once, the two ends look more alike after we do the same. */
  private throughNormalForms(
    goal: Nnf,
    parents: readonly Fact[],
    definitions: Definitions,
    budget: Budget,
  ): Fact | undefined {
    const wayFrom = (formula: Nnf): Nnf[] =>
      Array.from(stagesOf(formula, normalize), (stage) => {
        budget.tick(WORK_PER_STAGED_LITERAL * literalsOf(stage).length);
        return stage;
      });
    const stages = [goal, ...wayFrom(goal)].reverse();
    const ways = parents.map(({ formula }) => wayFrom(formula));
    if (stages.length === 1 && ways.every(({ length }) => length === 0)) return undefined;
    const normal: Fact[] = [];
    let middle: Fact | undefined;
    let result: Fact | undefined;
    try {
      parents.forEach((parent, i) => normal.push(this.follow(parent, ways[i], budget) ?? parent));
      middle = this.search(stages[0], normal, definitions, "terms", budget);
      return (result = middle && this.follow(middle, stages.slice(1), budget));
    } finally {
      const made = normal.filter((fact, i) => fact !== parents[i]);
      for (const fact of [...made, middle]) if (fact && fact !== result) this.ledger.forget(fact);
    }
  }

  /** Proves each formula from the one before. */
  private follow(start: Fact, stages: readonly Nnf[], budget: Budget): Fact | undefined {
    let current = start;
    for (const stage of stages) {
      const last = current;
      try {
        const next = this.search(stage, [last], NO_DEFINITIONS, "terms", budget);
        if (!next) return undefined;
        current = next;
      } finally {
        if (last !== start) this.ledger.forget(last);
      }
    }
    return current;
  }

  private search(
    goal: Nnf,
    parents: readonly Fact[],
    definitions: Definitions,
    grain: Grain,
    budget: Budget,
  ): Fact | undefined {
    const profiler = definitions.size > 0 ? new Profiler(grain, definitions) : this.profilers[grain];
    const denial = assume(negate(goal));
    const lemmas: Fact[] = [];
    try {
      const tableau = new Search(this.ledger, this, profiler, budget, lemmas).refute(parents, denial);
      return tableau && this.ledger.lemma(denial, tableau);
    } finally {
      for (const lemma of lemmas) this.ledger.forget(lemma);
    }
  }
}

function workFor(formulas: readonly Nnf[], effort: Effort): number {
  const parts = formulas.flatMap(subformulasOf);
  const size =
    parts.filter(({ kind }) => kind === "literal").length +
    EQUIVALENCE_SIZE * parts.filter(isEquivalence).length;
  const { start, perLiteral, limit } = WORK[effort];
  return Math.min(start + perLiteral * size, limit) + WORK_PER_LITERAL * size;
}
