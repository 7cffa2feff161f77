import type { Budget } from "../../../../base/budget.js";
import type { Instance } from "../clause.js";
import { Multimap } from "../../../../base/multimap.js";
import { flip, isEquation, type Literal, type Term } from "../terms.js";
import type { EqualityAxioms } from "./axioms.js";
import { Congruence } from "../../../../solvers/congruence.js";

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

/** Spells out a congruence in Horn clauses. A rewrite takes one, however deep its position. */
class Explanation {
  readonly instances: Instance[] = [];
  private readonly known: Set<Literal>;

  constructor(
    private readonly congruence: Congruence<Term>,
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
        this.replaceArguments(from, to, left);
      } else {
        if (equation.args[0] !== from) this.mirror(equation);
        if (from !== left) this.instances.push(axioms.replacement(axioms.equal(left, from), [1], to));
      }
      this.known.add(axioms.equal(left, to));
    }
  }

  /** Makes one atom imply another with the same signature. */
  imply(premise: Literal, conclusion: Literal): void {
    const aligned = this.congruence.areEqual(premise.args[0], conclusion.args[0]);
    const target = aligned ? conclusion : flip(conclusion);
    this.replaceArguments(premise, target);
    if (!aligned) this.mirror(target);
  }

  /** Makes `s = t` imply `t = s`, by replacing the first `s` in `s = s`. */
  private mirror({ args: [left, right] }: Literal): void {
    this.equate(left, left);
    this.instances.push(this.axioms.replacement(this.axioms.equal(left, left), [0], right));
  }

  /** Turns the atom `from` into `to`, or with `left` given, `left = from` into `left = to`. */
  private replaceArguments(from: Term, to: Term, left?: Term): void {
    const { axioms } = this;
    let current = from;
    for (const place of differences(from, to)) {
      const { path, old, replacement } = this.narrowed(from.args[place], to.args[place]);
      this.equate(old, replacement);
      this.instances.push(
        left === undefined
          ? axioms.replacement(current, [place, ...path], replacement)
          : axioms.replacement(axioms.equal(left, current), [1, place, ...path], replacement),
      );
      current = current.head.apply(current.args.with(place, to.args[place]));
    }
  }

  /** Goes down into two equal terms for as long as they owe that to a single argument. */
  private narrowed(from: Term, to: Term): { path: number[]; old: Term; replacement: Term } {
    const path: number[] = [];
    let [old, replacement] = [from, to];
    while (old.head === replacement.head) {
      const places = differences(old, replacement);
      const links = this.congruence.path(old, replacement);
      if (places.length > 1 || links.length > 1 || links[0].equation !== undefined) break;
      path.push(places[0]);
      [old, replacement] = [old.args[places[0]], replacement.args[places[0]]];
    }
    return { path, old, replacement };
  }

  private isNew(equation: Literal): boolean {
    const size = this.known.size;
    return this.known.add(equation).size > size;
  }
}

function differences(a: Term, b: Term): number[] {
  return [...a.args.keys()].filter((place) => a.args[place] !== b.args[place]);
}
