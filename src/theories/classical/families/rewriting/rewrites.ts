import {
  ARBITRARY,
  type Literal,
  matchTerms,
  printTerm,
  type Proof,
  sameTerm,
  type Slot,
  substitute,
  type Term,
} from "../../../../fpc/index.js";
import { equation, positionsIn } from "../shared/equality.js";

/** Rewriting to a normal form is tried for this many steps, before all other sequences are. */
const MOST_STEPS_TO_A_NORMAL_FORM = 1000;

export interface Equation {
  readonly slot: Slot;
  readonly variables: readonly string[];
  readonly left: Term;
  readonly right: Term;
}

/** One use of an equation, in either direction, that takes one whole term to another. */
export interface Rewrite {
  readonly slot: Slot;
  readonly terms: readonly Term[];
  readonly instance: Literal;
  readonly from: Term;
  readonly to: Term;
}

/** A term, and how it was reached. */
interface Reached {
  readonly term: Term;
  readonly steps: number;
  readonly by?: { readonly rewrite: Rewrite; readonly earlier: Reached };
}

function rewritesTo(end: Reached): Rewrite[] {
  const rewrites: Rewrite[] = [];
  for (let { by } = end; by; { by } = by.earlier) rewrites.push(by.rewrite);
  return rewrites.reverse();
}

const reversed = (rewrites: readonly Rewrite[]): Rewrite[] =>
  rewrites.map((rewrite) => ({ ...rewrite, from: rewrite.to, to: rewrite.from })).reverse();

function instanceOf({ slot, variables, left, right }: Equation, bindings: Map<string, Term>) {
  for (const name of variables) if (!bindings.has(name)) bindings.set(name, ARBITRARY);
  const terms = variables.map((name) => bindings.get(name) ?? ARBITRARY);
  return { slot, terms, instance: equation(substitute(left, bindings), substitute(right, bindings)) };
}

/** Finds sequences of rewrites. The variables of the terms are constants to it. */
export class Rewriter {
  constructor(
    private readonly equations: readonly Equation[],
    private readonly proof: Pick<Proof, "tick">,
  ) {}

  /** One rewrite, left to right; with a path of argument numbers from 1, at that position. */
  between(from: Term, to: Term, path?: readonly number[]): Rewrite[] | undefined {
    const [wanted, ...below] = path ?? [];
    for (const rule of path?.length ? [] : this.equations) {
      this.proof.tick();
      const bindings = new Map<string, Term>();
      if (matchTerms([rule.left, rule.right], [from, to], bindings))
        return [{ ...instanceOf(rule, bindings), from, to }];
    }
    if (from.kind === "variable" || to.kind === "variable" || path?.length === 0) return undefined;
    if (from.symbol !== to.symbol || from.args.length !== to.args.length) return undefined;
    const differing = from.args.flatMap((arg, i) => (sameTerm(arg, to.args[i]) ? [] : [i]));
    for (const i of differing.length > 0 ? differing : from.args.keys()) {
      if (differing.length > 1 || (path && i + 1 !== wanted)) continue;
      const inside = this.between(from.args[i], to.args[i], path && below);
      if (inside) return [{ ...inside[0], from, to }];
    }
    return undefined;
  }

  /** At least one rewrite, and at most `steps`. */
  reach(from: Term, to: Term, steps: number): Rewrite[] | undefined {
    for (const reached of steps > 0 ? this.reducts(from, steps - 1) : []) {
      const last = this.between(reached.term, to);
      if (last) return [...rewritesTo(reached), ...last];
    }
    return undefined;
  }

  /** Both terms go to a common one, in at most `steps` rewrites each. */
  join(left: Term, right: Term, steps: number): Rewrite[] | undefined {
    const sides = [left, right].map((term) => ({
      reducts: this.reducts(term, steps),
      seen: new Map<string, Reached>(),
    }));
    for (let going = true; going;) {
      going = false;
      for (const { reducts, seen } of sides) {
        const next = reducts.next();
        if (next.done) continue;
        going = true;
        const key = printTerm(next.value.term);
        seen.set(key, next.value);
        const [down, up] = sides.map((side) => side.seen.get(key));
        if (down && up) return [...rewritesTo(down), ...reversed(rewritesTo(up))];
      }
    }
    return undefined;
  }

  /** Each term is one rewrite away from the next, in either direction. */
  convert(terms: readonly Term[]): Rewrite[] | undefined {
    const rewrites: Rewrite[] = [];
    for (let i = 1; i < terms.length; i++) {
      const [from, to] = [terms[i - 1], terms[i]];
      const step = this.between(from, to) ?? reversed(this.between(to, from) ?? []);
      if (step.length === 0) return undefined;
      rewrites.push(...step);
    }
    return rewrites;
  }

  /** The way to a normal form, which is all that a convergent system needs, and then all reducts, breadth first. */
  private *reducts(start: Term, steps: number): Generator<Reached> {
    const root = { term: start, steps: 0 };
    let current: Reached | undefined = root;
    const onTheWay = new Set<string>();
    while (current && current.steps <= Math.min(steps, MOST_STEPS_TO_A_NORMAL_FORM)) {
      yield current;
      const key = printTerm(current.term);
      // Rules that copy their arguments can double a term at each step.
      if (onTheWay.has(key) || key.length > 100 * MOST_STEPS_TO_A_NORMAL_FORM) break;
      onTheWay.add(key);
      current = this.successors(current).next().value;
    }

    const reached = new Map<string, Reached>([[printTerm(start), root]]);
    for (const earlier of reached.values()) {
      for (const next of earlier.steps < steps ? this.successors(earlier) : []) {
        const key = printTerm(next.term);
        this.proof.tick(key.length);
        if (reached.has(key)) continue;
        reached.set(key, next);
        yield next;
      }
    }
  }

  private *successors(earlier: Reached): Generator<Reached, undefined> {
    const positions = positionsIn([earlier.term]);
    this.proof.tick(positions.length);
    for (const { subterm, replace } of positions) {
      for (const rule of this.equations) {
        const bindings = new Map<string, Term>();
        if (!matchTerms([rule.left], [subterm], bindings)) continue;
        const use = instanceOf(rule, bindings);
        const [to] = replace(use.instance.args[1]);
        const rewrite = { ...use, from: earlier.term, to };
        yield { term: to, steps: earlier.steps + 1, by: { rewrite, earlier } };
      }
    }
  }
}
