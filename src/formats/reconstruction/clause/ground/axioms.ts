import type { Fact, Theory } from "../../../../fpc/tableau/index.js";
import { quantified } from "../../../../logic/nnf.js";
import type { Clause, Instance } from "../clause.js";
import { type Signature, variableName } from "../signature.js";
import { complement, type Literal, type Term, variable, variablesIn } from "../terms.js";

const factsOf = new WeakMap<Theory, Map<string, Fact>>();

/**
 * Instances of the axioms of equality. There is one axiom for each argument of each symbol, which enters the theory
 * when a proof first uses it.
 */
export class EqualityAxioms {
  private readonly clauses = new Map<string, Clause>();

  constructor(
    private readonly theory: Theory,
    private readonly signature: Signature,
  ) {}

  /** `t = t`. */
  reflexivity(term: Term): Instance {
    return {
      clause: this.axiom("reflexivity", () => [this.equal(variable(0), variable(0))]),
      values: [term],
    };
  }

  /** `s ≠ t ∨ ¬p(…s…) ∨ p(…t…)`, where the atom has `s` at that place. */
  inAtom({ head, args }: Literal, place: number, replacement: Term): Instance {
    const clause = this.axiom(`predicate ${place} ${head.arity} ${head.name}`, () =>
      this.replacing(head.arity, place, (terms) => head.apply(terms)),
    );
    return { clause, values: [...args, replacement] };
  }

  /** `s ≠ t ∨ left ≠ f(…s…) ∨ left = f(…t…)`, where the right side has `s` at that place. */
  inRightSide(left: Term, { head, args }: Term, place: number, replacement: Term): Instance {
    const clause = this.axiom(`function ${place} ${head.arity} ${head.name}`, () =>
      this.replacing(head.arity, place, (terms) => this.equal(variable(head.arity + 1), head.apply(terms))),
    );
    return { clause, values: [...args, replacement, left] };
  }

  equal(left: Term, right: Term): Literal {
    return this.signature.equality.apply([left, right]);
  }

  private replacing(arity: number, place: number, atomOver: (args: readonly Term[]) => Literal): Literal[] {
    const args = Array.from({ length: arity }, (_, i) => variable(i));
    const replacement = variable(arity);
    return [
      complement(this.equal(args[place], replacement)),
      complement(atomOver(args)),
      atomOver(args.with(place, replacement)),
    ];
  }

  private axiom(key: string, make: () => Literal[]): Clause {
    let clause = this.clauses.get(key);
    if (clause === undefined) {
      const literals = make();
      const variableCount = variablesIn(literals).size;
      const hypothesis = (): Fact => this.fact(key, literals, variableCount);
      this.clauses.set(key, (clause = { literals, variableCount, origin: { kind: "given", hypothesis } }));
    }
    return clause;
  }

  private fact(key: string, literals: readonly Literal[], variableCount: number): Fact {
    let facts = factsOf.get(this.theory);
    if (facts === undefined) factsOf.set(this.theory, (facts = new Map<string, Fact>()));
    let fact = facts.get(key);
    if (fact === undefined) {
      const names = Array.from({ length: variableCount }, (_, i) => variableName(variable(i)));
      fact = this.theory.equality(quantified("forall", names, this.signature.exportDisjunction(literals)));
      facts.set(key, fact);
    }
    return fact;
  }
}
