// Follows an LKF proof of docs/maxc.md, sequent by sequent. It checks nothing: that is the kernel's business.
import { Failure } from "../../base/failure.js";
import { RULE } from "../maxc/codes.js";
import { Reader } from "../maxc/reader.js";
import { dual, type Polarized, unfolding } from "../../logic/polarized.js";
import { application, type Term, variable } from "../../logic/term.js";

/** Sequents share their tails, so that a long derivation takes linear memory. */
export type List<T> = { readonly head: T; readonly tail: List<T> } | undefined;

/** A formula with the terms for its free variables. Nothing is substituted, so shared terms stay shared. */
export interface Closure {
  readonly formula: Polarized;
  readonly bindings: List<readonly [name: string, value: Term]>;
}

export interface Sequent {
  /** Newest first. */
  readonly store: List<Closure>;
  readonly stored: number;
  readonly eigenvariables: number;
  /** The work list, or the one formula under focus. */
  readonly work: List<Closure>;
  readonly focused: boolean;
  /** How many first premises of two lie on the way from the root. */
  readonly depth: number;
  /** For one of two premises: which, and the number of the rule that it is a premise of. */
  readonly branch?: { readonly premise: 1 | 2; readonly of: number };
}

export interface Applied {
  readonly name: keyof typeof RULE | "true-";
  /** Of a decide or an init, as docs/maxc.md numbers them. */
  readonly reference?: number;
  /** A witness or an eigenvariable. */
  readonly term?: Term;
}

/** A rule and its conclusion. The rule is missing where the words end or make no sense, and nothing follows then. */
export interface Line {
  readonly number: number;
  readonly sequent: Sequent;
  readonly rule: Applied | undefined;
}

const NAMES = new Map(
  Object.entries(RULE).map(([name, code]) => [code as number, name as keyof typeof RULE]),
);

/** A proof may use symbols that no step has introduced. */
export class StepReader extends Reader {
  constructor(words: Int32Array, symbols: string[]) {
    const view = new DataView(new ArrayBuffer(words.byteLength));
    words.forEach((word, i) => view.setInt32(i * words.BYTES_PER_ELEMENT, word, true));
    super(view, 0, words.length, symbols);
  }

  override symbol(number = this.word()): string {
    return this.symbols[number] ?? `$symbol${number}`;
  }
}

export const closed = (formula: Polarized): Closure => ({ formula, bindings: undefined });

export function* itemsOf<T>(list: List<T>): Generator<T> {
  for (let rest = list; rest; rest = rest.tail) yield rest.head;
}

const listOf = <T>(items: readonly T[], tail?: List<T>): List<T> =>
  items.reduceRight<List<T>>((rest, head) => ({ head, tail: rest }), tail);

const eigenvariable = (level: number): Term => variable(`E${level + 1}`);

type Premises = readonly Partial<Sequent>[];

export class Derivation {
  private readonly terms: Term[] = [];
  /** The current branch's store, oldest first. */
  private readonly store: Closure[] = [];

  /** The reader stands at the proof's table of terms. */
  constructor(
    private readonly reader: Reader,
    private readonly formulaIn: (slot: number) => Polarized,
  ) {}

  /** In prefix order. */
  *lines(work: readonly Polarized[]): Generator<Line> {
    const root = { store: undefined, stored: 0, eigenvariables: 0, focused: false, depth: 0 };
    const open: Sequent[] = [{ ...root, work: listOf(work.map(closed)) }];
    for (let number = 1; open.length > 0; number++) {
      const sequent = pastDelays(open.pop() as Sequent);
      const [rule, premises] = this.attempt(sequent, number === 1) ?? [];
      yield { number, sequent, rule };
      if (!premises) return;
      const [first, second] = [premises.at(0), premises.at(1)];
      if (second)
        open.push(
          { ...sequent, ...second, branch: { premise: 2, of: number } },
          { ...sequent, ...first, branch: { premise: 1, of: number }, depth: sequent.depth + 1 },
        );
      else if (first) open.push({ ...sequent, ...first, branch: undefined });
    }
  }

