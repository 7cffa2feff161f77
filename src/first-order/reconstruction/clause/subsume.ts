import type { Budget } from "../../../base/budget.js";
import { Bindings } from "./bindings.js";
import {
  type Clause,
  copyOf,
  type Instance,
  matchedInstance,
  simplified,
  unifiedInstance,
} from "./clause.js";
import { Multimap } from "../../../base/multimap.js";
import { complement, flip, type Head, isDisequation, type Literal, orientations } from "./terms.js";

/** Literals to map others onto. Equations are there both ways round. */
export class Targets {
  private readonly all = new Set<Literal>();
  private readonly byHead = new Multimap<Head, Literal>();

  constructor(literals: readonly Literal[]) {
    for (const literal of literals.flatMap(orientations)) {
      if (this.all.has(literal)) continue;
      this.all.add(literal);
      this.byHead.add(literal.head, literal);
    }
  }

  candidatesFor(literal: Literal): readonly Literal[] {
    if (literal.span === 0) return this.all.has(literal) ? [literal] : [];
    return this.byHead.get(literal.head);
  }
}

interface Choice {
  readonly literal: Literal;
  readonly candidates: readonly Literal[];
}

/**
 * Fits each literal to one of its candidates, the most constrained literal first, and leaves the result in `bindings`.
 * `accept` may turn down a complete assignment, of which it sees the chosen candidates.
 */
function assign(
  choices: readonly Choice[],
  bindings: Bindings,
  fit: "match" | "unify",
  budget: Budget,
  accept: (chosen: readonly Literal[]) => boolean = () => true,
): boolean {
  const chosen: Literal[] = [];

  function extend(open: readonly Choice[]): boolean {
    const narrowed: Choice[] = [];
    for (const { literal, candidates } of open) {
      budget.tick(candidates.length);
      const mark = bindings.mark;
      const fitting = candidates.filter((candidate) => {
        const fits = bindings[fit](literal, candidate);
        bindings.undo(mark);
        return fits;
      });
      if (fitting.length === 0) return false;
      if (fitting.length > 1) narrowed.push({ literal, candidates: fitting });
      else if (bindings[fit](literal, fitting[0])) chosen.push(fitting[0]);
    }
    if (narrowed.length === 0) return accept(chosen);
    const next = narrowed.reduce((a, b) => (b.candidates.length < a.candidates.length ? b : a));
    const rest = narrowed.filter((choice) => choice !== next);
    const [mark, depth] = [bindings.mark, chosen.length];
    for (const candidate of next.candidates) {
      if (extend([{ literal: next.literal, candidates: [candidate] }, ...rest])) return true;
      bindings.undo(mark);
      chosen.length = depth;
    }
    return false;
  }

  return choices.every(({ candidates }) => candidates.length > 0) && extend(choices);
}

function choicesAmong(literals: readonly Literal[], targets: Targets): Choice[] {
  return literals.map((literal) => ({ literal, candidates: targets.candidatesFor(literal) }));
}

/** An instance in which each literal is one of the ground goal's or has the form `t ≠ t`. */
export function instanceWithin(clause: Clause, goal: Targets, budget: Budget): Instance | undefined {
  const choices = choicesAmong(clause.literals, goal).map(({ literal, candidates }) => ({
    literal,
    candidates: isDisequation(literal)
      ? [...candidates, literal.head.apply([literal.args[0], literal.args[0]])]
      : candidates,
  }));
  const bindings = new Bindings(budget);
  return assign(choices, bindings, "unify", budget) ? unifiedInstance(copyOf(clause), bindings) : undefined;
}

/** No two literals may go to the same target: else a clause would subsume its own factors. */
export function subsumes(clause: Clause, targets: Targets, budget: Budget): boolean {
  const distinct = (chosen: readonly Literal[]): boolean =>
    chosen.every(
      (literal, i) =>
        !chosen.includes(literal, i + 1) &&
        !(literal.head.isEquality && chosen.includes(flip(literal), i + 1)),
    );
  return assign(choicesAmong(clause.literals, targets), new Bindings(), "match", budget, distinct);
}

/** Subsumption resolution: cuts `L` from the clause if `side` has an instance within the rest of it and `¬L`. */
export function cutLiteral(
  clause: Clause,
  literal: Literal,
  side: Clause,
  budget: Budget,
): Clause | undefined {
  budget.tick(1 + (side.literals.length >> 2));
  if (!side.literals.some(({ head }) => head === literal.head.opposite)) return undefined;
  const bindings = new Bindings();
  const opposite = complement(literal);
  const opposites = orientations(opposite);
  if (!side.literals.some((pivot) => opposites.some((target) => bindings.match(pivot, target)))) {
    return undefined;
  }
  bindings.undo();
  budget.tick(clause.literals.length);
  const rest = clause.literals.filter((other) => other !== literal);
  const targets = new Targets(side.literals.length === 1 ? [opposite] : [opposite, ...rest]);
  if (!assign(choicesAmong(side.literals, targets), bindings, "match", budget)) return undefined;
  return simplified(clause, rest, [matchedInstance(side, bindings)]);
}
