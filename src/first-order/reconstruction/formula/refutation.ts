// What the entailment search finds, and how that becomes a tableau once its unknowns are bound.
import {
  absurd,
  assume,
  close,
  type Fact,
  type Hypothesis,
  instance,
  open,
  operand,
  split,
  type Tableau,
  type Ledger,
  witness,
} from "../../../fpc/tableau/index.js";
import { type Literal, type Nnf, quantified } from "../../../logic/nnf.js";
import {
  type Substitution,
  substitute,
  substituteAll,
  type Term,
  type Variable,
} from "../../../logic/term.js";
import type { Profile } from "./profile.js";

/** A formula that is true on a branch, with terms for its free variables. */
export interface Claim {
  readonly formula: Nnf;
  readonly scope: Substitution;
  readonly profile: Profile;
  readonly origin: Origin;
}

export type Origin =
  | { readonly kind: "given" }
  | { readonly kind: "side"; readonly of: Claim }
  | { readonly kind: "operand"; readonly of: Claim; readonly place: number }
  | { readonly kind: "instance"; readonly of: Claim; readonly terms: readonly Term[] }
  | { readonly kind: "witness"; readonly of: Claim; readonly parameters: readonly Variable[] }
  | { readonly kind: "unfolding"; readonly of: Claim; readonly definition: Fact };

/** The claims for the two sides of an equivalence, in the case where the left one is true and then where it is false. */
export type Cases = readonly (readonly [Claim, Claim])[];

export type Refutation =
  | { readonly rule: "absurd" | "irreflexive"; readonly on: Claim }
  | { readonly rule: "close" | "close-flipped"; readonly on: Claim; readonly against: Claim }
  /** `lemma` is `∀x̄. ¬on ∨ ¬against`. */
  | {
      readonly rule: "lemma";
      readonly on: Claim;
      readonly against: Claim;
      readonly lemma: Fact;
      readonly terms: readonly Term[];
    }
  /** A branch for each operand, through any brackets. */
  | {
      readonly rule: "split";
      readonly on: Claim;
      readonly operands: readonly Claim[];
      readonly branches: readonly Refutation[];
    }
  | {
      readonly rule: "cases";
      readonly on: Claim;
      readonly cases: Cases;
      readonly branches: readonly Refutation[];
    }
  /** Brings witnesses and unfoldings onto the branch. */
  | { readonly rule: "introduce"; readonly claims: readonly Claim[]; readonly next: Refutation };

export interface EqualityFacts {
  /** `∀x. x = x`. */
  reflexivity(): Fact;
  /** `∀x y. x ≠ y ∨ x ≠ y ∨ y = x`. */
  symmetry(): Fact;
}

export class TableauWriter {
  /** `hypotheses` and `values` start with those of the given claims, and of the variables in their scopes. */
  constructor(
    private readonly equality: EqualityFacts,
    private readonly resolve: (term: Term) => Term,
    private readonly hypotheses: Map<Claim, Hypothesis>,
    private readonly values = new Map<string, Term>(),
  ) {}

  write(step: Refutation): Tableau {
    if (step.rule === "introduce") {
      const wrappers = step.claims.map((claim) => this.introduce(claim));
      return wrappers.reduceRight((next, wrap) => wrap(next), this.write(step.next));
    }
    const on = this.hypothesis(step.on);
    switch (step.rule) {
      case "absurd":
        return absurd(on);
      case "irreflexive":
        return close(on, instance(this.equality.reflexivity(), this.argsOf(step.on).slice(1)));
      case "close":
        return close(on, this.hypothesis(step.against));
      case "close-flipped": {
        const [yes, no] = (step.on.formula as Literal).positive
          ? [step.on, step.against]
          : [step.against, step.on];
        return closeEach(
          instance(this.equality.symmetry(), this.argsOf(yes)),
          [yes, yes, no].map((claim) => this.hypothesis(claim)),
        );
      }
      case "lemma":
        return closeEach(instanceAt(step.lemma, this.terms(step.terms)), [on, this.hypothesis(step.against)]);
      case "split":
        return splitThrough(
          on,
          new Map(step.operands.map((claim, i) => [this.hypothesis(claim), this.write(step.branches[i])])),
        );
      case "cases":
        return byCases(on, (index, left, right) => {
          this.hypotheses.set(step.cases[index][0], left).set(step.cases[index][1], right);
          return this.write(step.branches[index]);
        });
    }
  }

