// Ties the symbols of a Prover9 proof to those of a TPTP problem. A wrong guess only makes a leaf fail to match.
import type { Budget } from "../../base/budget.js";
import type { Formula } from "../../logic/formula.js";
import { type Nnf, toNnf } from "../../logic/nnf.js";
import { printWord } from "../../logic/print.js";
import type { NamedFormula, Problem } from "../../logic/problem.js";
import type { Term } from "../../logic/term.js";
import type { Step } from "../../logic/derivation.js";
import type { Spelling } from "./formula.js";
import { unquoted } from "./input.js";

/** `tptp_to_ladr` replaces each quoted symbol by such a name, and Prover9's output does not say which. */
const STAND_IN = /^ladr\d+$/;
const MATCHING_WORK = 1_000_000;

/** A formula as its shape with the symbols left out, and those symbols in order. */
interface Outline {
  readonly shape: string;
  readonly symbols: readonly string[];
}

/** Reads the proofs with `read`, spelling each symbol as the problem does. */
export function inSymbolsOf(
  problem: Problem,
  read: (spell: Spelling, known: ReadonlySet<string>) => Step[][],
  budget: Budget,
): Step[][] {
  const formulas = [...problem.axioms, ...problem.conjectures];
  const outlines = new Map(formulas.map((named) => [named, outlineOf(named.formula)]));
  const known = new Set([...outlines.values()].flatMap(({ symbols }) => symbols));
  const standIns = new Set<string>();
  const spell: Spelling = (symbol) => {
    if (known.has(symbol)) return symbol;
    if (STAND_IN.test(symbol)) standIns.add(symbol);
    const inner = unquoted(symbol);
    return [inner, inner.replace(/^'(.*)'$/, "$1")].find((name) => known.has(name)) ?? printWord(symbol);
  };
  const proofs = read(spell, known);
  if (standIns.size === 0) return proofs;
  const meanings = budget.attempt(MATCHING_WORK, (share) =>
    meaningsOf(standIns, proofs.flat(), outlines, share),
  );
  return meanings ? read((symbol) => meanings.get(symbol) ?? spell(symbol), known) : proofs;
}

/** A meaning for each stand-in, under which every leaf has the outline of one of the problem's formulas. */
function meaningsOf(
  standIns: ReadonlySet<string>,
  steps: readonly Step[],
  outlines: ReadonlyMap<NamedFormula, Outline>,
  budget: Budget,
): ReadonlyMap<string, string> | undefined {
  const byShape = new Map<string, { name: string; outline: Outline }[]>();
  for (const [{ name }, outline] of outlines) {
    const alike = byShape.get(outline.shape) ?? [];
    alike.push({ name, outline });
    byShape.set(outline.shape, alike);
  }
  const leaves = steps
    .filter(({ role }) => role === "axiom" || role === "conjecture")
    .map((step) => {
      const { shape, symbols } = outlineOf(step.formula);
      const alike = byShape.get(shape) ?? [];
      const labelled = alike.filter(({ name }) => name === labelOf(step));
      return { symbols, candidates: labelled.length > 0 ? labelled : alike };
    })
    .filter(
      ({ symbols, candidates }) => candidates.length > 0 && symbols.some((symbol) => standIns.has(symbol)),
    )
    .sort((a, b) => a.candidates.length - b.candidates.length);

  const attempts = [{ matched: 0, meanings: new Map<string, string>() }];
  for (let attempt = attempts.pop(); attempt; attempt = attempts.pop()) {
    if (attempt.matched === leaves.length) return attempt.meanings;
    const { symbols, candidates } = leaves[attempt.matched];
    for (const { outline } of candidates) {
      budget.tick(symbols.length + attempt.meanings.size);
      const meanings = new Map(attempt.meanings);
      const fits = symbols.every((symbol, i) => {
        if (standIns.has(symbol) && !meanings.has(symbol)) meanings.set(symbol, outline.symbols[i]);
        return (meanings.get(symbol) ?? symbol) === outline.symbols[i];
      });
      if (fits) attempts.push({ matched: attempt.matched + 1, meanings });
    }
  }
  return undefined;
}

function labelOf({ source }: Step): string | undefined {
  const label = source?.kind === "word" ? source.args.at(1) : undefined;
  return label?.kind === "word" ? label.name : undefined;
}

function outlineOf(formula: Formula): Outline {
  const shape: (string | number)[] = [];
  const symbols: string[] = [];

  function application(symbol: string, args: readonly Term[]): void {
    symbols.push(symbol);
    shape.push(args.length);
    for (const arg of args) {
      if (arg.kind === "variable") shape.push("_");
      else application(arg.symbol, arg.args);
    }
  }

  function walk(part: Nnf): void {
    if (part.kind === "literal") {
      shape.push(part.positive ? "+" : "-");
      application(part.predicate, part.args);
    } else if ("operands" in part) part.operands.forEach(walk);
    else if ("left" in part) [part.left, part.right].forEach(walk);
    else if ("body" in part) walk(part.body);
  }

  walk(toNnf(formula));
  return { shape: shape.join(), symbols };
}
