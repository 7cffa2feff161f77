// Finds what the symbols that z3 made up must mean, and puts that in their place. Then no symbol needs to be fresh, and
// each step is an ordinary consequence of its premises. A wrong guess can only leave a step unproved.
import { partsOf } from "../terms/parts.js";
import { abstract, instantiate, prefixOf } from "../terms/substitution.js";
import { bottomUp, type Head, isWithin, Op, type Sort, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import type { Inference, Proof } from "./proof.js";

export class Meanings {
  /** Each has a free variable for each parameter, and may use other symbols. */
  private readonly bodies = new Map<Head, Term>();
  private readonly macros = new Map<Head, Head>();
  private readonly resolved = new Map<Term, Term>();
  /** The terms that have one of z3's symbols in them. */
  private readonly guessed = new Set<Term>();
  /** The symbols whose bodies have been asked for. */
  private readonly entered = new Set<Head>();
  private readonly symbols: ReadonlySet<Head>;

  constructor(
    private readonly terms: Terms,
    { inferences, symbols }: Proof,
  ) {
    this.symbols = symbols;
    for (const { rule, conclusion } of inferences)
      if (rule === "sk") this.learnSkolems(conclusion);
      else if (rule === "intro-def") this.learnName(conclusion);
    if ([...symbols].some((head) => !this.bodies.has(head)))
      for (const { rule, conclusion } of inferences) if (rule === "rewrite") this.learnReplaced(conclusion);
    for (const inference of inferences) if (inference.rule === "proof-bind") this.learnVariables(inference);
  }

  /** The term with each symbol's meaning in its place. */
  resolve(root: Term): Term {
    const { resolved } = this;
    if (this.symbols.size === 0 && !root.hasPlaceholder) return root;
    bottomUp(
      root,
      (term) => resolved.has(term),
      (term) => resolved.set(term, this.imageOf(term)),
      (term) => this.partsOf(term),
    );
    return resolved.get(root) as Term;
  }

  /** Whether a term that was resolved could have been meant in another way. */
  isGuessed(term: Term): boolean {
    return this.guessed.has(term);
  }

  private partsOf({ head, args }: Term): readonly Term[] {
    const body = this.bodies.get(head);
    if (!body || this.resolved.has(body)) return args;
    if (this.entered.size < this.entered.add(head).size) return [...args, body];
    // Its meaning rests on itself.
    this.bodies.delete(head);
    return args;
  }

  private imageOf(term: Term): Term {
    const { terms, guessed, macros } = this;
    const { head } = term;
    if (this.symbols.has(head) || term.args.some((arg) => guessed.has(arg))) guessed.add(term);
    const args = term.args.map((arg) => this.resolved.get(arg) as Term);
    const body = this.resolved.get(this.bodies.get(head) as Term);
    if (!body) return terms.make(head, args);
    if (body.op !== Op.Witness || args.length === 0) return instantiate(terms, body, args);
    if (!macros.has(head)) macros.set(head, terms.macro(head.name ?? "", head.parameters ?? [], body));
    return terms.make(macros.get(head) as Head, args);
  }

  private isOpen({ head }: Term): boolean {
    return this.symbols.has(head) && !this.bodies.has(head);
  }

  /** The arguments of the application are placeholders. */
  private define({ head, args, sort }: Term, meaning: Term): void {
    if (isWithin(meaning.sort, sort) && !this.bodies.has(head))
      this.bodies.set(head, args.length === 0 ? meaning : abstract(this.terms, meaning, args));
  }

  /** A proof about any values is one about the witnesses against its conclusion. */
  private learnVariables({ conclusion, terms: placeholders }: Inference): void {
    let formula = conclusion;
    for (const placeholder of placeholders) {
      this.define(placeholder, this.terms.witness(formula));
      formula = instantiate(this.terms, formula.args[0], [placeholder]);
    }
  }

  /** `¬∀x y. F ~ ¬F[x!1, y!0]`. The symbols are numbered from the last variable on. */
  private learnSkolems(equation: Term): void {
    const { terms } = this;
    if (equation.op !== Op.Equal) return;
    const [left, right] = equation.args.map((side) => this.symbolsIn(side));
    const [before, known, all] = left.size < right.size ? [0, left, right] : [1, right, left];
    const numberOf = ({ head }: Term): number => Number(/\d*$/.exec(head.name ?? "")?.[0]);
    const skolems = [...all.values()].filter(({ head }) => !known.has(head));
    let formula = terms.denied(equation.args[before]);
    for (const skolem of skolems.sort((a, b) => numberOf(b) - numberOf(a))) {
      // A variable that is not used leaves no symbol.
      while (formula.op === Op.Every && formula.args[0].reach === 0) formula = formula.args[0];
      if (formula.op !== Op.Every || formula.head.sort !== skolem.sort || skolem.reach > 0) return;
      this.define(skolem, terms.witness(formula));
      formula = instantiate(terms, formula.args[0], [skolem]);
    }
  }

  /** `n = t`, or `(¬c ∨ n = a) ∧ (c ∨ n = b)` for an `ite`, or `¬n ∨ F` with or without its converse. */
  private learnName(definition: Term): void {
    const { terms } = this;
    const placeholders: Term[] = [];
    const placeholderFor = (sort: Sort, i: number): Term =>
      placeholders[i]?.sort === sort
        ? placeholders[i]
        : (placeholders[i] = terms.make(terms.fresh("x", [], sort, true), []));
    const opened = (formula: Term): Term => {
      const { sorts, body } = prefixOf(formula);
      return instantiate(terms, body, sorts.map(placeholderFor));
    };
    const whole = opened(definition);
    const parts = whole.op === Op.And ? whole.args.map(opened) : [whole];
    const found = this.readingsOf(parts).find(
      ([name]) => this.isOpen(name) && name.args.every(({ head }) => head.isPlaceholder),
    );
    if (found) this.define(...found);
  }

  private readingsOf(parts: readonly Term[]): [name: Term, meaning: Term][] {
    const { terms } = this;
    const bothWays = ({ op, args }: Term): [Term, Term][] =>
      op === Op.Equal ? [args.toReversed() as [Term, Term], args as [Term, Term]] : [];
    if (parts.length === 1 && parts[0].op === Op.Equal) return bothWays(parts[0]);
    if (parts.some(({ op, args }) => op !== Op.Or || args.length !== 2)) return [];
    const readings: [Term, Term][] = [];
    if (parts.length === 2)
      for (const [name, a] of bothWays(parts[0].args[1]))
        for (const [other, b] of bothWays(parts[1].args[1]))
          if (name === other) readings.push([name, terms.apply(Op.Ite, parts[1].args[0], a, b)]);
    for (const { args } of parts) readings.push([terms.denied(args[0]), args[1]]);
    return readings;
  }

  /** z3 puts a new symbol in the place of a term that can take any value, and calls that a `rewrite`. */
  private learnReplaced(equation: Term): void {
    const { terms } = this;
    if (equation.op !== Op.Equal) return;
    const found: [name: Term, meaning: Term][] = [];
    const pairs = new Set([equation]);
    const isName = (term: Term): boolean => this.isOpen(term) && term.args.length === 0;
    const fit = (a: Term, b: Term): number =>
      a === b ? 3 : isName(a) || isName(b) ? 1 : a.head === b.head ? 2 : -9;
    for (const { args: sides } of pairs) {
      const [a, b] = isName(sides[1]) ? sides.toReversed() : sides;
      terms.budget.tick();
      if (a === b) continue;
      if (isName(a) && b.reach === 0) found.push([a, b]);
      else if (a.head !== b.head || a.args.length !== b.args.length) return;
      else {
        const [[p, q], [r, s]] = [a.args, b.args];
        const isTurned = a.op === Op.Equal && fit(p, s) + fit(q, r) > fit(p, r) + fit(q, s);
        for (const [i, other] of (isTurned ? [s, r] : b.args).entries()) {
          const own = a.args[i];
          if (!isWithin(own.sort, other.sort) && !isWithin(other.sort, own.sort)) return;
          if (own !== other) pairs.add(terms.equal(own, other));
        }
      }
    }
    if (found.length === 0) return;
    const [left, right] = equation.args.map((side) => this.symbolsIn(side));
    for (const [name, meaning] of found)
      if (left.has(name.head) !== right.has(name.head)) this.define(name, meaning);
  }

  /** Each with one of its applications. */
  private symbolsIn(root: Term): Map<Head, Term> {
    const found = new Map<Head, Term>();
    for (const part of partsOf(this.terms, root))
      if (this.symbols.has(part.head) && (part.reach === 0 || !found.has(part.head)))
        found.set(part.head, part);
    return found;
  }
}
