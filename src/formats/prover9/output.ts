import { Failure } from "../../failure.js";
import { atom, EQUALITY, exists, forall, type Formula } from "../../logic/formula.js";
import { printWord } from "../../logic/print.js";
import { variable } from "../../logic/term.js";
import type { Step } from "../derivation.js";
import { ExpressionReader } from "./expression.js";
import { labelledFormula, type Labelled, type Spelling } from "./formula.js";
import { changeNotation } from "./input.js";
import { type Inference, inference, nestOf, readJustification, word } from "./justification.js";
import { Lexer, type Span } from "./lexer.js";
import type { Notation } from "./notation.js";

const PROOF_BANNER = /^=+ PROOF =+/;
const END_BANNER = /^=+ end of proof =+/;
const NOTATION_COMMAND = /^\s*(?:op|redeclare|set|clear)\(/;
const GOAL_LINE = /^(\d+) (.*)\.\s+\[goal\]\.\s*$/gm;
const LINE_ID = /^\s*(\d+[A-Z]*)\s/;

/** The proofs in Prover9's output, or in what `prooftrans` makes of it. */
export function readOutput(file: string, text: string, notation: Notation, spell?: Spelling): Step[][] {
  const proofs: Step[][] = [];
  let openedAt: number | undefined;
  for (const span of linesOf(file, text)) {
    const line = text.slice(span.start, span.end);
    if (PROOF_BANNER.test(line)) {
      if (openedAt !== undefined) break;
      openedAt = span.line;
      proofs.push([]);
    } else if (END_BANNER.test(line)) openedAt = undefined;
    else if (openedAt === undefined) {
      // Prover9 echoes its input, and prints the proof in the notation that the input chose.
      if (NOTATION_COMMAND.test(line))
        changeNotation(readerFor(span, notation).sentence().expression, notation);
    } else if (!/^\s*(?:%|$)/.test(line))
      proofs[proofs.length - 1].push(...stepsOf(readLine(span, notation, spell)));
  }
  if (openedAt !== undefined)
    throw new Failure("error", "this proof is cut off: it has no end", { file, line: openedAt });
  if (proofs.length === 0) throw new Failure("error", "Prover9's output holds no proof", { file });
  return proofs;
}

/** The goals that Prover9 lists before its search, and that none of its proofs has. */
export function unprovedGoals(text: string, proofs: readonly Step[][]): string[] {
  const proved = new Set(proofs.flat().flatMap(({ role, name }) => (role === "conjecture" ? name : [])));
  return Array.from(text.matchAll(GOAL_LINE)).flatMap(([, id, goal]) =>
    proved.has(id) ? [] : goal.replace(/ # .*/, ""),
  );
}

function* linesOf(file: string, text: string): Generator<Span> {
  let line = 1;
  for (const { index: start, 1: content } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    yield { file, text, start, end: start + content.length, line: line++ };
  }
}

function readerFor(span: Span, notation: Notation): ExpressionReader {
  return new ExpressionReader(new Lexer(span, notation), notation);
}

interface Line extends Labelled {
  readonly id: string;
  readonly inferences: readonly Inference[];
  readonly line: number;
}

function readLine(span: Span, notation: Notation, spell?: Spelling): Line {
  const reader = readerFor(span, notation);
  const { lexer } = reader;
  const id = LINE_ID.exec(span.text.slice(span.start, span.end))?.[1];
  if (id === undefined) throw lexer.unexpected("a step's number");
  lexer.next();
  const { expression, end } = reader.sentence();
  const inferences = readJustification(span.text.slice(end, span.end));
  if (!inferences) throw lexer.failure("expected a justification in square brackets, and a full stop", end);
  return { ...labelledFormula(expression, notation, lexer, spell), id, inferences, line: span.line };
}

function stepsOf({ id: name, formula, labels, inferences, line }: Line): Step[] {
  const step = { name, language: "fof", role: "plain", formula, line } as const;
  const { rule } = inferences[0];
  if (rule === "assumption" || rule === "goal") {
    const source = word("file", [word("input"), word(printWord(labels.at(0) ?? name))]);
    return [{ ...step, role: rule === "goal" ? "conjecture" : "axiom", source }];
  }
  const existence = rule === "new_symbol" ? existenceOfNewConstant(formula) : undefined;
  if (!existence)
    return [{ ...step, role: rule === "deny" ? "negated_conjecture" : "plain", source: nestOf(inferences) }];
  const lemma = { ...step, name: `exists_${name}`, formula: existence, source: nestOf(inferences) };
  return [lemma, { ...step, source: inference("skolemize", [word(lemma.name)]) }];
}

/** `new_symbol` gives `∀x̄. t = c` for a new constant, which is the Skolem form of `∃z ∀x̄. t = z`. */
function existenceOfNewConstant(formula: Formula): Formula | undefined {
  const [variables, body] = formula.kind === "forall" ? [formula.variables, formula.body] : [[], formula];
  if (body.kind !== "atom" || body.predicate !== EQUALITY) return undefined;
  const value = variable("Value#");
  return exists([value.name], forall(variables, atom(EQUALITY, [body.args[0], value])));
}
