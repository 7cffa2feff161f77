// Rebuilds a proof by z3. Each step is proved from its premises by the general prover, and its rule is only a hint.
//
//   step      (mp (hypothesis p) (rewrite (= p q)) q)
//   clauses   p ∨ ¬p for the hypothesis, p = q if the prover finds that true, and q ∨ ¬p by propagation from those
//
// proof.ts reads the steps, meanings.ts finds what z3's own symbols stand for, and hints.ts what a rule suggests.
import type { Chunk } from "../../../base/chunk.js";
import type { List } from "../../../logic/sexp.js";
import { Clause, formulaOf, type Literal, literalOf, negate } from "../certificate/clause.js";
import type { Problem } from "../problem.js";
import { Refutation, type Step, type StepListener } from "../refutation.js";
import type { Outcome } from "../solver/index.js";
import { Op, type Term } from "../terms/term.js";
import { Fact } from "./fact.js";
import { byCoefficients, lemmasFor } from "./hints.js";
import { Meanings } from "./meanings.js";
import { type Inference, placeOf, readProof } from "./proof.js";
import { Rewrites } from "./rewrites.js";
import { LiteralSets } from "./literal-sets.js";

/** The rules that mean an `or` in their conclusion as a clause. */
const CLAUSAL = new Set(["unit-resolution", "lemma", "def-axiom", "th-lemma", "quant-inst"]);

export function* checkZ3(
  problem: Problem,
  answer: List,
  file: string,
  listener?: StepListener,
): Generator<Chunk> {
  const proof = readProof(problem, answer, file);
  const refutation = new Refutation(problem, listener);
  const steps = new Steps(refutation, new Meanings(problem.terms, proof), file);
  const root = proof.inferences[proof.inferences.length - 1];
  for (const inference of proof.inferences) {
    if (refutation.isComplete) break;
    steps.rebuild(inference);
    if (refutation.writer.isFull) yield* refutation.drain();
  }
  yield refutation.finish(refutation.isComplete ? undefined : steps.closed(root), placeOf(root, file));
}

class Steps {
  /** By the number of the inference. */
  private readonly facts: Fact[] = [];
  private readonly sets = new LiteralSets();
  private readonly rewrites: Rewrites;

  constructor(
    private readonly refutation: Refutation,
    private readonly meanings: Meanings,
    private readonly file: string,
  ) {
    this.rewrites = new Rewrites(refutation);
  }

  rebuild(inference: Inference): void {
    this.facts.push(this.factFor(inference));
  }

  /** The last step's clause. A hypothesis that is still open there must come from the problem. */
  closed(root: Inference): Clause | undefined {
    const { refutation } = this;
    const { terms } = refutation.problem;
    const { formula, denials, clause } = this.facts[root.number];
    const given = denials.map((denial) =>
      refutation.assume(formulaOf(terms, negate(denial)), placeOf(root, this.file), "hypothesis"),
    );
    return refutation.prover.withoutSearch([literalOf(formula)], [...given, clause]);
  }

  private factFor(inference: Inference): Fact {
    const { refutation } = this;
    const { axioms } = refutation.prover;
    const { rule } = inference;
    const place = placeOf(inference, this.file);
    const formula = this.meanings.resolve(inference.conclusion);
    if (rule === "asserted") return new Fact(formula, [], refutation.assume(formula, place, rule), false);
    if (rule === "hypothesis") {
      const fact = Fact.hypothesis(formula);
      refutation.accept({ place, rule, goal: fact.clause.literals, premises: [] }, fact.clause);
      return fact;
    }
    const facts = inference.premises.map((premise) => this.facts[premise.number]);
    const resolves = rule === "unit-resolution" && facts.length > 0 && isResolvedInParts(facts);
    const premises = facts.map((fact, i) =>
      resolves && i === 0 ? fact.asClause(axioms) : fact.asUnit(axioms),
    );
    let denials = facts.reduce<readonly Literal[]>((all, fact) => this.sets.union(all, fact.denials), []);
    const whole = literalOf(formula);
    const isOneLiteral = resolves ? premises[0].literals.includes(whole) : denials.includes(whole);
    const isSpread =
      formula.op === Op.Or && (formula.args.length === 0 || (CLAUSAL.has(rule) && !isOneLiteral));
    const own = isSpread ? formula.args.map(literalOf) : [whole];
    if (rule === "lemma") denials = this.sets.without(denials, own);
    const step = { place, rule, goal: own.concat(denials), premises };
    const found =
      refutation.prover.propagate(step.goal, premises) ?? this.prove(inference, formula, own, facts, step);
    return new Fact(formula, denials, refutation.accept(step, found), isSpread);
  }

  private prove(
    inference: Inference,
    conclusion: Term,
    own: readonly Literal[],
    facts: readonly Fact[],
    { rule, goal, premises }: Step,
  ): Outcome {
    const { meanings } = this;
    const { prover } = this.refutation;
    const binder =
      rule === "proof-bind" ? inference : inference.premises.find((p) => p.rule === "proof-bind");
    const instances = rule === "quant-inst" ? inference.terms.map((term) => meanings.resolve(term)) : [];
    const local = [...own, ...facts.map(({ formula }) => negate(literalOf(formula)))];
    const weighed =
      rule === "th-lemma"
        ? byCoefficients(prover.axioms, inference.indices, own, local.slice(own.length))
        : [];
    if (weighed.length > 0) return prover.propagate(goal, [...premises, ...weighed]);
    const lemmas = lemmasFor(prover.axioms, {
      rule,
      conclusion,
      premises: facts.map(({ formula }) => formula),
      instances,
      variables: binder?.terms.length ?? 0,
    });
    // The hypotheses would only distract the prover. So it shows that the premises' formulas imply the conclusion.
    const isLocal = rule !== "lemma" && rule !== "unit-resolution";
    const found =
      rule === "rewrite" && facts.length === 0 && conclusion.op === Op.Equal
        ? this.rewrites.prove(conclusion)
        : isLocal
          ? prover.derive(local, lemmas, { instances })
          : prover.derive(goal, [...premises, ...lemmas]);
    if (found instanceof Clause) return prover.propagate(goal, [...premises, found]);
    const isGuessed = [inference, ...inference.premises].some((step) => meanings.isGuessed(step.conclusion));
    return isGuessed ? undefined : found;
  }
}

/** Whether the first premise of a resolution is a clause, and not a literal that another premise denies. */
function isResolvedInParts(facts: readonly Fact[]): boolean {
  const { formula } = facts[0];
  if (formula.op !== Op.Or) return false;
  const denial = negate(literalOf(formula));
  return !facts.some((other) => literalOf(other.formula) === denial);
}
