import type { Fact, Ledger } from "../../../../fpc/tableau/index.js";
import { quantified } from "../../../../logic/nnf.js";
import type { Clause, Instance } from "../clause.js";
import { type Signature, variableName } from "../signature.js";
import { complement, type Literal, type Term, variable, variablesIn } from "../terms.js";

const factsOf = new WeakMap<Ledger, Map<string, Fact>>();

/**
 * Instances of the axioms of equality. There is one axiom for each chain of symbols above a rewritten position, which
 * enters the ledger when a proof first uses it.
 */
export class EqualityAxioms {
  private readonly clauses = new Map<string, Clause>();

  constructor(
    private readonly ledger: Ledger,
    private readonly signature: Signature,
  ) {}

  /** `t = t`. */
  reflexivity(term: Term): Instance {
    return {
      clause: this.axiom("reflexivity", () => [this.equal(variable(0), variable(0))]),
      values: [term],
    };
  }

  /** `s ≠ t ∨ ¬A[s] ∨ A[t]`, where `path` leads through the atom's arguments to `s`. */
  replacement(atom: Literal, path: readonly number[], t: Term): Instance {
    const context: Term[] = [];
    let s = atom;
    for (const place of path) {
      context.push(s);
      s = s.args[place];
    }
    const key = JSON.stringify(context.map(({ head }, level) => [head.name, head.arity, path[level]]));
    const clause = this.axiom(key, () => [
      complement(this.equal(variable(0), variable(1))),
      complement(shapeAround(variable(0), context, path)),
      shapeAround(variable(1), context, path),
    ]);
    const siblings = context.map(({ args }, level) => args.toSpliced(path[level], 1));
    return { clause, values: [s, t, ...siblings.reverse().flat()] };
  }

  equal(left: Term, right: Term): Literal {
    return this.signature.equality.apply([left, right]);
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
    let facts = factsOf.get(this.ledger);
    if (facts === undefined) factsOf.set(this.ledger, (facts = new Map<string, Fact>()));
    let fact = facts.get(key);
    if (fact === undefined) {
      const names = Array.from({ length: variableCount }, (_, i) => variableName(variable(i)));
      fact = this.ledger.equality(quantified("forall", names, this.signature.exportDisjunction(literals)));
      facts.set(key, fact);
    }
    return fact;
  }
}

/** The symbols along the path, with a variable for each argument beside it: from 2 on, the innermost first. */
function shapeAround(hole: Term, context: readonly Term[], path: readonly number[]): Literal {
  let count = 2;
  return context.reduceRight(
    (inner, { head, args }, level) =>
      head.apply(args.map((_, i) => (i === path[level] ? inner : variable(count++)))),
    hole,
  );
}
