/** The generating rules of the superposition calculus, with no ordering restriction. Each leaves its bindings empty. */
import type { Bindings } from "./bindings.js";
import { type Clause, type Copy, copyOf, derive, unifiedInstance } from "./clause.js";
import { complement, isDisequation, isEquation, type Literal, orientations } from "./terms.js";

/** The unified literals of a clause, but for the pivot and whatever has become equal to it. */
export function remainder({ literals }: Copy, pivot: Literal, bindings: Bindings): Literal[] {
  const dropped = orientations(bindings.unified(pivot));
  return literals.map(bindings.unified).filter((literal) => !dropped.includes(literal));
}

/** Concludes `literals` from the premises' instances under the unifier. */
export function conclude(
  literals: readonly Literal[],
  premises: readonly Copy[],
  bindings: Bindings,
): Clause {
  bindings.budget.tick(literals.length);
  return derive(
    literals,
    premises.map((premise) => unifiedInstance(premise, bindings)),
  );
}

/** Gives what `make` builds under each unifier of two literals. Equations may have two. */
function underUnifiers(a: Literal, b: Literal, bindings: Bindings, make: () => Clause): Clause[] {
  const clauses: Clause[] = [];
  for (const oriented of orientations(b)) {
    if (bindings.unify(a, oriented)) clauses.push(make());
    bindings.undo();
  }
  return clauses;
}

/** The two copies share no variable. */
export function resolvents(
  first: Copy,
  pivot: Literal,
  second: Copy,
  opposite: Literal,
  bindings: Bindings,
): Clause[] {
  if (pivot.head.opposite !== opposite.head) return [];
  return underUnifiers(pivot, complement(opposite), bindings, () =>
    conclude(
      [...remainder(first, pivot, bindings), ...remainder(second, opposite, bindings)],
      [first, second],
      bindings,
    ),
  );
}

export function factors(clause: Clause, literal: Literal, bindings: Bindings): Clause[] {
  return clause.literals
    .filter((other) => other !== literal && other.head === literal.head)
    .flatMap((other) =>
      underUnifiers(literal, other, bindings, () =>
        conclude(clause.literals.map(bindings.unified), [copyOf(clause)], bindings),
      ),
    );
}

/** From `s ≠ t ∨ C` to `C`, under the unifier of `s` and `t`. */
export function equalityResolvents(clause: Clause, literal: Literal, bindings: Bindings): Clause[] {
  if (!isDisequation(literal) || !bindings.unify(literal.args[0], literal.args[1])) return [];
  const resolvent = conclude(clause.literals.map(bindings.unified), [copyOf(clause)], bindings);
  bindings.undo();
  return [resolvent];
}

/** From `s = t ∨ s' = t' ∨ C` to `t ≠ t' ∨ s' = t' ∨ C`, under the unifier of `s` and `s'`. */
export function equalityFactors(clause: Clause, literal: Literal, bindings: Bindings): Clause[] {
  if (!isEquation(literal)) return [];
  const rest = clause.literals.filter((other) => other !== literal);
  const clauses: Clause[] = [];
  for (const { args: first } of orientations(literal)) {
    for (const { args: second } of rest.filter(isEquation).flatMap(orientations)) {
      if (!bindings.unify(first[0], second[0])) continue;
      const literals = [literal.head.opposite.apply([first[1], second[1]]), ...rest];
      clauses.push(conclude(literals.map(bindings.unified), [copyOf(clause)], bindings));
      bindings.undo();
    }
  }
  return clauses;
}
