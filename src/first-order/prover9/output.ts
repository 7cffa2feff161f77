import type { Budget } from "../../base/budget.js";
import { Failure } from "../../base/failure.js";
import { atom, EQUALITY, exists, forall, type Formula } from "../../logic/formula.js";
import { printWord } from "../../logic/print.js";
import { variable } from "../../logic/term.js";
import { type Step, word } from "../../logic/derivation.js";
import type { ProofSource } from "../../base/front-end.js";
import { forEachLine } from "../../base/text.js";
import { ExpressionReader } from "./expression.js";
import { labelledFormula, type Labelled, type Spelling } from "./formula.js";
import { changeNotation } from "./input.js";
import { type Inference, inference, nestOf, readJustification } from "./justification.js";
import { Lexer, type Span } from "./lexer.js";
import { Notation } from "./notation.js";

const PROOF_BANNER = /^=+ PROOF =+/;
const END_BANNER = /^=+ end of proof =+/;
const NOTATION_COMMAND = /^\s*(?:op|redeclare|set|clear)\(/;
const GOAL_LINE = /^(\d+) (.*)\.\s+\[goal\]\.\s*$/;
/** In a clause: before any label or justification, and with no quantifier. */
const FIRST_PROLOG_VARIABLE = /^(?!.*\b(?:all|exists) )[^#["]*\bA\b(?!\()/;
const LINE_ID = /^\s*(\d+[A-Z]*)\s/;

/** The lines of Prover9's output that matter. The search between them may be of any length. */
export interface Log {
  /** In order: the commands of the input that Prover9 echoes, and the lines of each proof. */
  readonly parts: readonly ({ readonly command: Span } | { readonly proof: readonly Span[] })[];
  /** The goals that Prover9 lists. */
  readonly goals: readonly { readonly id: string; readonly goal: string }[];
}

/** Reads Prover9's output, or what `prooftrans` makes of it. */
export async function readLog(source: ProofSource, budget: Budget): Promise<Log> {
  const file = source.name;
  const parts: Log["parts"][number][] = [];
  const goals: Log["goals"][number][] = [];
  let open: { readonly line: number; readonly proof: Span[] } | undefined;
  const cutOff = (line: number): Failure =>
    new Failure("error", "this proof is cut off: it has no end", { file, line });

  await forEachLine(source, (text, line) => {
    budget.tick();
    const span = { file, text, start: 0, end: text.length, line };
    const goal = text.includes("[goal]") ? GOAL_LINE.exec(text) : null;
    if (goal) goals.push({ id: goal[1], goal: goal[2].replace(/ # .*/, "") });
    if (PROOF_BANNER.test(text)) {
      if (open) throw cutOff(open.line);
      open = { line, proof: [] };
      parts.push(open);
    } else if (END_BANNER.test(text)) open = undefined;
    else if (!open) {
      if (NOTATION_COMMAND.test(text)) parts.push({ command: span });
    } else if (!/^\s*(?:%|$)/.test(text)) open.proof.push(span);
  });
  if (open) throw cutOff(open.line);
  if (!parts.some((part) => "proof" in part))
    throw new Failure("error", "Prover9's output holds no proof", { file });
  return { parts, goals };
}

/**
 * The notation to start from, for a problem with these symbols. A proof that was cut out of its log does not say how its
 * variables look, but in Prolog's style the first of each clause is `A`.
 */
export function likelyNotation({ parts }: Log, symbols: ReadonlySet<string>): Notation {
  const notation = new Notation();
  const [first] = parts;
  if (
    "proof" in first &&
    !symbols.has("'A'") &&
    first.proof.some(({ text }) => FIRST_PROLOG_VARIABLE.test(text))
  )
    notation.flags.add("prolog_style_variables");
  return notation;
}

/** Prover9 prints each proof in the notation that its input chose. */
export function readProofs({ parts }: Log, notation: Notation, spell?: Spelling): Step[][] {
  const proofs: Step[][] = [];
  for (const part of parts) {
    if ("command" in part) changeNotation(readerFor(part.command, notation).sentence().expression, notation);
    else proofs.push(part.proof.flatMap((span) => stepsOf(readLine(span, notation, spell))));
  }
  return proofs;
}

/** The goals that Prover9 lists before its search, and that none of its proofs has. */
export function unprovedGoals({ goals }: Log, proofs: readonly Step[][]): string[] {
  const proved = new Set(proofs.flat().flatMap(({ role, name }) => (role === "conjecture" ? name : [])));
  return goals.flatMap(({ id, goal }) => (proved.has(id) ? [] : goal));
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
