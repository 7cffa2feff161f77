// cvc5 1.0 uses symbols such as `termITE_1` and `skv_2` that it never declares. What one stands for shows only in some
// hole, often far below its first use. So the rest of the proof is searched for a hole of a known shape, and the symbol
// is read as the term that this suggests. The hole must then be proved like any other.
import type { List, Sexp } from "../../../logic/sexp.js";
import type { TermReader } from "../smtlib/reader.js";
import { instantiate } from "../terms/substitution.js";
import { Op, type Term } from "../terms/term.js";
import { type Command, isHole, isList } from "./commands.js";

/** An atom that starts with `?` matches anything, and `?k` is the symbol. */
type Shape = string | readonly Shape[];

/** What a hole says, and what the symbol then stands for. The surest come first. */
const DEFINITIONS: readonly (readonly [says: Shape, meaning: Shape])[] = [
  [
    ["ite", "?c", ["=", "?k", "?a"], ["=", "?k", "?b"]],
    ["ite", "?c", "?a", "?b"],
  ],
  [
    ["=", ["mod", "?a", "?n"], ["-", "?a", ["*", "?n", "?k"]]],
    ["div", "?a", "?n"],
  ],
  [
    ["and", ["<=", ["*", "?n", "?k"], "?a"], ["<", "?a", "?above"]],
    ["div", "?a", "?n"],
  ],
  [
    ["and", ["<=", "?zero", ["-", "?a", "?k"]], ["<", "?rest", "?one"]],
    ["to_int", "?a"],
  ],
  [["=", "?k", "?a"], "?a"],
  [["=", "?a", "?k"], "?a"],
];

const NUMBERED = /^[A-Za-z]\w*_(\d+)$/;
const BINDERS = new Set<Sexp>(["forall", "exists", "choice", "lambda"]);

export class HiddenSymbols {
  private readonly variables = new Set<Sexp>();
  private readonly symbols = new Set<string>();
  private readonly meanings = new Map<string, () => Term | undefined>();

  constructor(private readonly reader: TermReader) {}

  /** Whether the proof has used one so far. */
  get areUsed(): boolean {
    return this.symbols.size > 0;
  }

  /** To be given each list of a command, before those within it. */
  note(list: List): void {
    const [head, declared] = list;
    if (isList(declared) && (head === "let" || BINDERS.has(head)))
      for (const pair of declared) this.variables.add(pair[0]);
    for (let i = 1; i < list.length; i++) {
      const atom = list[i];
      if (
        typeof atom === "string" &&
        NUMBERED.test(atom) &&
        !this.reader.knows(atom) &&
        !this.variables.has(atom)
      )
        this.symbols.add(atom);
    }
  }

  /** Looks for the meanings, in all the commands from the first use on. */
  explain(commands: readonly Command[]): void {
    const texts = new Map<string, Sexp>();
    const facts: Sexp[] = [];
    for (const command of commands) {
      if (command.kind === "assume") texts.set(command.id, command.formula);
      if (command.kind !== "step") continue;
      texts.set(command.id, command.clause);
      const premise = command.premises.length === 1 ? texts.get(command.premises[0]) : undefined;
      if (isHole(command) && command.premises.length === 0) facts.push(command.clause);
      else if (isHole(command) && premise !== undefined) this.bySkolemization(premise, command.clause);
    }
    for (const [says, meaning] of DEFINITIONS) for (const fact of facts) this.byShape(fact, says, meaning);
for (const command of commands) {
 if (command.kind !== "step" || this.meanings.size === this.symbols.size) continue;
 const cited = command.premises.flatMap((id) => texts.get(id)?.slice(1) ?? []);
 for (const literal of command.clause.slice(1)) if (this.symbolsIn(literal).size > 0) for (const other of cited) this.byLikeness(literal, other);
}
  }

  /** It is asked once for each symbol, so a meaning that needs itself is none. */
  meaningOf(atom: string): Term | undefined {
    const find = this.meanings.get(atom);
    this.meanings.delete(atom);
    return find?.();
  }

