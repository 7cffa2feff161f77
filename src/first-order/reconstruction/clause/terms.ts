/** The terms that searches work on. They are interned, so that equal terms are the same object. */
import { EQUALITY } from "../../../logic/formula.js";

export interface Term {
  readonly id: number;
  readonly head: Head;
  readonly args: readonly Term[];
  /** One more than the largest variable's number, and so 0 in a ground term. */
  readonly span: number;
  /** The number of symbols and variables, counted as in a tree. */
  readonly size: number;
  /** A hash in which all variables and eigenvariables look alike. */
  readonly shape: number;
}

/** A literal is a term whose head is a predicate or its negation, so that it is matched and unified like one. */
export type Literal = Term;

/** An eigenvariable is a variable of the tableau, which a search must treat as a constant. */
export type HeadKind = "variable" | "eigenvariable" | "function" | "predicate";

let idsGiven = 0;

/** A symbol at one arity. */
export class Head {
  readonly id = ++idsGiven;
  /** The negation of a predicate. */
  readonly opposite: Head;
  readonly isEquality: boolean;
  private readonly interned = new Map<number, Term>();

  constructor(
    readonly kind: HeadKind,
    readonly name: string,
    readonly arity: number,
    /** The symbol's place in the order of first use. */
    readonly rank: number,
    readonly positive = true,
    opposite?: Head,
  ) {
    this.isEquality = kind === "predicate" && name === EQUALITY;
    this.opposite =
      opposite ?? (kind === "predicate" ? new Head(kind, name, arity, rank, false, this) : this);
  }

  apply(args: readonly Term[]): Term {
    let key = 0;
    for (const arg of args) key = mix(key, arg.id);
    for (; ; key++) {
      const known = this.interned.get(key);
      if (known === undefined) break;
      if (known.args.every((arg, i) => arg === args[i])) return known;
    }
    let span = 0;
    let size = 1;
    let shape = this.kind === "eigenvariable" ? 0 : mix(this.rank, this.positive ? 1 : 2);
    for (const arg of args) {
      span = Math.max(span, arg.span);
      size += arg.size;
      shape = mix(shape, arg.shape);
    }
    const term: Term = { id: ++idsGiven, head: this, args, span, size, shape };
    this.interned.set(key, term);
    return term;
  }
}

/** Hashes stay below 2^30, where the JavaScript engine keeps them unboxed. */
function mix(hash: number, value: number): number {
  const product = Math.imul(Math.imul(hash + 1, 0x2c1b3c6d) ^ value, 0x297a2d39);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

const VARIABLE = new Head("variable", "", 0, 0);
const variables: Term[] = [];

export function variable(index: number): Term {
  while (variables.length <= index) {
    const span = variables.length + 1;
    variables.push({ id: -span, head: VARIABLE, args: [], span, size: 1, shape: 0 });
  }
  return variables[index];
}

export function isVariable(term: Term): boolean {
  return term.head === VARIABLE;
}

export function indexOf(variable: Term): number {
  return variable.span - 1;
}

export function variablesIn(terms: readonly Term[], found = new Set<Term>()): Set<Term> {
  for (const term of terms) {
    if (isVariable(term)) found.add(term);
    else if (term.span > 0) variablesIn(term.args, found);
  }
  return found;
}

export function mapVariables(term: Term, valueOf: (variable: Term) => Term): Term {
  if (term.span === 0) return term;
  if (isVariable(term)) return valueOf(term);
  let args: Term[] | undefined;
  for (let i = 0; i < term.args.length; i++) {
    const arg = mapVariables(term.args[i], valueOf);
    if (arg !== term.args[i]) (args ??= term.args.slice())[i] = arg;
  }
  return args === undefined ? term : term.head.apply(args);
}

/** Puts `values[i]` for variable `i`. */
export function substitute(term: Term, values: readonly Term[]): Term {
  return mapVariables(term, (variable) => values[indexOf(variable)]);
}

export function replaceAll(term: Term, old: Term, replacement: Term): Term {
  if (term === old) return replacement;
  if (term.size <= old.size) return term;
  return term.head.apply(term.args.map((arg) => replaceAll(arg, old, replacement)));
}

export function complement(literal: Literal): Literal {
  return literal.head.opposite.apply(literal.args);
}

export function atomOf(literal: Literal): Literal {
  return literal.head.positive ? literal : complement(literal);
}

export function isEquation(literal: Literal): boolean {
  return literal.head.isEquality && literal.head.positive;
}

export function isDisequation(literal: Literal): boolean {
  return literal.head.isEquality && !literal.head.positive;
}

export function flip(literal: Literal): Literal {
  return literal.head.apply([literal.args[1], literal.args[0]]);
}

/** The literal, and for an equation or disequation also its mirror image. */
export function orientations(literal: Literal): Literal[] {
  return literal.head.isEquality && literal.args[0] !== literal.args[1]
    ? [literal, flip(literal)]
    : [literal];
}

/** One occurrence of a subterm in a literal. */
export interface Site {
  readonly term: Term;
  /** Undefined for the literal itself. */
  readonly parent: Site | undefined;
  /** Which argument of the parent this is; for the literal itself, its place in the clause. */
  readonly place: number;
}

/** Every occurrence of a term in the literal, innermost first and then from left to right. */
export function sitesIn(literal: Literal, place: number): Site[] {
  const sites: Site[] = [];
  function visit(site: Site): void {
    site.term.args.forEach((term, i) => visit({ term, parent: site, place: i }));
    if (site.parent !== undefined) sites.push(site);
  }
  visit({ term: literal, parent: undefined, place });
  return sites;
}

export function replaceAt(literals: readonly Literal[], site: Site, replacement: Term): Literal[] {
  let term = replacement;
  let at = site;
  for (; at.parent !== undefined; at = at.parent) {
    term = at.parent.term.head.apply(at.parent.term.args.with(at.place, term));
  }
  return literals.with(at.place, term);
}
