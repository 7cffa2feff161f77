import type { Formula } from "../formula.js";
import type { Problem } from "../problem.js";
import type { Term } from "../term.js";
import { FormulaParser } from "./formulas.js";
import { Lexer } from "./lexer.js";
import { readProblem } from "./problem.js";

export { Lexer, unquote } from "./lexer.js";
export { readProblem };
export { TypedParser } from "./typed.js";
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

/** A certificate's formulas may be about a DIMACS problem, whose atoms are named by their numbers. */
class CertificateParser extends FormulaParser {
  protected override readonly namesAtom = (spelling: string): boolean => /^[1-9]\d*$/.test(spelling);
}

function parseAll<T>(text: string, parse: (parser: FormulaParser) => T): T {
  const lexer = new Lexer("strict").open(text.replace(/^\uFEFF/, ""));
  lexer.advance();
  const parsed = parse(new CertificateParser(lexer));
  if (!lexer.is("end")) throw lexer.expected("the end of the input");
  return parsed;
}
