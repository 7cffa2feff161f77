// GKC's dialect of TSTP. It prints the problem's formulas with the source `input`, and the problem's clauses not at
// all: a step just cites their names. It wraps an atom that has no arguments, as in `$pr(p)`. A clause
// that comes from a formula with a number for its name has no source, and lacks its closing bracket.
import { atom, type Formula } from "../../logic/formula.js";
import type { NamedFormula, Problem } from "../../logic/problem.js";
import { type Annotation, type Step, word } from "../../logic/derivation.js";
import { Multimap } from "../../base/multimap.js";
import { itemsOf, nameOf } from "../reconstruction/derivation/graph.js";
import { unquote } from "../../logic/tptp/index.js";
import { mapAtoms } from "./atoms.js";
import type { Passage } from "./log.js";
import type { Guesses } from "./readings.js";
import { leafSource } from "./sources.js";

const CLAUSIFICATION = "cnf_transformation";
const PARENTS = 2;
/** What GKC adds to the name of an included formula, and of a Skolemized one. */
const MARKS = /^\$inc_|_\$sk$/g;
/** Stands for whichever of the problem's formulas with a number for its name a clause comes from. */
const NUMBERED = "'a numbered formula'";
const LONE_CLAUSE = /^(cnf\('\d+', plain, \(.*\))\.\s*$/;

/** Mends what GKC prints that is not TPTP: a clause without its source, and a name without its escapes. */
export function withGkcRecordsClosed(passages: readonly Passage[], problem: Problem): readonly Passage[] {
  if (!passages.some(({ text }) => /^cnf\('\d+', plain, \(\$false\)/.test(text))) return passages;
  const escaped = [...problem.axioms, ...problem.conjectures].filter(({ name }) => name.includes("\\"));
  const isOpen = (text: string): boolean => {
    const bare = text.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g, "");
    return bare.split("(").length > bare.split(")").length;
  };
  return passages.map((passage) => {
    const text = escaped.reduce(
      (sofar, { name }) => sofar.replaceAll(`'${unquote(name)}`, () => name.slice(0, -1)),
      passage.text,
    );
    const clause = LONE_CLAUSE.exec(text)?.[1];
    const closed = clause && isOpen(clause) && `${clause}, inference(${CLAUSIFICATION}, [], [${NUMBERED}])).`;
    return { ...passage, text: closed || text };
  });
}

/** The steps in plain TSTP, with a leaf for each formula that they cite straight from the problem. */
export function fromGkc(steps: Step[], problem: Problem): Step[] {
  // GKC quotes the numbers that name its clauses.
  if (!steps.some(({ name, source }) => /^'\d+'$/.test(name) && isClausification(source))) return steps;
  const printed = new Set(steps.filter(({ language }) => language === "fof").map(({ name }) => name));
  const taken = new Set(steps.map(({ name }) => name));
  const inputs = new Multimap<string, NamedFormula>();
  for (const input of [...problem.axioms, ...problem.conjectures]) inputs.add(unquote(input.name), input);
  const numbered = [...problem.axioms, ...problem.conjectures].filter(({ name }) => isNumber(name));
  const leaves = new Map<NamedFormula, Step>();

  function leafFor(input: NamedFormula, line: number): Annotation {
    let leaf = leaves.get(input);
    if (!leaf) {
      const { role, formula } = input;
      const name = taken.has(input.name) ? `${input.name} (line ${input.line} of the problem)` : input.name;
      leaves.set(
        input,
        (leaf = { name, language: "fof", role, formula, source: leafSource(input.name), line }),
      );
      taken.add(name);
    }
    return word(leaf.name);
  }

  /** Of several formulas with one name GKC prints the first, whichever of them a clause comes from. */
  function meantBy(parent: Annotation, line: number): Annotation[] {
    const name = nameOf(parent) ?? "";
    if (name === NUMBERED) {
      for (const input of numbered.splice(0)) leafFor(input, line);
      return [parent];
    }
    const named = inputs.get(unquote(name).replace(MARKS, ""));
    const unprinted = named.slice(printed.has(name) ? 1 : 0).map((input) => leafFor(input, line));
    return printed.has(name) || named.length === 0 ? [parent, ...unprinted] : unprinted;
  }

  function sourceOf({ name, source, line }: Step): Annotation | undefined {
    if (nameOf(source) === "input") return leafSource(name);
    if (!isClausification(source)) return source;
    const items = itemsOf(source.args[PARENTS]).flatMap((parent) => meantBy(parent, line));
    return { ...source, args: source.args.with(PARENTS, { kind: "list", items }) };
  }

  const plain = steps.map((step) => ({ ...step, formula: unwrapped(step.formula), source: sourceOf(step) }));
  return [...leaves.values(), ...plain];
}

/** For the clauses that GKC prints without a source. */
export function guessesOfNumbered(steps: readonly Step[]): Guesses {
  return (name) => (name === NUMBERED ? steps.filter(({ source }) => isNumber(originOf(source) ?? "")) : []);
}

const isNumber = (name: string): boolean => /^\d+$/.test(name);

function originOf(source: Annotation | undefined): string | undefined {
  return source?.kind === "word" && source.name === "file" ? nameOf(source.args.at(1)) : undefined;
}

function isClausification(source: Annotation | undefined): source is Extract<Annotation, { kind: "word" }> {
  return source?.kind === "word" && source.args.length > PARENTS && nameOf(source.args[0]) === CLAUSIFICATION;
}

function unwrapped(formula: Formula): Formula {
  return mapAtoms(formula, (part) => {
    const inner = part.predicate === "$pr" && part.args.length === 1 ? part.args[0] : undefined;
    return inner?.kind === "application" ? atom(inner.symbol, inner.args) : part;
  });
}
