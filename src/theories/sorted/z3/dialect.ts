// The symbols that z3 prints in its proofs, beyond those of SMT-LIB.
import type { Dialect } from "../smtlib/reader.js";
import { negative, OPERATORS } from "../terms/operators.js";
import { Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";

/** `~` says only that one side is satisfiable if the other is. With the meanings of z3's symbols, the two are equal. */
const SYNONYMS = new Map(Object.entries({ "~": "=", iff: "=", implies: "=>", if: "ite" }));
const BY_ZERO = new Map(Object.entries({ div0: Op.Div, mod0: Op.Mod, "/0": Op.Divide }));

export function dialect(terms: Terms): Dialect {
  return {
    unknown(head, args) {
      if (typeof head !== "string")
        return head[1] === "array-ext" && args.length === 2 ? whereApart(terms, args[0], args[1]) : undefined;
      const byZero = BY_ZERO.get(head);
      if (byZero && args.length > 0) return terms.apply(byZero, args[0], terms.numeral(0n));
      if (head === "rem" && args.length === 2) return remainder(terms, args[0], args[1]);
      return OPERATORS.get(SYNONYMS.get(head) ?? "")?.(terms, args);
    },
  };
}

/** An index at which two arrays differ, if they do. It is the one that the axiom of extensionality leads to. */
function whereApart(terms: Terms, a: Term, b: Term): Term | undefined {
  if (a.sort.kind !== "array") return undefined;
  const index = terms.variable(0, a.sort.index);
  return terms.witness(terms.every(index.sort, terms.equal(terms.select(a, index), terms.select(b, index))));
}

function remainder(terms: Terms, a: Term, b: Term): Term {
  const rest = terms.apply(Op.Mod, a, b);
  return terms.apply(Op.Ite, terms.le(terms.numeral(0n), b), rest, negative(terms, rest));
}
