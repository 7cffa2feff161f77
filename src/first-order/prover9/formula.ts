import * as logic from "../../logic/formula.js";
import type { Formula } from "../../logic/formula.js";
import { printWord } from "../../logic/print.js";
import { application, type Term, variable } from "../../logic/term.js";
import type { Expression } from "./expression.js";
import type { Lexer } from "./lexer.js";
import type { Notation } from "./notation.js";

export interface Labelled {
  /** Closed over its free variables. */
  readonly formula: Formula;
  readonly labels: readonly string[];
}

/** Gives the TPTP spelling of a LADR symbol. */
export type Spelling = (symbol: string) => string;

/** Reads an expression as a formula with attributes. */
export function labelledFormula(
  expression: Expression,
  notation: Pick<Notation, "spelling" | "isVariable">,
  lexer: Lexer,
  spell: Spelling = printWord,
): Labelled {
  const { spelling } = notation;
  const timesBound = new Map<string, number>();

  function term({ symbol, args, binds, offset }: Expression): Term {
    if (binds !== undefined) throw lexer.failure("a quantifier stands inside a term", offset);
    const isVariable = args.length === 0 && (timesBound.get(symbol) || notation.isVariable(symbol));
    return isVariable ? variable(symbol) : application(spell(symbol), args.map(term));
  }

  function quantified({ symbol, args }: Expression, name: string): Formula {
    const before = timesBound.get(name) ?? 0;
    timesBound.set(name, before + 1);
    const body = formula(args[0]);
    timesBound.set(name, before);
    return symbol === spelling.universal_quantification
      ? logic.forall([name], body)
      : logic.exists([name], body);
  }

  function formula(part: Expression): Formula {
    const { symbol, args, binds } = part;
    if (binds !== undefined) return quantified(part, binds);
    if (args.length === 0 && (symbol === spelling.true || symbol === spelling.false)) {
      return symbol === spelling.true ? logic.TRUE : logic.FALSE;
    }
    if (args.length === 1 && symbol === spelling.negation) return logic.not(formula(args[0]));
    switch (args.length === 2 ? symbol : undefined) {
      case spelling.conjunction:
        return logic.and(chainOf(part, symbol).map(formula));
      case spelling.disjunction:
        return logic.or(chainOf(part, symbol).map(formula));
      case spelling.implication:
        return logic.implies(formula(args[0]), formula(args[1]));
      case spelling.backward_implication:
        return logic.implies(formula(args[1]), formula(args[0]));
      case spelling.equivalence:
        return logic.iff(formula(args[0]), formula(args[1]));
      case spelling.equality:
        return logic.atom(logic.EQUALITY, args.map(term));
      case spelling.negated_equality:
        return logic.not(logic.atom(logic.EQUALITY, args.map(term)));
      default:
        return logic.atom(spell(symbol), args.map(term));
    }
  }

  const [body, ...attributes] = chainOf(expression, spelling.attribute);
  return {
    formula: logic.universalClosure(formula(body)),
    labels: attributes.flatMap(({ symbol, args }) =>
      symbol === "label" && args.length === 1 ? [args[0].symbol] : [],
    ),
  };
}

function chainOf(expression: Expression, symbol: string): Expression[] {
  const operands: Expression[] = [];
  let rest = expression;
  for (; rest.symbol === symbol && rest.args.length === 2; rest = rest.args[1]) operands.push(rest.args[0]);
  return [...operands, rest];
}
