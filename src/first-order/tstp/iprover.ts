// iProver's dialect of TSTP. It writes atoms as equations for superposition, and splits clauses without printing what
// the names of the parts mean.
import {
  and,
  atom,
  EQUALITY,
  FALSE,
  forall,
  type Formula,
  freeVariables,
  iff,
  not,
  or,
  TRUE,
  universalClosure,
} from "../../logic/formula.js";
import { application, substitute, type Term, variablesOf } from "../../logic/term.js";
import type { Step } from "../../logic/derivation.js";
import { nameOf } from "../reconstruction/derivation/graph.js";
import { type Atom, mapAtoms, symbolsIn, withoutTruths } from "./atoms.js";
import { alsoCiting, citedBy, introduction, ruleOf } from "./sources.js";

const TOP = "iProver_top";
/** A clause with more variables than this over truth values is left as it is. */
const MAX_TRUTH_VARIABLES = 6;
/** Stands for any one individual. No file can hold this name. */
const ANY = application("#any");

/** `symbols` are the problem's. */
export function fromIprover(steps: Step[], symbols: ReadonlySet<string>): Step[] {
  const hasTop = !symbols.has(TOP) && steps.some((step) => ruleOf(step) === "predicate_to_equality");
  return withSplitsDefined(withBareDefinitions(hasTop ? withAtoms(steps) : steps), symbols);
}

/** `p(a) = iProver_top` means `p(a)`. Both sides are truth values, so a variable beside one ranges over those two. */
function withAtoms(steps: readonly Step[]): Step[] {
  const predicates = new Set([TOP]);
  for (const { formula } of steps)
    for (const sides of equationsOf(formula))
      if (sides.some((side) => headOf(side) === TOP))
        for (const side of sides) predicates.add(headOf(side) ?? TOP);

  function decoded(formula: Formula): Formula {
    const equations = equationsOf(formula);
    const variables = new Set<string>();
    const isTruth = (term: Term): boolean =>
      term.kind === "variable" ? variables.has(term.name) : predicates.has(term.symbol);
    for (let known = -1; known < variables.size && variables.size <= MAX_TRUTH_VARIABLES;) {
      known = variables.size;
      for (const sides of equations)
        if (sides.some(isTruth))
          for (const side of sides) if (side.kind === "variable") variables.add(side.name);
    }
    if (variables.size > MAX_TRUTH_VARIABLES || !equations.flat().some(isTruth)) return formula;
    const names = [...variables];
    const cases = Array.from({ length: 2 ** names.length }, (_, bits) => {
      const valueOf = (term: Term): Formula => {
        if (term.kind === "variable") return (bits >> names.indexOf(term.name)) & 1 ? TRUE : FALSE;
        return term.symbol === TOP ? TRUE : atom(term.symbol, term.args);
      };
      return mapAtoms(bodyOf(formula), (part) =>
        part.predicate === EQUALITY && part.args.some(isTruth)
          ? sameTruth(valueOf(part.args[0]), valueOf(part.args[1]))
          : part,
      );
    });
    return universalClosure(withoutTruths(and(cases)));
  }
  return steps.map((step) => ({ ...step, formula: decoded(step.formula) }));
}

function sameTruth(left: Formula, right: Formula): Formula {
  if (right.kind === "truth") return right.value ? left : not(left);
  return left.kind === "truth" ? sameTruth(right, left) : iff(left, right);
}

/** The source of a definition may be just the word `definition`, which is then no parent's name. */
function withBareDefinitions(steps: Step[]): Step[] {
  if (steps.some(({ name }) => name === "definition")) return steps;
  return steps.map((step) =>
    nameOf(step.source) === "definition" ? { ...step, source: introduction("definition") } : step,
  );
}

/** Adds a definition for each name that a split brings in, and has the splits that use the name cite it. */
function withSplitsDefined(steps: Step[], symbols: ReadonlySet<string>): Step[] {
  const splits = new Set(steps.filter((step) => ruleOf(step) === "splitting"));
  if (splits.size === 0) return steps;
  const named = new Map(steps.map((step) => [step.name, step]));
  const stated = symbolsIn(steps.filter(({ source }) => nameOf(source) === "introduced"));
  const newIn = (split: Step): string[] => {
    const inherited = symbolsIn(citedBy(split).flatMap((name) => named.get(name) ?? []));
    return [...symbolsIn([split])].filter((symbol) =>
      [inherited, symbols, stated].every((old) => !old.has(symbol)),
    );
  };
  const definitions = new Map<string, Step>();
  for (const split of splits)
    for (const symbol of newIn(split)) {
      const meaning = definitions.has(symbol) ? undefined : meaningOf(symbol, split.formula);
      if (!meaning) continue;
      const name = `definition of ${symbol}`;
      const [formula, source] = [universalClosure(meaning), introduction("definition")];
      definitions.set(symbol, { name, language: "fof", role: "plain", formula, source, line: split.line });
    }
  const completed = (split: Step): Step =>
    alsoCiting(
      split,
      newIn(split).flatMap((symbol) => definitions.get(symbol)?.name ?? []),
    );
  return [...definitions.values(), ...steps.map((step) => (splits.has(step) ? completed(step) : step))];
}

/**
 * From `C | ~name`, the name means `C` for all its other variables. From `t = name`, it is the value of `t`, which the
 * step claims to be the same whatever those variables are.
 */
function meaningOf(symbol: string, clause: Formula): Formula | undefined {
  const body = bodyOf(clause);
  const literals = body.kind === "or" ? body.operands : [body];
  for (const literal of literals) {
    if (literal.kind !== "not" || literal.body.kind !== "atom" || literal.body.predicate !== symbol) continue;
    const part = or(literals.filter((other) => other !== literal));
    const shared = variablesOf(literal.body.args);
    return iff(
      literal.body,
      forall(
        [...freeVariables(part)].filter((name) => !shared.has(name)),
        part,
      ),
    );
  }
  if (body.kind !== "atom" || body.predicate !== EQUALITY) return undefined;
  const [head, term] = headOf(body.args[0]) === symbol ? body.args : body.args.toReversed();
  if (headOf(head) !== symbol) return undefined;
  const shared = variablesOf([head]);
  const idle = [...variablesOf([term])].filter((name) => !shared.has(name));
  return atom(EQUALITY, [head, substitute(term, new Map(idle.map((name) => [name, ANY])))]);
}

function equationsOf(formula: Formula): Atom["args"][] {
  const equations: Atom["args"][] = [];
  mapAtoms(formula, (part) => {
    if (part.predicate === EQUALITY) equations.push(part.args);
    return part;
  });
  return equations;
}

function bodyOf(clause: Formula): Formula {
  return clause.kind === "forall" ? clause.body : clause;
}

function headOf(term: Term): string | undefined {
  return term.kind === "application" ? term.symbol : undefined;
}
