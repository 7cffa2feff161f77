// A model as z3 and cvc5 print it: a list of `define-fun`.
import { Rational } from "../../../base/rational.js";
import { type List, nameOfAtom, type Sexp, shownSexp } from "../../../logic/sexp.js";
import type { Definition, Problem } from "../problem.js";
import { TermReader } from "../smtlib/reader.js";
import { printName, printSort } from "../terms/print.js";
import { instantiate } from "../terms/substitution.js";
import {
  type ArraySort,
  BOOL,
  bottomUp,
  type Head,
  INT,
  isNumeric,
  Op,
  type Sort,
  type Term,
} from "../terms/term.js";
import { BY_ZERO, type Chosen, computed } from "./model.js";
import { ArrayValue, someValue, type Value } from "./value.js";

/** What z3 calls the functions for a division by zero. They take the divisor too. */
const DIVISIONS = new Map([
  [BY_ZERO[Op.Divide], "/0"],
  [BY_ZERO[Op.Div], "div0"],
  [BY_ZERO[Op.Mod], "mod0"],
]);
const ELEMENT = /^(?:@|.*!val!)/;

export class PrintedModel {
  /** The functions that were needed, and that it does not define. */
  readonly missing = new Set<Chosen>();
  private readonly reader: TermReader;
  private readonly definitions = new Map<Head, Definition>();
  /** Its own functions, by name. */
  private readonly own = new Map<string, Head>();
  /** Constants that stand for a member of a declared sort, or for an array that a function gives. */
  private readonly constants = new Map<Head, () => Value>();
  private readonly members = new Map<Sort, Map<string, Term>>();
  private readonly underWay = new Set<Head>();

  constructor(
    private readonly problem: Problem,
    entries: readonly Sexp[],
    file: string,
  ) {
    this.reader = new TermReader(problem, file, {
      special: (list) => this.special(list),
      unknown: (head) => this.element(head),
    });
    const lists = entries.filter((entry) => typeof entry !== "string");
    // A definition may use one that comes after it.
    const heads = lists.map((entry) => this.declare(entry));
    for (const [i, entry] of lists.entries()) {
      const head = heads[i];
      if (head) this.definitions.set(head, this.reader.definition(entry[2], entry[4]));
    }
  }

  readonly interpret = (chosen: Chosen, args: readonly Value[]): Value => {
    const division = DIVISIONS.get(chosen);
    const head = division === undefined ? (chosen as Head) : this.own.get(division);
    const definition = head && this.definitions.get(head);
    if (!head || !definition) {
      const constant = head && this.constants.get(head);
      if (!constant) this.missing.add(chosen);
      return constant ? constant() : someValue(chosen.sort as Sort);
    }
    if (this.underWay.has(head))
      throw this.reader.failure("error", `the definition of ${printName(head.name ?? "")} uses itself`);
    this.underWay.add(head);
    const value = this.evaluate(
      definition.body,
      [...args, Rational.ZERO].slice(0, definition.parameters.length),
    );
    this.underWay.delete(head);
    if (!isOf(value, chosen.sort as Sort))
      throw this.reader.failure(
        "rejected",
        `the value of ${printName(head.name ?? "")} is not of the sort ${printSort(chosen.sort as Sort)}`,
      );
    return value;
  };

  /** Formulas that hold the problem's calls to the printed definitions, for a search that completes the model. */
  equations(): Term[] {
    const { terms, slots } = this.problem;
    const formulas = [...this.members.values()].flatMap((known) =>
      [...known.values()].flatMap((a, i, all) => all.slice(0, i).map((b) => terms.not(terms.equal(a, b)))),
    );
    // With how many definitions led to each. Only those that use themselves lead further than there are definitions.
    const reached = new Map(terms.all.slice(1, slots + 1).map((term) => [term, 0]));
    for (const [term, depth] of reached) {
      for (const arg of term.args) if (!reached.has(arg)) reached.set(arg, depth);
      const definition = term.reach === 0 ? this.definitions.get(term.head) : undefined;
      if (!definition || depth > this.definitions.size || hasDeclaredIndex(term.sort)) continue;
      const value = instantiate(terms, definition.body, term.args);
      formulas.push(terms.equal(term, value));
      if (!reached.has(value)) reached.set(value, depth + 1);
    }
    return formulas;
  }

