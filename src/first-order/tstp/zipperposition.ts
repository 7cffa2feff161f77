// Zipperposition names subformulas `zip_tseitin_N`. It prints each definition, and each formula with the names in place,
// as an axiom `zf_stmt_N` with no source. The problem's own formula is printed too, but nothing cites it.
import type { Formula } from "../../logic/formula.js";
import { variablesOf } from "../../logic/term.js";
import { list, type Step, word } from "../../logic/derivation.js";
import { symbolsIn } from "./atoms.js";
import type { Guesses } from "./readings.js";
import { citedBy, inference, introduction } from "./sources.js";

const NAME = /^zip_tseitin_\d+$/;
const STATEMENT = /^zf_stmt_\d+$/;
/** Cited in place of the formula that a statement was made from, which is then found by trial. */
const ORIGINAL = "the formula with no names";

/** `symbols` are the problem's. */
export function fromZipperposition(steps: Step[], symbols: ReadonlySet<string>): Step[] {
  const namesIn = (step: Step): string[] =>
    [...symbolsIn([step])].filter((symbol) => NAME.test(symbol) && !symbols.has(symbol));
  const statements = steps.filter(
    (step) => !step.source && STATEMENT.test(step.name) && namesIn(step).length > 0,
  );
  if (statements.length === 0) return steps;

  const definitions = new Map<string, Step>();
  const sources = new Map<Step, Step["source"]>();
  for (const statement of statements) {
    const heads = statement.role === "conjecture" ? [] : headsOf(statement.formula);
    const name = heads.find((head) => NAME.test(head) && !definitions.has(head));
    if (name === undefined) continue;
    definitions.set(name, statement);
    sources.set(
      statement,
      introduction("definition", [word("new_symbols", [word("definition"), list([word(name)])])]),
    );
  }

  function folding(rule: string, statement: Step): Step["source"] {
    const used = new Set([statement]);
    for (const step of used) for (const name of namesIn(step)) used.add(definitions.get(name) ?? statement);
    const cited = [...used].slice(1).map(({ name }) => name);
    return inference(rule, [ORIGINAL, ...cited], [word("status", [word("esa")])]);
  }
  const goals = new Set(statements.filter(({ role }) => role === "conjecture").map(({ name }) => name));
  for (const statement of statements)
    if (!sources.has(statement)) sources.set(statement, folding("folding", statement));
  for (const step of steps)
    if (citedBy(step).some((name) => goals.has(name))) sources.set(step, folding("negated_conjecture", step));
  return steps
    .filter(({ name }) => !goals.has(name))
    .map((step) => (sources.has(step) ? { ...step, source: sources.get(step) } : step));
}

export function guessesOfOriginals(steps: readonly Step[]): Guesses {
  let inputs: Step[] | undefined;
  return (name) => (name === ORIGINAL ? (inputs ??= steps.filter(({ source }) => !source)) : []);
}

/** The predicates that stand alone on a side of `<=>` or `=>`, with all the quantified variables as their arguments. */
function headsOf(formula: Formula): string[] {
  const [variables, body] = formula.kind === "forall" ? [formula.variables, formula.body] : [[], formula];
  if (!("left" in body)) return [];
  return [body.left, body.right].flatMap((side) =>
    side.kind === "atom" &&
    side.args.every(({ kind }) => kind === "variable") &&
    variablesOf(side.args).size === variables.length
      ? side.predicate
      : [],
  );
}
