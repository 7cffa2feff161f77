// What a decide on a parent would lead to, judged without making it.
import { type Polarized, sameTerm, type Sequent, type Term, withoutDelays } from "../../../../fpc/index.js";
import { literalAt, mightUnify } from "./literals.js";

export interface Outlook {
  /** False where an atom cannot close, or the branch already has one of the negated atoms. */
  readonly useful: boolean;
  /** True where the decide leaves nothing to unification or choice, so that making it now loses no proof. */
  readonly safe: boolean;
  readonly branches: number;
}

/** `negation` is what the parent's slot holds, and `terms` are its witnesses as far as they are known. */
export function outlookOf(negation: Polarized, terms: readonly Term[], sequent: Sequent): Outlook {
  const values = new Map<string, Term | undefined>();
  const outlook = { useful: true, safe: true, branches: 0 };

  function instance(term: Term): Term {
    if (term.kind === "application") return { ...term, args: term.args.map(instance) };
    const value = values.get(term.name);
    if (!value) outlook.safe = false;
    return value ?? sequent.freshUnknown();
  }

  function visit(formula: Polarized): void {
    const core = withoutDelays(formula);
    if (core.kind === "and") {
      visit(core.left);
      visit(core.right);
    } else if (core.kind === "literal") {
      const args = core.args.map(instance);
      const stored = sequent
        .stored(core.predicate)
        .filter((other) => !other.formula.positive)
        .map((other) => literalAt(other)?.args.map((arg) => sequent.resolve(arg)) ?? []);
      const some = (agree: (a: Term, b: Term) => boolean): boolean =>
        stored.some(
          (others) => others.length === args.length && args.every((arg, i) => agree(arg, others[i])),
        );
      if (core.positive) {
        outlook.useful &&= some(mightUnify);
        outlook.safe &&= some(sameTerm);
      } else {
        outlook.useful &&= !some(sameTerm);
        outlook.branches++;
      }
    } else if (core.kind !== "true") outlook.safe = false;
  }

  let body = withoutDelays(negation);
  for (let i = 0; body.kind === "quantifier" && body.positive; body = withoutDelays(body.body))
    values.set(body.variable, terms.at(i++));
  visit(body);
  return outlook;
}
