// Reads the sorts and terms that a solver prints, in the problem's own symbols. It never recurses on a term's depth.
//
// While a binder is read, its variable is a placeholder: a constant that stands for every variable of that name and sort.
// So all terms are closed, and one that a `let` or `:named` shares can be used under any binder.
import { Failure, type FailureVerdict } from "../../../base/failure.js";
import { Rational } from "../../../base/rational.js";
import { type List, nameOfAtom, type Sexp, shownSexp, symbolAtom } from "../../../logic/sexp.js";
import type { Definition, Problem } from "../problem.js";
import { OPERATORS } from "../terms/operators.js";
import { abstract, forAll, instantiate } from "../terms/substitution.js";
import { BOOL, type Head, INT, isWithin, Op, REAL, type Sort, Term } from "../terms/term.js";
import { IllSorted, type Terms } from "../terms/terms.js";

/** What a name stands for. A function is given the arguments. */
export type Meaning = Term | Head | Definition | ((args: readonly Term[]) => Term | undefined);

interface Binding {
  readonly atom: string;
  readonly meaning: Meaning | Abbreviation;
}

/**
 * A name for a piece of text. veriT names a term that has variables, and uses the name where they stand for something
 * else. So the text is read again whenever one of the bindings that it `rests` on has changed.
 */
class Abbreviation {
  term: Term | undefined;
  rests: readonly Binding[] = [];

  constructor(readonly text: Sexp) {}
}

type Work = (Sexp | (() => void))[];

/** What one tool adds to SMT-LIB. Each gives undefined to leave a case to the reader. */
export interface Dialect {
  /** A name that nothing declares, or a head such as `(_ array-ext 0)`. */
  unknown?(head: Sexp, args: readonly Term[]): Term | undefined;
  /** A list that is not read by its arguments, such as `(as @U_0 U)`. */
  special?(list: List): Term | undefined;
}

const NUMBER = /^(-?\d+)(?:\.(\d*)|\/(\d+))?$/;
const BINDERS = new Set(["forall", "exists", "choice"]);
const THEORY_SORTS: Partial<Record<string, Sort>> = { Bool: BOOL, Int: INT, Real: REAL };

export class TermReader {
  readonly terms: Terms;
  /** The line of the last list that was begun, for messages. */
  line = 1;
  /** By atom: its meanings, the innermost last. */
  private readonly scope = new Map<string, Binding[]>();
  /** The abbreviations that are being read, and the bindings that the innermost has used so far. */
  private readonly unfinished = new Set<Abbreviation>();
  private used: Set<Binding> | undefined;
  private readonly placeholders = new Map<string, Term>();
  /** The placeholders of the binders that are open. */
  private readonly open = new Set<Term>();

  constructor(
    problem: Problem,
    private readonly file: string,
    private readonly dialect: Dialect = {},
  ) {
    this.terms = problem.terms;
    for (const [name, symbol] of problem.symbols) this.bind(symbolAtom(name), symbol);
  }

  /** It hides any other meaning of the atom, until `unbind`. */
  bind(atom: string, meaning: Binding["meaning"]): void {
    const binding = { atom, meaning };
    if (!this.scope.get(atom)?.push(binding)) this.scope.set(atom, [binding]);
  }

  /** Binds the atom to a text, which is read only where it is used. */
  abbreviate(atom: string, text: Sexp): void {
    this.bind(atom, new Abbreviation(text));
  }

  /** The text, past any annotations and abbreviations at its top. */
  spelledOut(sexp: Sexp): Sexp {
    for (let text = sexp, seen = new Set<Sexp>(); ;) {
      const meaning = typeof text === "string" ? this.bindingOf(text)?.meaning : undefined;
      if (typeof text !== "string" && text[0] === "!" && text.length > 1) text = text[1];
      else if (meaning instanceof Abbreviation && seen.size < seen.add(text).size) text = meaning.text;
      else return text;
    }
  }

  unbind(atom: string): void {
    this.scope.get(atom)?.pop();
  }

  meaningOf(atom: string): Meaning | undefined {
    const meaning = this.bindingOf(atom)?.meaning;
    return meaning instanceof Abbreviation ? undefined : meaning;
  }

  knows(atom: string): boolean {
    return this.bindingOf(atom) !== undefined;
  }

  /** The same for each variable of this name and sort. */
  placeholder(atom: string, sort: Sort): Term {
    const key = `${sort.id} ${atom}`;
    const known = this.placeholders.get(key);
    const term = known ?? this.terms.make(this.terms.fresh(nameOfAtom(atom), [], sort, true), []);
    if (!known) this.placeholders.set(key, term);
    return term;
  }

  /** The variables of a list such as `((x Int) (y Int))`. */
  variables(list: Sexp): [atom: string, sort: Sort][] {
    return this.pairs(list).map(([atom, sort]) => [atom, this.sort(sort)]);
  }

