// cvc5 1.0 uses symbols such as `termITE_1` and `skv_2` that it never declares. What one stands for shows only in some
// hole, often far below its first use. So the rest of the proof is searched for a hole of a known shape, and the symbol
// is read as the term that this suggests. The hole must then be proved like any other.
import type { List, Sexp } from "../../../logic/sexp.js";
import type { TermReader } from "../smtlib/reader.js";
import { instantiate } from "../terms/substitution.js";
import { Op, type Term } from "../terms/term.js";
import { type Command, type Inference, isHole, isList } from "./commands.js";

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
  /** By id: the formulas and clauses that have a binder. A Skolem symbol comes from one of them. */
  private readonly quantified = new Map<string, Sexp>();
  private readonly symbols = new Set<string>();
  private readonly meanings = new Map<string, () => Term | undefined>();

  constructor(private readonly reader: TermReader) {}

  /** Whether the proof has used one so far. */
  get areUsed(): boolean {
    return this.symbols.size > 0;
  }

  /** `lists` are all those within the command, each before its own. */
  note(command: Command, lists: readonly List[]): void {
    const { variables } = this;
    let hasBinder = false;
    for (const list of lists) {
      const [head, declared] = list;
      hasBinder ||= BINDERS.has(head);
      if (isList(declared) && (head === "let" || BINDERS.has(head)))
        for (const pair of declared) variables.add(pair[0]);
      for (let i = 1; i < list.length; i++) {
        const atom = list[i];
        if (
          typeof atom === "string" &&
          NUMBERED.test(atom) &&
          !this.reader.knows(atom) &&
          !variables.has(atom)
        )
          this.symbols.add(atom);
      }
    }
    if (hasBinder && command.kind === "assume") this.quantified.set(command.id, command.formula);
    if (hasBinder && command.kind === "step") this.quantified.set(command.id, command.clause);
  }

  /** Looks for the meanings, in all the commands from the first use on. */
  explain(commands: readonly Command[]): void {
    const steps = commands.filter((command) => command.kind === "step");
    const citedBy = ({ premises }: Inference): Sexp[] =>
      premises.map((id) => this.quantified.get(id)).filter((text) => text !== undefined);
    const holes = steps.filter(isHole);
    for (const hole of holes.filter(({ premises }) => premises.length === 1))
      for (const premise of citedBy(hole)) this.bySkolemization(premise, hole.clause);
    const facts = holes.filter(({ premises }) => premises.length === 0);
    for (const [says, meaning] of DEFINITIONS)
      for (const { clause } of facts) this.byShape(clause, says, meaning);
    for (const step of steps) {
      if (this.meanings.size === this.symbols.size) break;
      for (const premise of citedBy(step)) this.byLikeness(step.clause, premise);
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
  private byLikeness(clause: Sexp, premise: Sexp): void {
    const [ours, theirs] = [peeled(clause), peeled(premise)];
    const compare = (literal: Sexp, other: Sexp): Map<string, Sexp> | undefined => {
      const [pairs, found, seen] = [[[literal, other]], new Map<string, Sexp>(), new Set<Sexp>()];
      for (const pair of pairs) {
        this.reader.terms.budget.tick();
        const [a, b] = [ours.lets.get(pair[0]) ?? pair[0], theirs.lets.get(pair[1]) ?? pair[1]];
        if (!isList(a) && this.symbols.has(a) && b[0] === "choice") found.set(a, b);
        else if (isList(a) ? a.length !== b.length : a !== b) return undefined;
        else if (isList(a) && seen.size < seen.add(a).size) a.forEach((part, i) => pairs.push([part, b[i]]));
      }
      return found;
    };
    for (const literal of ours.inner.slice(1))
      for (const other of theirs.inner.slice(1))
        for (const [symbol, text] of compare(literal, other) ?? [])
          if (!this.meanings.has(symbol))
            this.meanings.set(symbol, () => this.within(premise, () => this.reader.term(text)));
  }

  /** Gives `use` a formula, or the one literal of a clause, with the `let`s around it as abbreviations. */
  private within<T>(text: Sexp, use: (formula: Sexp) => T): T {
    const { lets, inner } = peeled(text);
    for (const [atom, bound] of lets) this.reader.abbreviate(atom as string, bound);
    const result = use(isList(inner) && inner.length === 2 && inner[0] !== "not" ? inner[1] : inner);
    for (const atom of lets.keys()) this.reader.unbind(atom as string);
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

/** What the outermost `let`s bind, and what stands under them. cvc5 gives each a name of its own. */
function peeled(text: Sexp): { lets: ReadonlyMap<Sexp, Sexp>; inner: Sexp } {
  const lets = new Map<Sexp, Sexp>();
  let inner = text;
  for (; isList(inner) && inner[0] === "let" && inner.length === 3; inner = inner[2])
    for (const pair of inner[1])
      if (isList(pair) && pair.length === 2 && !isList(pair[0])) lets.set(pair[0], pair[1]);
  return { lets, inner };
}
