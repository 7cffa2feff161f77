import { chain, freeVariablesOf, instantiate, type Nnf, quantified, truth } from "../logic/nnf.js";
import type { Polarized } from "../logic/polarized.js";
import { printFormula, printTerm } from "../logic/print.js";
import { application, type Term, variable } from "../logic/term.js";
import { Both, type Index, type Occurrence, type Sequent } from "./definition.js";
import type { DeadEnd } from "./search.js";

const MOST_SYMBOLS = 100;
const MOST_CHARACTERS = 200;
const MOST_FORMULAS = 12;

/** The formula without its polarities and delays. */
export function depolarize(formula: Polarized): Nnf {
  switch (formula.kind) {
    case "literal":
      return formula;
    case "true":
    case "false":
      return truth(formula.kind === "true");
    case "and":
    case "or":
      return chain(formula.kind, [depolarize(formula.left), depolarize(formula.right)]);
    case "quantifier":
      return quantified(formula.positive ? "exists" : "forall", [formula.variable], depolarize(formula.body));
    case "delay":
      return depolarize(formula.body);
    case "biconditional": {
      const [left, right] = [depolarize(formula.left), depolarize(formula.right)];
      return { kind: formula.positive ? "xor" : "iff", left, right };
    }
  }
}

/** A formula of the sequent in TPTP syntax, for people: a long one is cut short. */
export function show(occurrence: Occurrence, sequent: Sequent): string {
  const formula = depolarize(occurrence.formula);
  const values = new Map<string, Term>();
  for (const name of freeVariablesOf(formula))
    values.set(name, abridged(sequent.resolve(occurrence.instance(variable(name)))));
  const text = printFormula(instantiate(formula, values));
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}...` : text;
}

export function showTerm(term: Term, sequent: Sequent): string {
  return printTerm(abridged(sequent.resolve(term)));
}

/** Shared subterms can make a term exponentially long in print. */
export function abridged(root: Term, mostSymbols = MOST_SYMBOLS): Term {
  let symbols = 0;
  function copy(term: Term): Term {
    if (++symbols > mostSymbols) return application("...");
    return term.kind === "variable" ? term : application(term.symbol, term.args.map(copy));
  }
  return copy(root);
}

/** The search ran a pair, whose first half is the family's definition. */
function ownIndex(index: Index | Both<Index>): Index {
  return index instanceof Both ? ownIndex(index.first) : index;
}

/** Says where a search got furthest, and which hook stopped it. */
export function showDeadEnd({ sequent, hook, answered }: DeadEnd): string {
  const stored = sequent.stored();
  const listed = stored
    .slice(0, MOST_FORMULAS)
    .map((formula) => `[${ownIndex(sequent.indexOf(formula))}] ${show(formula, sequent)}`);
  if (stored.length > listed.length) listed.push(`${stored.length - listed.length} more`);
  const current = sequent.current ? ` for ${show(sequent.current, sequent)}` : "";
  const answer = answered ? "no answer that fits" : "no answer";
  const store = listed.length > 0 ? `stores ${listed.reverse().join("; ")}` : "stores nothing";
  return `${hook} gave ${answer}${current} at the deepest sequent, which ${store}`;
}