  /** A function from its parameters and its body, as `define-fun` and `lambda` give them. */
  definition(parameters: Sexp, body: Sexp): Definition {
    const variables = this.variables(parameters);
    const placeholders = this.enter(variables);
    const term = this.term(body);
    this.leave(variables, placeholders);
    return { parameters: variables.map(([, sort]) => sort), body: abstract(this.terms, term, placeholders) };
  }

  /** A solver prints a sort with every `define-sort` resolved, so any other name is that of a declared sort. */
  sort(sexp: Sexp): Sort {
    const { terms } = this;
    if (typeof sexp === "string") return THEORY_SORTS[sexp] ?? terms.declaredSort(nameOfAtom(sexp));
    const [name, ...rest] = sexp;
    if (typeof name !== "string" || name === "_")
      throw this.failure("undecided", `the sort ${shownSexp(sexp)} is not supported`);
    const parameters = rest.map((parameter) => this.sort(parameter));
    if (name === "Array" && parameters.length === 2) return terms.arraySort(parameters[0], parameters[1]);
    return parameters.reduce((family, parameter) => terms.instanceSort(family, parameter), this.sort(name));
  }

  formula(sexp: Sexp): Term {
    const term = this.term(sexp);
    if (term.sort !== BOOL) throw this.failure("error", `${shownSexp(sexp)} is not a formula`);
    return term;
  }

  term(root: Sexp): Term {
    const values: Term[] = [];
    // An expression is to be read, and a function finishes one whose parts are the last of the values.
    const work: Work = [root];
    for (let next; (next = work.pop()) !== undefined;) {
      if (typeof next === "function") next();
      else if (typeof next === "string") this.beginAtom(next, work, values);
      else this.begin(next, work, values);
    }
    return values[0];
  }

  failure(verdict: FailureVerdict, reason: string): Failure {
    return new Failure(verdict, reason, { file: this.file, line: this.line });
  }

  /** A head applied to terms. It throws a `Failure` where that is no term. */
  apply(head: Sexp, args: readonly Term[]): Term {
    try {
      const term = typeof head === "string" ? this.applyAtom(head, args) : this.applyList(head, args);
      if (term) return term;
    } catch (error) {
      if (!(error instanceof IllSorted)) throw error;
    }
    throw this.failure("error", `the sorts or the number of the arguments do not fit ${shownSexp(head)}`);
  }

  private bindingOf(atom: string): Binding | undefined {
    return this.scope.get(atom)?.at(-1);
  }

  private beginAtom(atom: string, work: Work, values: Term[]): void {
    const binding = this.bindingOf(atom);
    const name = binding?.meaning;
    if (!(name instanceof Abbreviation)) {
      if (binding && name instanceof Term) this.used?.add(binding);
      values.push(this.apply(atom, []));
      return;
    }
    const outer = this.used;
    const passOn = (): void => {
      if (outer) for (const rest of name.rests) outer.add(this.bindingOf(rest.atom) as Binding);
    };
    this.terms.budget.tick(1 + (name.rests.length >> 2));
    if (name.term && name.rests.every((rest) => this.meaningOf(rest.atom) === rest.meaning)) {
      values.push(name.term);
      passOn();
      return;
    }
    if (this.unfinished.has(name)) throw this.failure("error", `${shownSexp(atom)} is defined by itself`);
    this.unfinished.add(name);
    const used = (this.used = new Set<Binding>());
    work.push(() => {
      this.unfinished.delete(name);
      name.term = values.at(-1);
      name.rests = [...used].filter((rest) => this.bindingOf(rest.atom) === rest);
      this.used = outer;
      passOn();
    }, name.text);
  }

  private begin(list: List, work: Work, values: Term[]): void {
    this.line = list.line;
    this.terms.budget.tick();
    const special = this.dialect.special?.(list);
    if (special) return void values.push(special);
    if (list.length < 2) throw this.failure("error", `${shownSexp(list)} is not a term`);
    const [head, first, second] = list;
    const after = (parts: readonly Sexp[], finish: (read: Term[]) => void): void => {
      work.push(() => finish(values.splice(values.length - parts.length)));
      for (let i = parts.length - 1; i >= 0; i--) work.push(parts[i]);
    };
    if (head === "let" && list.length === 3) {
      const bindings = this.pairs(first);
      after(
        bindings.map(([, bound]) => bound),
        (read) => {
          bindings.forEach(([atom], i) => this.bind(atom, read[i]));
          work.push(() => bindings.forEach(([atom]) => this.unbind(atom)), second);
        },
      );
    } else if (typeof head === "string" && BINDERS.has(head) && list.length === 3 && !this.meaningOf(head)) {
      const variables = this.variables(first);
      const placeholders = this.enter(variables);
      after([second], ([body]) => {
        this.leave(variables, placeholders);
        values.push(this.bound(head, placeholders, body));
      });
    } else if (head === "!") {
      const name = nameIn(list);
      const meaning = name === undefined ? undefined : this.bindingOf(name)?.meaning;
      work.push(meaning instanceof Abbreviation && meaning.text === first ? (name as string) : first);
    } else if (head === "as") values.push(this.apply(first, []));
    else if (head === "_") values.push(this.apply(list, []));
    else after(list.slice(1), (args) => values.push(this.apply(head, args)));
  }