  private attempt(sequent: Sequent, isFirst: boolean): [Applied, Premises] | undefined {
    try {
      if (isFirst) this.readTerms();
      this.store.length = sequent.stored;
      return sequent.work ? this.takeApart(sequent, sequent.work) : this.decideOrCut();
    } catch (error) {
      if (error instanceof Failure) return undefined;
      throw error;
    }
  }

  private readTerms(): void {
    const { reader } = this;
    for (let left = reader.count(); left > 0; left--) {
      const word = reader.word();
      const args = () => reader.list(() => this.term());
      this.terms.push(word < 0 ? eigenvariable(-1 - word) : application(reader.symbol(word), args()));
    }
  }

  private term(): Term {
    return this.reader.at(this.terms, this.reader.word(), "term");
  }

  private decideOrCut(): [Applied, Premises] {
    const { reader } = this;
    const name = NAMES.get(reader.word());
    if (name === "decide") {
      const reference = reader.word();
      return [{ name, reference }, [{ work: listOf([this.referenced(reference)]), focused: true }]];
    }
    if (name !== "cut") return reader.fail("a decide or a cut is due");
    const parameters = reader.list(() => this.term()).map((term, i) => [`P${i}`, term] as const);
    const formula = reader.formula([], parameters.map(([name]) => name).reverse());
    const bindings = listOf(parameters);
    return [
      { name },
      [formula, dual(formula)].map((side) => ({ work: listOf([{ formula: side, bindings }]) })),
    ];
  }

  private takeApart(sequent: Sequent, { head, tail }: NonNullable<List<Closure>>): [Applied, Premises] {
    const { reader } = this;
    const { formula, bindings } = head;
    if (!sequent.focused && formula.kind === "true" && !formula.positive) return [{ name: "true-" }, []];
    const misfit = () => reader.fail("a rule does not fit its formula");
    const next = (...parts: Polarized[]) => ({
      work: listOf(
        parts.map((part) => ({ formula: part, bindings })),
        tail,
      ),
    });
    const operand = (side: "left" | "right") => ("left" in formula ? formula[side] : misfit());
    const instance = (term: Term) => {
      if (formula.kind !== "quantifier") return misfit();
      const body = { formula: formula.body, bindings: listOf([[formula.variable, term] as const], bindings) };
      return { work: listOf([body], tail) };
    };

    const name = NAMES.get(reader.word());
    switch (name) {
      case "false":
        return [{ name }, [next()]];
      case "or-":
        return [{ name }, [next(operand("left"), operand("right"))]];
      case "and-":
      case "and+":
        return [{ name }, [next(operand("left")), next(operand("right"))]];
      case "left":
      case "right":
        return [{ name }, [next(operand(name))]];
      case "all": {
        const term = eigenvariable(sequent.eigenvariables);
        return [{ name, term }, [{ ...instance(term), eigenvariables: sequent.eigenvariables + 1 }]];
      }
      case "some": {
        const term = this.term();
        return [{ name, term }, [instance(term)]];
      }
      case "store":
        return [
          { name },
          [{ ...next(), store: { head, tail: sequent.store }, stored: this.store.push(head) }],
        ];
      case "unfold":
        return [{ name }, [next(formula.kind === "biconditional" ? unfolding(formula) : misfit())]];
      case "release":
        return [{ name }, [{ focused: false }]];
      case "true":
        return [{ name }, []];
      case "init": {
        const reference = reader.word();
        this.referenced(reference);
        return [{ name, reference }, []];
      }
      default:
        return misfit();
    }
  }

  private referenced(reference: number): Closure {
    if (reference < 0) return closed(this.formulaIn(-1 - reference));
    return this.reader.at(this.store, reference, "stored formula");
  }
}

/** A focus crosses positive delays, and the work list negative ones. Neither takes a word. */
function pastDelays(sequent: Sequent): Sequent {
  const { work, focused } = sequent;
  if (work?.head.formula.kind !== "delay") return sequent;
  let formula: Polarized = work.head.formula;
  while (formula.kind === "delay" && formula.positive === focused) formula = formula.body;
  return { ...sequent, work: { head: { ...work.head, formula }, tail: work.tail } };
}
