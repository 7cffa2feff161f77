// The dialect of TSTP that Prover9 prints from version 2026 on. Its `cnf` steps are plain, and its `fof` steps are not.
import { not } from "../../logic/formula.js";
import { printFormula } from "../../logic/print.js";
import type { Step } from "../derivation.js";
import { unquote } from "../tptp/index.js";
import { type Passage, startsOf } from "./log.js";
import { citedBy, inference, ruleOf } from "./sources.js";

const OWN_RULE = /inference\((?:clausify|resolve|paramod), \[status\(/;
/** A `fof` record up to its formula, the formula, and its source. */
const PARTS =
  /^(\s*fof\((?:'(?:[^'\\]|\\.)*'|[^,']*), \w+, )([^]*)(,\s+(?:file|inference|introduced)\([^]*)$/;
const BOUND = /(?<=[!?] ?\[)[^\]]*/g;
/** What may stand just before a symbol, and just after it. */
const [BEFORE, AFTER] = [/[\s(,~]/, /[\s(),]/];

/**
 * In `fof` steps a quoted symbol loses its quotes, as in `is red(X)`, and `"Oslo"` becomes `do_Oslo`. That is no longer
 * TPTP, so the problem's `symbols` are put back before the text is parsed.
 */
export function requoted(passages: readonly Passage[], symbols: ReadonlySet<string>): readonly Passage[] {
  const spellings = new Map<string, string>();
  for (const symbol of symbols)
    for (const printed of printingsOf(symbol))
      if (printed === symbol || !symbols.has(printed)) spellings.set(printed, symbol);
  if (spellings.size === 0 || !passages.some(({ text }) => OWN_RULE.test(text))) return passages;
  const lengths = [...new Set([...spellings.keys()].map(({ length }) => length))].sort((a, b) => b - a);

  function inFormula(text: string): string {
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
  }

  return passages.flatMap((passage) =>
    startsOf(passage).map(({ offset, line }, i, starts) => ({
      text: passage.text
        .slice(offset, starts.at(i + 1)?.offset)
        .replace(
          PARTS,
          (_, head: string, formula: string, source: string) => head + inFormula(formula) + source,
        ),
      line,
      others: undefined,
    })),
  );
}

function printingsOf(symbol: string): string[] {
  if (!/^['"]../.test(symbol)) return [];
  const contents = [symbol.slice(1, -1), unquote(symbol)];
  if (symbol.startsWith("'")) return [symbol, ...contents];
  return [symbol, ...contents.flatMap((content) => [`do_${content}`, `do_${content.replace(/\W/g, "_")}`])];
}

export function fromProver9(steps: Step[]): Step[] {
  return withoutSharedNormalForms(withClosuresNegated(steps));
}

/**
 * The clauses of a formula `a` cite its normal form `sk_a`. Of several formulas named `a`, only one has that printed,
 * though the clauses of all cite it. So they are made to cite `a` itself.
 */
function withoutSharedNormalForms(steps: Step[]): Step[] {
  const [names, repeated] = [new Set<string>(), new Set<string>()];
  for (const { name } of steps) (names.has(name) ? repeated : names).add(name);
  const shared = new Map<string, string>();
  for (const step of steps)
    if (/^'?sk_/.test(step.name) && ruleOf(step) === "clausify" && repeated.has(citedBy(step)[0]))
      shared.set(step.name, citedBy(step)[0]);
  if (shared.size === 0) return steps;
  return steps
    .filter(({ name }) => !shared.has(name))
    .map((step) => {
      const formula = ruleOf(step) === "split_conjunct" ? shared.get(citedBy(step)[0]) : undefined;
      return formula === undefined ? step : { ...step, source: inference("clausify", [formula]) };
    });
}

/** A `cnf` conjecture `goal` is printed with free variables, and so is its negation `goal_neg`. That denies the closure. */
function withClosuresNegated(steps: Step[]): Step[] {
  const conjectures = new Map(
    steps.flatMap(({ name, role, formula }) => (role === "conjecture" ? [[name, formula] as const] : [])),
  );
  return steps.map((step) => {
    const { name, formula } = step;
    if (formula.kind !== "forall" || ruleOf(step) !== "assume_negation" || !/_neg'?$/.test(name)) return step;
    const conjecture = conjectures.get(citedBy(step)[0]);
    const isOpen =
      conjecture?.kind === "forall" && printFormula(formula.body) === printFormula(not(conjecture.body));
    return isOpen ? { ...step, formula: not(conjecture) } : step;
  });
}
