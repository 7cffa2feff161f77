import { printWord } from "../../logic/print.js";
import type { NamedFormula, Problem } from "../../logic/problem.js";
import { type Expression, ExpressionReader, itemsOf } from "./expression.js";
import { labelledFormula } from "./formula.js";
import { Lexer, type Span } from "./lexer.js";
import type { Notation } from "./notation.js";

const ASSUMPTION_LISTS = ["assumptions", "sos", "usable", "demodulators"];
const SEARCH_ADVICE = [
  "assign",
  "assoc_comm",
  "commutative",
  "lex",
  "predicate_order",
  "function_order",
  "skolem",
];

interface Listed {
  readonly role: "axiom" | "conjecture";
  readonly expression: Expression;
  readonly spelling: Notation["spelling"];
}

export function looksLikeInput(text: string): boolean {
  return /^[^%\n]*\b(?:formulas|clauses)\s*\(\s*\w+\s*\)\s*\./m.test(text);
}

/** Reads a Prover9 input file. Its commands change `notation`, in which Prover9 then prints its proof. */
export function readInput(span: Span, notation: Notation): Problem {
  const lexer = new Lexer(span, notation);
  const reader = new ExpressionReader(lexer, notation);
  const listed: Listed[] = [];

  function* sentencesUntil(closing: string): Generator<Expression> {
    for (;;) {
      if (lexer.peek().text === "") throw lexer.unexpected(`"${closing}."`);
      const { expression } = reader.sentence();
      if (expression.symbol === closing) return;
      yield expression;
    }
  }

  function readList({ symbol, args, offset }: Expression): void {
    const name = args[0].symbol;
    const isGoal = name === "goals";
    const isAdvice = symbol === "list" || symbol === "terms" || name === "hints";
    if (!isGoal && !isAdvice && !ASSUMPTION_LISTS.includes(name))
      throw lexer.failure(`unknown list "${name}"`, offset);
    const role = isGoal ? "conjecture" : "axiom";
    const spelling = { ...notation.spelling };
    for (const expression of sentencesUntil("end_of_list"))
      if (!isAdvice) listed.push({ role, expression, spelling });
  }

  // Prover9 tells variables from constants only once it has read all flags.
  function formulasWith(role: Listed["role"]): NamedFormula[] {
    const isVariable = (name: string): boolean => notation.isVariable(name);
    return listed
      .filter((entry) => entry.role === role)
      .map(({ expression, spelling }, i) => {
        const { formula, labels } = labelledFormula(expression, { spelling, isVariable }, lexer);
        const name = printWord(labels.at(0) ?? `${role}_${i + 1}`);
        return { name, role, formula, file: span.file, line: lexer.lineAt(expression.offset) };
      });
  }

  function skipConditional(): void {
    for (let open = 1; open > 0; open--)
      for (const { symbol } of sentencesUntil("end_if")) if (symbol === "if") open++;
  }

  while (lexer.peek().text !== "") {
    const { expression: command } = reader.sentence();
    const { symbol, args, offset } = command;
    if (args.length === 1 && ["formulas", "clauses", "list", "terms"].includes(symbol)) readList(command);
    else if (args.length === 1 && symbol === "if") {
      if (!holds(args[0], notation)) skipConditional();
    } else if (symbol !== "end_if" && !SEARCH_ADVICE.includes(symbol) && !changeNotation(command, notation)) {
      throw lexer.failure(`unknown or malformed command "${symbol}"`, offset);
    }
  }
  return { axioms: formulasWith("axiom"), conjectures: formulasWith("conjecture") };
}

function holds({ symbol, args }: Expression, notation: Notation): boolean {
  return symbol === "flag" && args.length === 1 ? notation.flags.has(args[0].symbol) : symbol === "Prover9";
}

/** Carries out `set`, `clear`, `op` or `redeclare`. False for any other command. */
export function changeNotation({ symbol, args }: Expression, notation: Notation): boolean {
  const words = args.map((arg) => arg.symbol);
  switch (`${symbol}/${args.length}`) {
    case "set/1":
      notation.flags.add(words[0]);
      return true;
    case "clear/1":
      notation.flags.delete(words[0]);
      return true;
    case "op/2":
      return (
        words[0] === "ordinary" && operatorsOf(args[1]).every((name) => notation.declare(name, "ordinary", 0))
      );
    case "op/3":
      return (
        /^\d+$/.test(words[0]) &&
        operatorsOf(args[2]).every((name) => notation.declare(name, words[1], Number(words[0])))
      );
    case "redeclare/2":
      return notation.redeclare(words[0], unquoted(words[1]));
    default:
      return false;
  }
}

function operatorsOf(expression: Expression): string[] {
  return itemsOf(expression).map(({ symbol }) => unquoted(symbol));
}

export function unquoted(symbol: string): string {
  return symbol.startsWith('"') ? symbol.slice(1, -1) : symbol;
}
