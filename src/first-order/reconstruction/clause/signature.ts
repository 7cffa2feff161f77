import { EQUALITY } from "../../../logic/formula.js";
import * as nnf from "../../../logic/nnf.js";
import * as logic from "../../../logic/term.js";
import { Multimap } from "../../../base/multimap.js";
import { Head, type HeadKind, isVariable, type Literal, type Term } from "./terms.js";

/** The values of the variables in scope. Any other variable is an eigenvariable. */
export type Scope = ReadonlyMap<string, Term>;

export const EMPTY_SCOPE: Scope = new Map();

/** The symbols of one step, and the way between the logic's terms and interned ones. */
export class Signature {
  private readonly heads = new Multimap<string, Head>();
  private readonly exported = new Map<Term, logic.Term>();
  private count = 0;
  readonly equality = this.head("predicate", EQUALITY, 2);
  /** Stands in where any term will do. */
  readonly anything = this.head("eigenvariable", "Any#", 0).apply([]);

  head(kind: HeadKind, name: string, arity: number): Head {
    let head = this.heads.get(name).find((other) => other.kind === kind && other.arity === arity);
    if (head === undefined) this.heads.add(name, (head = new Head(kind, name, arity, ++this.count)));
    return head;
  }

  importTerm(term: logic.Term, scope: Scope): Term {
    if (term.kind === "variable") {
      return scope.get(term.name) ?? this.head("eigenvariable", term.name, 0).apply([]);
    }
    const args: Term[] = [];
    for (const arg of term.args) args.push(this.importTerm(arg, scope));
    return this.head("function", term.symbol, args.length).apply(args);
  }

  importLiteral({ positive, predicate, args }: nnf.Literal, scope: Scope): Literal {
    const head = this.head("predicate", predicate, args.length);
    return (positive ? head : head.opposite).apply(args.map((arg) => this.importTerm(arg, scope)));
  }

  exportTerm(term: Term): logic.Term {
    let exported = this.exported.get(term);
    if (exported !== undefined) return exported;
    if (isVariable(term)) exported = logic.variable(variableName(term));
    else if (term.head.kind === "eigenvariable") exported = logic.variable(term.head.name);
    else exported = logic.application(term.head.name, this.exportTerms(term.args));
    this.exported.set(term, exported);
    return exported;
  }

  exportTerms(terms: readonly Term[]): logic.Term[] {
    const exported: logic.Term[] = [];
    for (const term of terms) exported.push(this.exportTerm(term));
    return exported;
  }

  exportLiteral({ head, args }: Literal): nnf.Literal {
    return nnf.literal(head.positive, head.name, this.exportTerms(args));
  }

  exportDisjunction(literals: readonly Literal[]): nnf.Nnf {
    return nnf.chain(
      "or",
      literals.map((literal) => this.exportLiteral(literal)),
    );
  }
}

/** A name that is neither in a file nor an eigenvariable's. */
export function variableName(variable: Term): string {
  return `V${variable.span}#`;
}
