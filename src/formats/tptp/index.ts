import type { Formula } from "../../logic/formula.js";
import type { Problem } from "../../logic/problem.js";
import type { Term } from "../../logic/term.js";
import type { Step } from "../derivation.js";
import { FormulaParser } from "./formulas.js";
import { Lexer, type Span } from "./lexer.js";
import { readProblem } from "./problem.js";
import { RecordReader } from "./records.js";

export { type Span, unquote } from "./lexer.js";
export { readProblem };
export { RecordReader } from "./records.js";

/** A problem that includes no file. */
export function parseProblem(text: string): Problem {
  return readProblem({ name: "<problem>", bytes: new TextEncoder().encode(text), include: () => undefined });
}

/** A formula with no free variable, as in a problem's `fof`. */
export function parseFormula(text: string): Formula {
  return parseAll(text, (parser) => parser.sentence("fof"));
}

/** A clause, or any formula, closed over its free variables in the order they occur. */
export function parseClause(text: string): Formula {
  return parseAll(text, (parser) => parser.sentence("cnf"));
}

/** A formula whose free variables stay free. */
export function parseOpenFormula(text: string): Formula {
  return parseAll(text, (parser) => parser.formula());
}

export function parseTerm(text: string): Term {
  return parseAll(text, (parser) => parser.term());
}

/** The annotated formulas of a prover's output, read tolerantly. An include there is skipped, never opened. */
export function readSteps(text: string, span: Span = {}): Step[] {
  const reader = new RecordReader(text, "tolerant", span);
  const steps: Step[] = [];
  for (let record = reader.next(); record !== undefined; record = reader.next())
    if ("formula" in record) steps.push(record);
  return steps;
}

function parseAll<T>(text: string, parse: (parser: FormulaParser) => T): T {
  const lexer = new Lexer(text, "strict");
  lexer.advance();
  const parsed = parse(new FormulaParser(lexer));
  if (!lexer.is("end")) throw lexer.expected("the end of the input");
  return parsed;
}