  private declare(entry: List): Head | undefined {
    const { reader, problem } = this;
    const [command, atom, parameters, result] = entry;
    reader.line = entry.line;
    if (
      command === "declare-fun" &&
      entry.length === 4 &&
      typeof atom === "string" &&
      !reader.meaningOf(atom)
    )
      reader.bind(atom, this.member(atom, reader.sort(result)));
    // z3 also says that its members are all there are, which is of no use for a formula without quantifiers.
    if (command !== "define-fun") return undefined;
    if (entry.length !== 5 || typeof atom !== "string")
      throw reader.failure("error", `${shownSexp(entry)} is malformed`);
    const name = nameOfAtom(atom);
    const known = problem.symbols.get(name);
    // What the script defines stays as it is, whatever the model says of it.
    if (known && !("op" in known)) return undefined;
    const sorts = reader.variables(parameters).map(([, sort]) => sort);
    if (this.own.has(name)) throw reader.failure("rejected", `${printName(name)} is defined twice`);
    if (
      known &&
      (known.parameters?.length !== sorts.length || known.parameters.some((sort, i) => sort !== sorts[i]))
    )
      throw reader.failure(
        "rejected",
        `the parameters of ${printName(name)} are not those that the problem declares`,
      );
    const head = known ?? problem.terms.fresh(name, sorts, reader.sort(result));
    this.own.set(name, head);
    reader.bind(atom, head);
    return head;
  }

  private special(list: List): Term | undefined {
    const { reader } = this;
    const [mark, name, detail] = list;
    // cvc5 puts a sort's brackets or bars inside the member's name, as in `(as @(Box Int)_0 (Box Int))`.
    if (mark === "as" && name === "@" && list.length === 5 && typeof list[3] === "string")
      return this.member(list[3], reader.sort(list[4]));
    if (list.length !== 3) return undefined;
    if (mark === "lambda") return this.arrayFrom(reader.definition(name, detail));
    if (typeof name !== "string") return undefined;
    if (mark === "as" && !reader.meaningOf(name)) return this.member(name, reader.sort(detail));
    const head =
      mark === "_" && name === "as-array" && typeof detail === "string"
        ? this.own.get(nameOfAtom(detail))
        : undefined;
    if (head?.parameters?.length !== 1) return undefined;
    const { terms } = this.problem;
    return this.arrayFrom({
      parameters: head.parameters,
      body: terms.make(head, [terms.variable(0, head.parameters[0])]),
    });
  }

  /** z3 may leave `U!val!0` undeclared, and older versions of cvc5 write `@uc_U_0`. */
  private element(head: Sexp): Term | undefined {
    if (typeof head !== "string" || !ELEMENT.test(nameOfAtom(head))) return undefined;
    const sort = nameOfAtom(head).replace(/!val!\d+$|^@(uc_)?|_\d+$/g, "");
    return this.member(head, this.problem.terms.declaredSort(sort));
  }

  private member(atom: string, sort: Sort): Term {
    if (sort.kind !== "declared" && sort.kind !== "instance")
      throw this.reader.failure(
        sort === BOOL ? "rejected" : "undecided",
        `${shownSexp(atom)} is no value of the sort ${printSort(sort)}`,
      );
    const known = this.members.get(sort) ?? new Map<string, Term>();
    const value = { sort, number: known.size };
    if (!known.has(atom))
      this.members.set(
        sort,
        known.set(
          atom,
          this.constant(sort, () => value),
        ),
      );
    return known.get(atom) as Term;
  }

