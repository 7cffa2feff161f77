// What a step's rule and arguments suggest to the prover. A wrong hint costs only time.
import type { Sexp } from "../../../logic/sexp.js";
import type { Axioms } from "../certificate/axioms.js";
import type { Clause } from "../certificate/clause.js";
import type { TermReader } from "../smtlib/reader.js";
import { prefixOf } from "../terms/substitution.js";
import { isWithin, Op, type Term } from "../terms/term.js";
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
