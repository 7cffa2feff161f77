import { application, type Term, type Variable } from "../../logic/term.js";
import type { Reader } from "./reader.js";

type Entry = { readonly level: number } | { readonly symbol: string; readonly args: readonly number[] };

/** A proof's table of terms. Equal witnesses are the same object, whichever branch asks for them. */
export class Witnesses {
  private readonly entries: Entry[] = [];
  private readonly numbers = new Map<Term, number>();
  private readonly interned = new Map<string, Term>();
  /** By entry, for the eigenvariables as they are now. */
  private readonly known = new Map<number, Term>();
  private readonly eigenvariables: Variable[] = [];

  constructor(private readonly reader: Reader) {
    for (let left = reader.count(); left > 0; left--) {
      const word = reader.word();
      this.entries.push(
        word < 0 ? { level: -1 - word } : { symbol: reader.symbol(word), args: reader.list(() => this.id()) },
      );
    }
  }

  id(): number {
    const id = this.reader.word();
    this.reader.at(this.entries, id, "term");
    return id;
  }

  bind(level: number, eigenvariable: Variable): void {
    if (level < this.eigenvariables.length && this.eigenvariables[level] !== eigenvariable)
      this.known.clear();
    this.eigenvariables[level] = eigenvariable;
  }

  term(root: number): Term {
    const stack = [root];
    for (;;) {
      const id = stack[stack.length - 1];
      const entry = this.entries[id];
      let term = this.known.get(id);
      if ("level" in entry) term = this.reader.at(this.eigenvariables, entry.level, "eigenvariable");
      else if (!term) {
        const args = entry.args.flatMap((arg) => this.known.get(arg) ?? []);
        if (args.length < entry.args.length) {
          for (const arg of entry.args) if (!this.known.has(arg)) stack.push(arg);
          continue;
        }
        term = this.intern(entry.symbol, args);
      }
      this.known.set(id, term);
      stack.pop();
      if (stack.length === 0) return term;
    }
  }

  private intern(symbol: string, args: readonly Term[]): Term {
    for (const arg of args) if (!this.numbers.has(arg)) this.numbers.set(arg, this.numbers.size);
    const key = `${args.map((arg) => this.numbers.get(arg)).join()} ${symbol}`;
    const term = this.interned.get(key) ?? application(symbol, args);
    this.interned.set(key, term);
    return term;
  }
}
