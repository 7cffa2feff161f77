// The variables of a subproof. The kernel has no free variables, so each is read as the one closed term at which the
// closing step needs the subproof: for `bind`, the witness against the two bodies being equal, and for `let` or a Skolem
// step, the term that the anchor gives. The inner steps are then ordinary ones.
import { nameOfAtom, type Sexp, shownSexp } from "../../../logic/sexp.js";
import type { Axioms } from "../certificate/axioms.js";
import type { TermReader } from "../smtlib/reader.js";
import { bodiesOf } from "../solver/descent.js";
import { binds, Op, type Sort, type Term } from "../terms/term.js";
import { isList } from "./commands.js";

interface Declarations {
  /** The variables that stand for any value. */
  readonly fixed: Map<string, Sort>;
  readonly assigned: [atom: string, value: Sexp][];
}

export class Context {
  /** What the variables stand for, in order. */
  readonly values: Term[] = [];
  /** For `bind`: the equation between the two bodies, from which the closing step follows by descent. */
  readonly bodies: Term | undefined;
  /** Whether a variable hides a name. The name may then mean one thing on the left of an equation, and another on the right. */
  isAmbiguous = false;
  private readonly atoms: string[] = [];

  /** It binds the variables in the reader, until `leave`. `conclusion` is that of the closing step. */
  constructor(
    private readonly reader: TermReader,
    axioms: Axioms,
    args: readonly Sexp[],
    rule: string,
    conclusion: Term | undefined,
  ) {
    const { terms } = reader;
    const { fixed, assigned } = declarationsIn(reader, args, rule);
    let sides = rule === "bind" && conclusion?.op === Op.Equal ? conclusion.args : [];
    while (sides.length > 0 && sides.every(({ op }) => op === Op.Not))
      sides = sides.map((side) => side.args[0]);
    for (const [atom, sort] of fixed) {
      const [a, b] = sides;
      if (a !== b && binds(a) && a.head === b.head && a.head.sort === sort) {
        const { witness, left, right } = bodiesOf(axioms, a, b);
        sides = [left, right];
        this.bodies = terms.equal(left, right);
        this.bind(atom, witness);
      } else this.bind(atom, terms.make(terms.fresh(nameOfAtom(atom), [], sort), []));
    }
    // A Skolem term may mention the variables before it, but `let` and `bind` assign all at once.
    const values = rule === "let" || rule === "bind" ? assigned.map(([, text]) => reader.term(text)) : [];
    for (const [i, [atom, text]] of assigned.entries()) this.bind(atom, values.at(i) ?? reader.term(text));
  }

  leave(): void {
    for (const atom of this.atoms) this.reader.unbind(atom);
  }

  private bind(atom: string, value: Term): void {
    const hidden = this.reader.meaningOf(atom);
    if (hidden === value) return;
    this.isAmbiguous ||= hidden !== undefined;
    this.atoms.push(atom);
    this.values.push(value);
    this.reader.bind(atom, value);
  }
}

/** They are written `(x U)`, `(:= x t)` or `(:= (x U) t)`. */
function declarationsIn(reader: TermReader, args: readonly Sexp[], rule: string): Declarations {
  const { fixed, assigned }: Declarations = { fixed: new Map(), assigned: [] };
  for (const arg of args) {
    const isAssignment = isList(arg) && arg[0] === ":=" && arg.length === 3;
    const variable = isAssignment ? arg[1] : arg;
    const [atom, sort] = isList(variable) ? [variable.at(0), variable.at(1)] : [variable];
    if (typeof atom !== "string" || (!isAssignment && sort === undefined))
      throw reader.failure("error", `${shownSexp(arg)} is neither a variable nor an assignment`);
    if (isAssignment) assigned.push([atom, arg[2]]);
    // cvc5 1.0 does not declare the variable that it renames another to.
    const declared = isAssignment ? rule === "bind" && arg[2] : atom;
    if (typeof declared === "string" && sort !== undefined) fixed.set(declared, reader.sort(sort));
  }
  return { fixed, assigned };
}