  /** The function is taken to be constant but at the values that it mentions. If it is not, the assertions will tell. */
  private arrayFrom({ parameters: [index], body }: Definition): Term {
    const sort = this.problem.terms.arraySort(index, body.sort);
    return this.constant(sort, () => {
      const indices = this.mentioned(body).filter(
        (term) => term.sort === index || (isNumeric(term.sort) && isNumeric(index)),
      );
      const spare = isNumeric(index)
        ? Rational.of(2n ** 127n)
        : index === BOOL
          ? false
          : { sort: index, number: -2 };
      const cells = [
        ...indices.map((term) => this.evaluate(term, [])),
        ...(index === BOOL ? [true] : []),
      ].filter((at) => isOf(at, index));
      return new ArrayValue(
        sort,
        this.evaluate(body, [spare]),
        cells.map((at) => [at, this.evaluate(body, [at])]),
      );
    });
  }

  private mentioned(body: Term): Term[] {
    const seen = new Set<Term>();
    const parts = ({ head, args }: Term): Term[] => [
      ...args,
      ...(args.length > 0 ? [this.definitions.get(head)?.body ?? []] : []).flat(),
    ];
    for (const stack = [body]; stack.length > 0;) {
      const term = stack.pop() as Term;
      if (seen.size < seen.add(term).size) stack.push(...parts(term));
    }
    return [...seen].filter(({ reach }) => reach === 0);
  }

  private constant(sort: Sort, value: () => Value): Term {
    const { terms } = this.problem;
    const head = terms.fresh("", [], sort);
    let known: Value | undefined;
    this.constants.set(head, () => (known ??= value()));
    return terms.make(head, []);
  }

  /** Of an `ite`, only the branch that is taken is looked at, since a function's table is one long chain of them. */
  private evaluate(body: Term, args: readonly Value[]): Value {
    const values = new Map<Term, Value>();
    const taken = (term: Term): Term => term.args[values.get(term.args[0]) ? 1 : 2];
    const parts = (term: Term): readonly Term[] =>
      term.op !== Op.Ite ? term.args : values.has(term.args[0]) ? [taken(term)] : [term.args[0]];
    const valueOf = (term: Term): Value => {
      this.problem.terms.budget.tick();
      if (term.op === Op.Bound) return args[args.length - 1 - (term.head.index as number)];
      if (term.op === Op.Ite) return values.get(taken(term)) as Value;
      const value = computed(
        term,
        term.args.map((arg) => values.get(arg) as Value),
        this.interpret,
      );
      return value instanceof ArrayValue ? this.overAllMembers(value) : value;
    };
    bottomUp(
      body,
      (term) => values.has(term),
      (term) => values.set(term, valueOf(term)),
      parts,
    );
    return values.get(body) as Value;
  }

  /**
   * The solver's sort has only the members that it names, and the kernel's has more. So arrays that agree on those
   * must agree on the rest. Where the problem has constant arrays, the solver has left room for others itself.
   */
  private overAllMembers(array: ArrayValue): ArrayValue {
    const sort: ArraySort = array.sort;
    const members = this.members.get(sort.index);
    if (!members || this.hasConstantArrays) return array;
    const indices = Array.from(members.values(), (_, number) => ({ sort: sort.index, number }));
    return new ArrayValue(
      sort,
      someValue(sort.element),
      indices.map((index) => [index, array.at(index)]),
    );
  }

  private get hasConstantArrays(): boolean {
    const { terms, slots } = this.problem;
    return (this.usesFill ??= terms.all.slice(1, slots + 1).some(({ op }) => op === Op.Fill));
  }

  private usesFill: boolean | undefined;
}

/** What such an array holds depends on how many members its index has: see `overAllMembers`. */
const hasDeclaredIndex = (sort: Sort): boolean =>
  sort.kind === "array" &&
  (!(sort.index === BOOL || isNumeric(sort.index)) || hasDeclaredIndex(sort.element));

function isOf(value: Value, sort: Sort): boolean {
  if (typeof value === "boolean") return sort === BOOL;
  return value instanceof Rational ? isNumeric(sort) && (value.isWhole || sort !== INT) : value.sort === sort;
}