  private introduce(claim: Claim): (next: Tableau) => Tableau {
    const { origin } = claim;
    if (origin.kind === "witness") {
      const body = witness(this.hypothesis(origin.of));
      origin.parameters.forEach(({ name }, i) => this.values.set(name, body.variables[i]));
      this.hypotheses.set(claim, body);
      return (next) => open(body, next);
    }
    if (origin.kind !== "unfolding") throw new Error(`an ${origin.kind} needs no introduction`);
    const equivalence = instanceAt(origin.definition, this.argsOf(origin.of));
    const direction = operand(equivalence, (origin.of.formula as Literal).positive ? 0 : 1);
    this.hypotheses.set(claim, operand(direction, 1));
    return (next) => split(direction, [close(operand(direction, 0), this.hypothesis(origin.of)), next]);
  }

  private hypothesis(claim: Claim): Hypothesis {
    let hypothesis = this.hypotheses.get(claim);
    if (hypothesis) return hypothesis;
    const { origin } = claim;
    if (origin.kind === "operand") hypothesis = operand(this.hypothesis(origin.of), origin.place);
    else if (origin.kind === "instance")
      hypothesis = instance(this.hypothesis(origin.of), this.terms(origin.terms));
    else throw new Error("a claim is used outside its branch");
    this.hypotheses.set(claim, hypothesis);
    return hypothesis;
  }

  private argsOf(claim: Claim): Term[] {
    return this.terms(argumentsOf(claim));
  }

  private terms(terms: readonly Term[]): Term[] {
    return terms.map((term) => substitute(this.resolve(term), this.values));
  }
}

/** Of a claim that is a literal. */
export function argumentsOf({ formula, scope }: Claim): readonly Term[] {
  return substituteAll((formula as Literal).args, scope);
}

/** Like `instance`, also for a formula whose list of leading variables is empty. */
export function instanceAt(hypothesis: Hypothesis, terms: readonly Term[]): Hypothesis {
  return terms.length > 0 ? instance(hypothesis, terms) : hypothesis;
}

/** Proves that `denied` is false for all values of its variables. It is not an existential. */
export function lemmaOver(
  ledger: Ledger,
  variables: readonly string[],
  denied: Nnf,
  refute: (hypothesis: Hypothesis, terms: readonly Term[]) => Tableau,
): Fact {
  const denial = assume(quantified("exists", variables, denied));
  if (variables.length === 0) return ledger.lemma(denial, refute(denial, []));
  const body = witness(denial);
  return ledger.lemma(denial, open(body, refute(body, body.variables)));
}

function closeEach(disjunction: Hypothesis, negations: readonly Hypothesis[]): Tableau {
  return split(
    disjunction,
    negations.map((negation, i) => close(operand(disjunction, i), negation)),
  );
}

function splitThrough(hypothesis: Hypothesis, branches: ReadonlyMap<Hypothesis, Tableau>): Tableau {
  const { shape } = hypothesis;
  if (shape.kind !== "or") return branches.get(hypothesis) as Tableau;
  const parts: Tableau[] = [];
  for (let i = 0; i < shape.operands.length; i++) parts.push(splitThrough(operand(hypothesis, i), branches));
  return split(hypothesis, parts);
}

/** Case 0 has the left side true, and case 1 has it false. */
export function byCases(
  on: Hypothesis,
  branch: (index: number, left: Hypothesis, right: Hypothesis) => Tableau,
): Tableau {
  const [first, second] = [operand(on, 0), operand(on, 1)];
  if (on.shape.kind === "xor")
    return split(
      on,
      [first, second].map((both, index) => branch(index, operand(both, 0), operand(both, 1))),
    );
  const [notLeft, right, left, notRight] = [first, second].flatMap((clause) => [
    operand(clause, 0),
    operand(clause, 1),
  ]);
  return split(first, [
    split(second, [close(left, notLeft), branch(1, notLeft, notRight)]),
    split(second, [branch(0, left, right), close(right, notRight)]),
  ]);
}
