import { grown } from "../../../base/lists.js";
import type { Literal } from "../certificate/clause.js";

/** Sets of literals as lists. Each step of a proof joins those of its premises, so this avoids hashing and copying. */
export class LiteralSets {
  /** By literal: the last call of `without` that dropped it. */
  private marks: Int32Array = new Int32Array(64);
  private calls = 0;

  union(a: readonly Literal[], b: readonly Literal[]): readonly Literal[] {
    if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
    const more = this.without(b, a);
    return more.length === 0 ? a : a.concat(more);
  }

  without(literals: readonly Literal[], dropped: readonly Literal[]): Literal[] {
    const call = ++this.calls;
    for (const literal of dropped) {
      if (literal >= this.marks.length) this.marks = grown(this.marks, literal + 1);
      this.marks[literal] = call;
    }
    const { marks } = this;
    return literals.filter((literal) => literal >= marks.length || marks[literal] !== call);
  }
}