  private bound(binder: string, placeholders: readonly Term[], body: Term): Term {
    const { terms } = this;
    if (body.sort !== BOOL || (binder === "choice" && placeholders.length !== 1))
      throw this.failure("error", `this ${binder} is malformed`);
    if (binder === "forall") return forAll(terms, placeholders, body);
    const none = forAll(terms, placeholders, terms.denied(body));
    return binder === "exists" ? terms.not(none) : terms.witness(none);
  }

  private enter(variables: readonly [string, Sort][]): Term[] {
    return variables.map(([atom, sort]) => {
      let placeholder = this.placeholder(atom, sort);
      // A term that a `let` carries in from the outer binder of this name must not be captured.
      for (let other = `${atom}'`; this.open.has(placeholder); other += "'")
        placeholder = this.placeholder(other, sort);
      this.open.add(placeholder);
      this.bind(atom, placeholder);
      return placeholder;
    });
  }

  private leave(variables: readonly [string, Sort][], placeholders: readonly Term[]): void {
    for (const [atom] of variables) this.unbind(atom);
    for (const placeholder of placeholders) this.open.delete(placeholder);
  }

  private applyAtom(atom: string, args: readonly Term[]): Term | undefined {
    const meaning = this.meaningOf(atom);
    if (meaning) return this.applyMeaning(meaning, args);
    const operator = OPERATORS.get(atom);
    if (operator) return operator(this.terms, args);
    const number = args.length === 0 ? numberIn(atom) : undefined;
    return number ? this.terms.numeral(number) : this.applyUnknown(atom, args);
  }

  private applyMeaning(meaning: Meaning, args: readonly Term[]): Term | undefined {
    if (typeof meaning === "function") return meaning(args);
    if ("args" in meaning) return args.length === 0 ? meaning : undefined;
    if ("op" in meaning) return this.terms.make(meaning, args);
    const { parameters, body } = meaning;
    const fits =
      args.length === parameters.length && args.every(({ sort }, i) => isWithin(sort, parameters[i]));
    return fits ? instantiate(this.terms, body, args) : undefined;
  }

  private applyList(head: List, args: readonly Term[]): Term | undefined {
    const [mark, name, detail] = head;
    if (head.length !== 3) return this.applyUnknown(head, args);
    if (mark === "lambda") return this.applyMeaning(this.definition(name, detail), args);
    if (mark === "as" && name === "const")
      return this.terms.make(this.terms.head(Op.Fill, this.sort(detail)), args);
    if (mark === "as") return this.apply(name, args);
    if (mark === "_" && name === "divisible")
      return OPERATORS.get("|divisible|")?.(this.terms, [...args, this.term(detail)]);
    return this.applyUnknown(head, args);
  }

  private applyUnknown(head: Sexp, args: readonly Term[]): Term {
    const term = this.dialect.unknown?.(head, args);
    if (term) return term;
    // It may be an extension of the solver's, so it says nothing against the evidence.
    throw this.failure("undecided", `${shownSexp(head)} is not declared`);
  }

  pairs(list: Sexp): [atom: string, item: Sexp][] {
    const isPair = (pair: Sexp): boolean =>
      typeof pair !== "string" && pair.length === 2 && typeof pair[0] === "string";
    if (typeof list !== "string" && list.every(isPair)) return list as unknown as [string, Sexp][];
    throw this.failure("error", `${shownSexp(list)} is not a list of names, each with what it stands for`);
  }
}

/** A numeral or a decimal. Solvers also write `-1` and `1/2`. */
export function numberIn(atom: string): Rational | undefined {
  const match = NUMBER.exec(atom);
  if (!match) return undefined;
  const [, whole, decimals = "", divisor = "1"] = match as (string | undefined)[] as [
    string,
    string,
    string?,
    string?,
  ];
  const denominator = BigInt(divisor) * 10n ** BigInt(decimals.length);
  return denominator === 0n ? undefined : Rational.of(BigInt(whole + decimals), denominator);
}

/** The name that an annotation such as `(! t :named n)` gives. */
export function nameIn(list: List): string | undefined {
  const at = list[0] === "!" ? list.indexOf(":named", 2) : -1;
  const name = at < 0 ? undefined : list.at(at + 1);
  return typeof name === "string" ? name : undefined;
}
