import { Failure } from "../../base/failure.js";
import { EQUALITY } from "../../logic/formula.js";
import { literal } from "../../logic/nnf.js";
import { connective, delay, type Polarized } from "../../logic/polarized.js";
import { application, type Term, variable } from "../../logic/term.js";
import { POSITIVE_TAG } from "./codes.js";

export const WORD_BYTES = 4;

export function malformed(what: string, position: number): never {
  throw new Failure("error", `the maximal certificate is malformed: ${what}`, {
    offset: position * WORD_BYTES,
  });
}

/** Reads the words of one frame, and the symbols and formulas that they spell. */
export class Reader {
  /** Binders so far in the current formula. */
  binders = 0;

  constructor(
    private readonly view: DataView,
    public position: number,
    private readonly end: number,
    readonly symbols: string[] = [EQUALITY],
  ) {}

  get done(): boolean {
    return this.position >= this.end;
  }

  /** Another reader of the same frame, from here on. */
  fork(end = this.end): Reader {
    return new Reader(this.view, this.position, end, this.symbols);
  }

  fail(what: string): never {
    return malformed(what, this.position);
  }

  word(): number {
    if (this.done) this.fail("it is cut off");
    return this.view.getInt32(WORD_BYTES * this.position++, true);
  }

  /** A number of items that follow, each of at least a word. */
  count(): number {
    const count = this.word();
    return count >= 0 && count <= this.end - this.position ? count : this.fail(`${count} is no length here`);
  }

  list<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let left = this.count(); left > 0; left--) items.push(item());
    return items;
  }

  at<T>(items: readonly T[], index: number, what: string): T {
    return index >= 0 && index < items.length ? items[index] : this.fail(`there is no ${what} ${index}`);
  }

  symbol(number = this.word()): string {
    return this.at(this.symbols, number, "symbol");
  }

  /** `names` are for its binders in turn. `scope` names the free indices, innermost last. */
  formula(names: readonly string[] = [], scope: string[] = []): Polarized {
    this.binders = 0;
    const term = (): Term => {
      const word = this.word();
      if (word < 0) return variable(this.at(scope, scope.length + word, "variable"));
      return application(this.symbol(word), this.list(term));
    };
    const formula = (): Polarized => {
      const tag = this.word();
      const positive = (tag & 1) === 0;
      switch (tag & ~1) {
        case POSITIVE_TAG.literal:
          return literal(positive, this.symbol(), this.list(term));
        case POSITIVE_TAG.true:
          return { kind: positive ? "true" : "false", positive };
        case POSITIVE_TAG.false:
          return { kind: positive ? "false" : "true", positive };
        case POSITIVE_TAG.and:
          return connective(positive ? "and" : "or", positive, formula(), formula());
        case POSITIVE_TAG.or:
          return connective(positive ? "or" : "and", positive, formula(), formula());
        case POSITIVE_TAG.quantifier: {
          let name = names.at(this.binders++) ?? `X${scope.length + 1}`;
          while (scope.includes(name)) name += "_";
          scope.push(name);
          const body = formula();
          scope.pop();
          return { kind: "quantifier", positive, variable: name, body };
        }
        case POSITIVE_TAG.delay:
          return delay(positive, formula());
        case POSITIVE_TAG.biconditional:
          return { kind: "biconditional", positive, left: formula(), right: formula() };
        default:
          return this.fail(`${tag} is no formula's tag`);
      }
    };
    return formula();
  }
}
