import type { Budget } from "../../../../budget.js";
import type { Instance } from "../clause.js";
import { Multimap } from "../multimap.js";
import { flip, isEquation, type Literal, type Term } from "../terms.js";
import type { EqualityAxioms } from "./axioms.js";
import { Congruence } from "./congruence.js";

/**
 * Finds the atoms that lack, under a partial assignment, the value that equality forces on them. Gives instances of
 * equality axioms from which unit propagation draws those values, and so none if the assignment respects equality.
 */
export function equalityLemmas(
  atoms: readonly Literal[],
  valueOf: (atom: Literal) => boolean | undefined,
  axioms: EqualityAxioms,
  budget: Budget,
): Instance[] {
  budget.tick(atoms.length);
  const equations = atoms.filter((atom) => isEquation(atom) && valueOf(atom) === true);
  const congruence = new Congruence(atoms, equations, budget);
  const explanation = new Explanation(congruence, axioms, equations);
  const alike = new Multimap<string, Literal>();
  for (const atom of atoms) {
    if (isEquation(atom) && congruence.areEqual(atom.args[0], atom.args[1])) {
      explanation.equate(atom.args[0], atom.args[1]);
    } else {
      alike.add(congruence.signatureOf(atom), atom);
    }
  }
  for (const group of alike.groups()) {
    const assigned = group.find((atom) => valueOf(atom) !== undefined);
    if (assigned === undefined) continue;
    for (const atom of group) {
      if (valueOf(atom) === valueOf(assigned)) continue;
      if (valueOf(assigned) === true) explanation.imply(assigned, atom);
      else explanation.imply(atom, assigned);
    }
  }
  return explanation.instances;
}

/** Spells out a congruence in Horn clauses. A rewrite takes two for each level above its position. */
class Explanation {
  readonly instances: Instance[] = [];
  private readonly known: Set<Literal>;

  constructor(
    private readonly congruence: Congruence,
    private readonly axioms: EqualityAxioms,
    equations: readonly Literal[],
  ) {
    this.known = new Set(equations);
  }

  /** Makes `left = right` follow. */
  equate(left: Term, right: Term): void {
    const { axioms } = this;
    if (!this.isNew(axioms.equal(left, right))) return;
    if (left === right) {
      this.instances.push(axioms.reflexivity(left));
      return;
    }
    for (const { from, to, equation } of this.congruence.path(left, right)) {
      if (equation === undefined) {
        if (from === left) this.equate(left, left);
        this.replaceArguments(from, to, (term, place) =>
          axioms.inRightSide(left, term, place, to.args[place]),
        );
      } else {
        if (equation.args[0] !== from) this.mirror(equation);
        if (from !== left) this.instances.push(axioms.inAtom(axioms.equal(left, from), 1, to));
      }
      this.known.add(axioms.equal(left, to));
    }
  }

  /** Makes one atom imply another with the same signature. */
  imply(premise: Literal, conclusion: Literal): void {
    const aligned = this.congruence.areEqual(premise.args[0], conclusion.args[0]);
    const target = aligned ? conclusion : flip(conclusion);
    this.replaceArguments(premise, target, (atom, place) =>
      this.axioms.inAtom(atom, place, target.args[place]),
    );
    if (!aligned) this.mirror(target);
  }

  /** Makes `s = t` imply `t = s`, by replacing the first `s` in `s = s`. */
  private mirror({ args: [left, right] }: Literal): void {
    this.equate(left, left);
    this.instances.push(this.axioms.inAtom(this.axioms.equal(left, left), 0, right));
  }

  private replaceArguments(from: Term, to: Term, replace: (current: Term, place: number) => Instance): void {
    let current = from;
    for (let place = 0; place < to.args.length; place++) {
      if (from.args[place] === to.args[place]) continue;
      this.equate(from.args[place], to.args[place]);
      this.instances.push(replace(current, place));
      current = current.head.apply(current.args.with(place, to.args[place]));
    }
  }

  private isNew(equation: Literal): boolean {
    const size = this.known.size;
    return this.known.add(equation).size > size;
  }
}
