// What a step's rule and arguments suggest to the prover. A wrong hint costs only time.
import { Rational } from "../../../base/rational.js";
import type { Sexp } from "../../../logic/sexp.js";
import type { Axioms } from "../certificate/axioms.js";
import { atomOf, type Clause, isPositive, type Literal, literalOf } from "../certificate/clause.js";
import { difference } from "../solver/linear.js";
import { numberIn, type TermReader } from "../smtlib/reader.js";
import { prefixOf } from "../terms/substitution.js";
import { INT, isWithin, Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { type Inference, isList } from "./commands.js";

/** The terms of a `forall_inst`, in the order of the quantifier's variables. veriT lists them in any order, by name. */
export function instancesIn(reader: TermReader, { rule, args, clause }: Inference): Term[] {
  if (rule !== "forall_inst") return [];
  let quantifier: Sexp | undefined = clause;
  while (isList(quantifier) && quantifier[0] !== "forall")
    quantifier =
      quantifier.length > 1 && quantifier[0] !== "let" ? reader.spelledOut(quantifier[1]) : undefined;
  const variables = quantifier === undefined ? [] : reader.variables(quantifier[1]).map(([atom]) => atom);
  const nameOf = (variable: Sexp): Sexp => (isList(variable) ? variable[0] : variable);
  return args
    .map((arg): [number, Sexp] =>
      isList(arg) && arg[0] === ":=" && arg.length === 3
        ? [variables.indexOf(nameOf(arg[1]) as string), arg[2]]
        : [0, arg],
    )
    .sort(([a], [b]) => a - b)
    .map(([, text]) => reader.term(text));
}

/** The instance at the values of each quantified formula that is near the top of a conclusion, and that they fit. */
export function instantiations(
  axioms: Axioms,
  conclusion: readonly Term[],
  values: readonly Term[],
): Clause[] {
  if (values.length === 0) return [];
  const fits = (formula: Term): boolean => {
    const { sorts } = prefixOf(formula, values.length);
    return sorts.length === values.length && values.every(({ sort }, i) => isWithin(sort, sorts[i]));
  };
  return conclusion
    .flatMap((formula) => (formula.op === Op.Or || formula.op === Op.Equal ? formula.args : formula))
    .map((formula) => (formula.op === Op.Not ? formula.args[0] : formula))
    .filter(fits)
    .map((formula) => axioms.instantiation(formula, values));
}

/** The lemma that the weights of a `la_generic` give, if its literals are inequalities and need no further rounding. */
export function weightedSum(
  axioms: Axioms,
  { rule, args }: Inference,
  conclusion: readonly Term[],
): Clause[] {
  if (rule !== "la_generic" || args.length !== conclusion.length) return [];
  const { terms } = axioms;
  const [literals, weights]: [Literal[], Rational[]] = [[], []];
  for (const [i, literal] of conclusion.map(literalOf).entries()) {
    const [weight, atom] = [weightIn(args[i]), atomOf(terms, literal)];
    if (!weight) return [];
    if (weight.sign === 0) continue;
    if (atom.op !== Op.Le) return [];
    literals.push(literal);
    weights.push(weight.abs());
  }
  return cancels(terms, literals, weights) ? [axioms.farkas(literals, weights)] : [];
}

/** Whether the weighted sum of the literals' negations is a false statement about a constant, as the kernel adds them. */
function cancels(terms: Terms, literals: readonly Literal[], weights: readonly Rational[]): boolean {
  const sum = new Map<Term, Rational>();
  let [constant, isStrict] = [Rational.ZERO, false];
  for (const [i, literal] of literals.entries()) {
    const [a, b] = atomOf(terms, literal).args;
    const form = isPositive(literal) ? difference(a, b) : difference(b, a);
    const isRounded = isPositive(literal) && a.sort === INT && b.sort === INT;
    isStrict ||= isPositive(literal) && !isRounded;
    constant = constant.plus(
      weights[i].times(isRounded ? form.constant.plus(Rational.MINUS_ONE) : form.constant),
    );
    for (const [leaf, factor] of form.parts)
      sum.set(leaf, factor.times(weights[i]).plus(sum.get(leaf) ?? Rational.ZERO));
  }
  return constant.sign < Number(isStrict) && [...sum.values()].every(({ sign }) => sign === 0);
}

/** Its sign is left out. veriT writes one half as `(div 1 2)`. */
function weightIn(sexp: Sexp): Rational | undefined {
  const unsigned = (text: Sexp): Sexp =>
    isList(text) && text[0] === "-" && text.length === 2 ? text[1] : text;
  const text = unsigned(sexp);
  if (!isList(text)) return numberIn(text);
  const [top, bottom] = [1, 2]
    .map((i) => unsigned(text.at(i) ?? ""))
    .map((part) => (isList(part) ? undefined : numberIn(part)));
  return top && bottom?.sign ? top.over(bottom) : undefined;
}
