import type { Budget } from "../../../budget.js";
import { assume, type Fact, type Theory } from "../../../fpc/tableau/index.js";
import { chain, equation, negate, type Nnf, quantified } from "../../../logic/nnf.js";
import { variable } from "../../../logic/term.js";
import { type Definition, type Grain, Profiler } from "./profile.js";
import type { EqualityFacts } from "./refutation.js";
import { miniscope, type Rule, simplify, stagesOf } from "./rewrite.js";
import { Search } from "./search.js";
import { literalsOf } from "./syntax.js";

export type { Definition };
export type Definitions = ReadonlyMap<string, Definition>;

const BASE_WORK = 100_000;
const WORK_PER_LITERAL_PAIR = 20;
const WORK_PER_LITERAL = 2000;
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
    readonly theory: Theory,
    readonly budget: Budget,
  ) {}

  /** The definitions may be folded and unfolded anywhere. */
  prove(goal: Nnf, parents: readonly Fact[], definitions = NO_DEFINITIONS): Fact | undefined {
    return (
      this.search(goal, parents, definitions, "terms") ??
      this.throughNormalForms(goal, parents, definitions) ??
      this.search(goal, parents, definitions, "predicates")
    );
  }

  /** `fact` states the formula, up to bound names. Gives it with the rule applied everywhere: the same fact if nowhere. */
  rewrite(fact: Fact, formula: Nnf, rule: Rule): Fact | undefined {
    const stages = [...stagesOf(formula, rule)];
    return (stages.length > 1 ? this.follow(fact, stages.slice(-1)) : undefined) ?? this.follow(fact, stages);
  }

  reflexivity(): Fact {
    return (this.reflexive ??= this.theory.equality(quantified("forall", ["X"], equation(X, X))));
  }

  symmetry(): Fact {
    const clause = chain("or", [equation(X, Y, false), equation(X, Y, false), equation(Y, X)]);
    return (this.symmetric ??= this.theory.equality(quantified("forall", ["X", "Y"], clause)));
  }

  /** Where a prover simplified and moved quantifiers at once, the two ends look more alike after we do the same. */
  private throughNormalForms(
    goal: Nnf,
    parents: readonly Fact[],
    definitions: Definitions,
  ): Fact | undefined {
    const stages = [goal, ...stagesOf(goal, normalize)].reverse();
    const normal = parents.map(
      (parent) => this.follow(parent, [...stagesOf(parent.formula, normalize)]) ?? parent,
    );
    const made = normal.filter((fact, i) => fact !== parents[i]);
    if (stages.length === 1 && made.length === 0) return undefined;
    const middle = this.search(stages[0], normal, definitions, "terms");
    const result = middle && this.follow(middle, stages.slice(1));
    for (const fact of [...made, middle]) if (fact && fact !== result) this.theory.forget(fact);
    return result;
  }

  /** Proves each formula from the one before. */
  private follow(start: Fact, stages: readonly Nnf[]): Fact | undefined {
    let current = start;
    for (const stage of stages) {
      const next = this.search(stage, [current], NO_DEFINITIONS, "terms");
      if (current !== start) this.theory.forget(current);
      if (!next) return undefined;
      current = next;
    }
    return current;
  }

  private search(
    goal: Nnf,
    parents: readonly Fact[],
    definitions: Definitions,
    grain: Grain,
  ): Fact | undefined {
    const profiler = definitions.size > 0 ? new Profiler(grain, definitions) : this.profilers[grain];
    const wanted = literalsOf(goal).length;
    const given = parents.reduce((sum, { formula }) => sum + literalsOf(formula).length, 0);
    const work = BASE_WORK + WORK_PER_LITERAL * (wanted + given) + WORK_PER_LITERAL_PAIR * wanted * given;
    const denial = assume(negate(goal));
    const lemmas: Fact[] = [];
    const tableau = this.budget.attempt(work, (share) =>
      new Search(this.theory, this, profiler, share, lemmas).refute(parents, denial),
    );
    const fact = tableau && this.theory.lemma(denial, tableau);
    for (const lemma of lemmas) this.theory.forget(lemma);
    return fact;
  }
}
