// Prover9's TSTP is not TPTP where the problem has quoted symbols. In `fof` steps those lose their quotes, as in
// `is red(X)`, `"Oslo"` becomes `do_Oslo`, and `'+'(a,b)` becomes `a + b`. The name `'a-b'` of a formula loses
// its quotes too. So the text is mended before it is parsed.
import { printFormula } from "../../logic/print.js";
import type { Problem } from "../../logic/problem.js";
import { Multimap } from "../../base/multimap.js";
import { unquote } from "../../logic/tptp/index.js";
import { type Passage, startsOf } from "./log.js";

const OWN_RULE = /inference\((?:clausify|resolve|paramod), \[status\(/;
/** A record up to its formula, its name, the formula, and its source. */
const PARTS =
  /^(\s*(?:fof|cnf)\(('(?:[^'\\]|\\.)*'|[^,]*), \w+, )([^]*)(,\s+(?:file|inference|introduced)\([^]*)$/;
const RULE_AND_PARENT = /^,\s+inference\((assume_negation|clausify), \[.*?\], \[([^[\]]*)\]\)/;
/** Prover9 may print such a symbol as an operator. */
const OPERATOR = /^'[-+*/\\^<>=`~?@&|!#;]+'$/;
/** Prover9 spells its own negation so, and may print this symbol as `~`. It puts no bracket after a true `~`. */
const MINUS = "'-'";
/** A word of a step's name or source, in quotes or bare. */
const WORD = /'(?:[^'\\]|\\.)*'|[^\s,()[\]]+/g;
/** What Prover9 adds to the name of a formula that it has Skolemized, or negated. */
const NAME_MARKS = /^sk_|_neg$/g;
const BOUND = /(?<=[!?] ?\[)[^\]]*/g;
/** What may stand just before a symbol, and just after it. */
const [BEFORE, AFTER] = [/[\s(,~]/, /[\s(),]/];

/** `symbols` are the problem's. */
export function asTptp(
  passages: readonly Passage[],
  problem: Problem,
  symbols: ReadonlySet<string>,
): readonly Passage[] {
  const quoted = [...symbols].filter((symbol) => /^['"]/.test(symbol));
  const names = [...problem.axioms, ...problem.conjectures].flatMap(({ name }) =>
    name.startsWith("'") ? unquote(name) : [],
  );
  if (quoted.length + names.length === 0 || !passages.some(({ text }) => OWN_RULE.test(text)))
    return passages;
  const inNames = nameRequoter(new Set(names));
  const inFormula = requoter(quoted, symbols, printingsInFormulas);
  const inClause = requoter(quoted, symbols, printingsInClauses);
  const restate = quoted.some((symbol) => OPERATOR.test(symbol)) ? restater(problem) : undefined;
  function mend(_: string, ...[start, printedName, formula, end]: string[]): string {
    const [name, source] = [inNames(printedName), inNames(end)];
    const head = start.replace(`(${printedName},`, () => `(${name},`);
    if (!/^\s*cnf/.test(head)) return head + (restate?.(name, source) ?? inFormula(formula)) + source;
    return head + inClause(symbols.has(MINUS) ? formula.replaceAll("~(", "-(") : formula) + source;
  }
  return passages.flatMap((passage) =>
    startsOf(passage).map(({ offset, line }, i, starts) => {
      const text = passage.text.slice(offset, starts.at(i + 1)?.offset).replace(PARTS, mend);
      return { text, line, others: undefined };
    }),
  );
}

/** Quotes these names of formulas, and the names that Prover9 makes from them, where they stand bare. */
function nameRequoter(names: ReadonlySet<string>): (text: string) => string {
  return (text) =>
    text.replace(WORD, (word) =>
      names.has(word) || names.has(word.replace(NAME_MARKS, ""))
        ? `'${word.replace(/['\\]/g, "\\$&")}'`
        : word,
    );
}

/** Puts the quoted symbols back into the text of a formula. */
function requoter(
  quoted: readonly string[],
  symbols: ReadonlySet<string>,
  printingsOf: (symbol: string) => string[],
): (text: string) => string {
  const spellings = new Map<string, string>();
  for (const symbol of quoted)
    for (const printed of printingsOf(symbol))
      if (printed === symbol || (printed !== "" && !symbols.has(printed))) spellings.set(printed, symbol);
  const lengths = [...new Set([...spellings.keys()].map(({ length }) => length))].sort((a, b) => b - a);
  return (text) => {
    const variables = new Set(text.match(BOUND)?.flatMap((names) => names.split(/, ?/)));
    const isSymbol = (start: number, end: number): boolean => {
      if (end > text.length || !AFTER.test(text.charAt(end) || " ")) return false;
      const printed = text.slice(start, end);
      const isConnective = text[start - 1] === " " && text[end] === " " && !/\w/.test(printed);
      return spellings.has(printed) && !variables.has(printed) && !isConnective;
    };
    let result = "";
    for (let at = 0; at < text.length;) {
      const start = at;
      const length = BEFORE.test(text.charAt(at - 1) || " ")
        ? lengths.find((size) => isSymbol(start, start + size))
        : undefined;
      at += length ?? 1;
      result += length === undefined ? text[start] : (spellings.get(text.slice(start, at)) as string);
    }
    return result;
  };
}

/** Clauses lose only the escapes, and the quotes of what Prover9 takes for its own symbols. */
function printingsInClauses(symbol: string): string[] {
  const [quote, content] = [symbol[0], unquote(symbol)];
  return [symbol, quote + content + quote, ...(symbol === MINUS || symbol.startsWith("'$") ? [content] : [])];
}

function printingsInFormulas(symbol: string): string[] {
  const contents = [symbol.slice(1, -1), unquote(symbol)];
  return [symbol, ...contents.map((content) => (symbol.startsWith("'") ? content : `do_${content}`))];
}

/**
 * Gives a step's formula without reading it: that of the problem for a leaf, its negation, or for a normal form the
 * formula that it was made from. The clauses are then derived straight from that. Parents must come first.
 */
function restater(problem: Problem): (name: string, source: string) => string | undefined {
  const inputs = new Multimap<string, Problem["axioms"][number]>();
  for (const input of [...problem.axioms, ...problem.conjectures]) inputs.add(input.name, input);
  const restated = new Map<string, string | undefined>();
  return (name, source) => {
    const [, rule, parent] = RULE_AND_PARENT.exec(source) ?? ["", "", ""];
    const named = /^,\s+file\(/.test(source) ? inputs.get(name) : [];
    const known = named.length === 1 ? printFormula(named[0].formula) : restated.get(parent);
    restated.set(name, known && rule === "assume_negation" ? `~(${known})` : known);
    return restated.get(name);
  };
}