  private byShape(fact: Sexp, says: Shape, meaning: Shape): void {
    const parts = new Map<string, Sexp>();
    const symbol = this.within(fact, (formula) => {
      const found = this.matches(says, formula, parts) ? parts.get("?k") : undefined;
      if (typeof found !== "string" || !this.symbols.has(found) || this.meanings.has(found)) return undefined;
      const used = [meaning].flat().flatMap((part) => [...this.symbolsIn(parts.get(part as string) ?? "")]);
      return used.includes(found) ? undefined : found;
    });
    const build = (shape: Shape): Term =>
      typeof shape === "string"
        ? this.reader.term(parts.get(shape) as Sexp)
        : this.reader.apply(shape[0] as string, shape.slice(1).map(build));
    if (symbol !== undefined) this.meanings.set(symbol, () => this.within(fact, () => build(meaning)));
  }

  /** From a denied quantifier, a hole concludes something of new symbols. They are numbered in the order of its variables. */
  private bySkolemization(premise: Sexp, conclusion: Sexp): void {
    const { reader } = this;
    const isExistential = (formula: Sexp): boolean =>
      this.matches(["not", ["forall", "?x", "?body"]], formula) ||
      this.matches(["exists", "?x", "?body"], formula);
    const old = this.within(premise, (formula) => isExistential(formula) && this.symbolsIn(formula));
    if (!old) return;
    const numberOf = (atom: string): number => Number(NUMBERED.exec(atom)?.[1]);
    const symbols = [...this.within(conclusion, (formula) => this.symbolsIn(formula))].filter(
      (atom) => !old.has(atom),
    );
    for (const [place, symbol] of symbols.sort((a, b) => numberOf(a) - numberOf(b)).entries())
      if (!this.meanings.has(symbol))
        this.meanings.set(symbol, () => {
          let formula = this.within(premise, (text) => reader.formula(text)).args[0];
          for (let i = 0; i < place && formula.op === Op.Every; i++)
            formula = instantiate(reader.terms, formula.args[0], [reader.terms.witness(formula)]);
          return formula.op === Op.Every ? reader.terms.witness(formula) : undefined;
        });
  }

  /** A step may repeat a literal of its premise, with a symbol where that had the symbol's `choice` term. */
private byLikeness(literal: Sexp, other: Sexp): void {
 const pairs = [[literal, other]];
 const found = new Map<string, Sexp>();
 for (const [own, theirs] of pairs) {
  this.reader.terms.budget.tick();
  if (isList(own) && isList(theirs) && own.length === theirs.length) own.forEach((part, i) => pairs.push([part, theirs[i]]));
  else if (!isList(own) && this.symbols.has(own) && theirs[0] === "choice") found.set(own, theirs);
  else if (own !== theirs) return;
 }
 for (const [symbol, text] of found) if (!this.meanings.has(symbol)) this.meanings.set(symbol, () => this.reader.term(text));
}

/** Gives `use` a formula, or the one literal of a clause, with the `let`s around it as abbreviations. */
  private within<T>(text: Sexp, use: (formula: Sexp) => T): T {
    const atoms: string[] = [];
    let inner = text;
    for (; isList(inner) && inner[0] === "let" && isList(inner[1]) && inner.length === 3; inner = inner[2])
      for (const pair of inner[1])
        if (isList(pair) && pair.length === 2 && typeof pair[0] === "string") {
          atoms.push(pair[0]);
          this.reader.abbreviate(pair[0], pair[1]);
        }
    const result = use(isList(inner) && inner.length === 2 && inner[0] !== "not" ? inner[1] : inner);
    for (const atom of atoms) this.reader.unbind(atom);
    return result;
  }

  private matches(shape: Shape, sexp: Sexp, parts = new Map<string, Sexp>()): boolean {
    const text = this.reader.spelledOut(sexp);
    if (typeof shape !== "string")
      return (
        isList(text) &&
        text.length === shape.length &&
        shape.every((part, i) => this.matches(part, text[i], parts))
      );
    if (shape.startsWith("?")) parts.set(shape, text);
    return shape.startsWith("?") || shape === text;
  }

  private symbolsIn(root: Sexp): Set<string> {
    const seen = new Set([this.reader.spelledOut(root)]);
    for (const text of seen)
      if (isList(text)) for (const part of text) seen.add(this.reader.spelledOut(part));
    this.reader.terms.budget.tick(seen.size);
    return new Set(
      [...seen].filter((text): text is string => typeof text === "string" && this.symbols.has(text)),
    );
  }
}
