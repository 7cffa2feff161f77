// What the problem asserts, for a step that rests on it without saying so. A solver that has solved an assertion for a
// variable may replace that variable anywhere, and cite nothing.
import { Multimap } from "../../../base/multimap.js";
import type { Axioms } from "../certificate/axioms.js";
import { atomOf, type Clause, isPositive, type Literal } from "../certificate/clause.js";
import { partsOf } from "../terms/parts.js";
import { BOOL, type Head, Op, type Term } from "../terms/term.js";
import type { Prover } from "./index.js";
import { Propagation } from "./propagation.js";

interface Unit {
  readonly clause: Clause;
  readonly atom: Term;
  readonly constants: ReadonlySet<Head>;
}

export class Background {
  /** By atom: the literals that propagation draws from the assertions. */
  private readonly units = new Map<Term, Clause>();
  /** Those that could be solved for a constant, by each constant in them. */
  private readonly equations = new Multimap<Head, Unit>();

  private readonly axioms: Axioms;

  /** In each of the `rounds`, the atoms are rewritten with the units so far, which may lead to further ones. */
  constructor(prover: Prover, assertions: readonly Clause[], rounds: number) {
    const { terms, axioms } = prover;
    this.axioms = axioms;
    const propagation = new Propagation(terms.budget).deny([]);
    const atoms = new Set(assertions.map(({ literals }) => atomOf(terms, literals[0])));
    propagation.add([...assertions, ...axioms.definitionOf(terms.false)]);
    // The set grows as definitions are added.
    for (const atom of atoms) {
      const clauses = isConnective(atom) ? axioms.definitionOf(atom) : [];
      propagation.add(clauses);
      for (const { literals } of clauses) for (const literal of literals) atoms.add(atomOf(terms, literal));
    }
    for (let round = 0; round < rounds; round++) {
      const rewriter = prover.rewriterWith(propagation.units(), terms.true);
      for (const atom of atoms) {
        const normal = isConnective(atom) ? atom : rewriter.normal(atom);
        if (normal !== atom)
          propagation.add([
            rewriter.proof(atom),
            axioms.equivalent(atom, normal),
            axioms.equivalent(normal, atom),
          ]);
      }
    }
    for (const clause of propagation.units()) {
      const [literal] = clause.literals;
      const atom = atomOf(terms, literal);
      this.units.set(atom, clause);
      if (!couldDefine(atom, literal)) continue;
      const unit = { clause, atom, constants: this.constantsIn(partsOf(this.axioms.terms, atom)) };
      for (const constant of unit.constants) this.equations.add(constant, unit);
    }
  }

  /** Ever longer lists of units that may show why two terms are equal. */
  *unitsFor(a: Term, b: Term): Generator<Clause[]> {
    const parts = [partsOf(this.axioms.terms, a), partsOf(this.axioms.terms, b)];
    const [left, right] = parts.map((side) => this.constantsIn(side));
    const found = new Set<Clause>();
    const meet = (among: Iterable<Term>): void => {
      for (const part of among) if (this.units.has(part)) found.add(this.units.get(part) as Clause);
    };
    for (const side of parts) meet(side);
    const all = new Set([...left, ...right]);
    const replaced = new Set([...all].filter((constant) => left.has(constant) !== right.has(constant)));
    // First the ways between those that came or went, and then whatever equations lead to.
    for (const constants of [replaced, all]) {
      const before = constants === all ? found.size : 0;
      for (const constant of constants)
        for (const { clause, constants: others } of this.equations.get(constant)) {
          this.axioms.terms.budget.tick();
          if (constants === replaced && found.has(clause)) continue;
          found.add(clause);
          for (const other of others) if (!all.has(other)) constants.add(other);
        }
      if (found.size > before) yield [...found];
    }
  }

  private constantsIn(parts: Iterable<Term>): Set<Head> {
    const constants = new Set<Head>();
    for (const { op, head, args } of parts) if (op === Op.Call && args.length === 0) constants.add(head);
    return constants;
  }
}

function isConnective({ op, args, sort }: Term): boolean {
  return (
    op === Op.And ||
    op === Op.Or ||
    (op === Op.Ite && sort === BOOL) ||
    (op === Op.Equal && args[0].sort === BOOL)
  );
}

function couldDefine({ op, args }: Term, literal: Literal): boolean {
  if (op === Op.Equal) return isPositive(literal) || args[0].sort === BOOL;
  return op === Op.Ite || (op === Op.Call && args.length === 0);
}
