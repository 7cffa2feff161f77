// Polarized formulas in the notation of docs/maxc.md.
import { EQUALITY } from "../../logic/formula.js";
import { type Polarized, withoutDelays } from "../../logic/polarized.js";
import type { Term } from "../../logic/term.js";
import { shortened } from "../../base/wording.js";
import { type Closure, itemsOf } from "./derivation.js";

const SIGNS = { true: "t", false: "f", and: "∧", or: "∨", delay: "∂" } as const;

type Piece = string | Term | Polarized;
/** What is shown of a subformula. */
type Inner = (formula: Polarized) => Polarized;

/** It stops after `most` characters, so a shared term that is exponentially long in print costs nothing. */
function print(root: Piece, bindings: Closure["bindings"], most: number, inner: Inner): string {
  const pending = [root];
  let text = "";
  for (let piece = pending.pop(); piece !== undefined && text.length <= most; piece = pending.pop()) {
    if (typeof piece === "string") text += piece;
    else if (piece.kind === "variable") pending.push(valueOf(piece.name, bindings) ?? piece.name);
    else for (const part of partsOf(piece, inner).reverse()) pending.push(part);
  }
  return shortened(text, most);
}

export const printExactly = ({ formula, bindings }: Closure, most: number): string =>
  print(formula, bindings, most, (part) => part);

/** With only the outermost delay, which decides the next rule. */
export const printBriefly = ({ formula, bindings }: Closure, most: number): string =>
  print(formula, bindings, most, withoutDelays);

export const printTerm = (term: Term, most: number): string => print(term, undefined, most, withoutDelays);

/** A variable is named after its binder's depth, so none shadows another. */
function valueOf(name: string, bindings: Closure["bindings"]): Term | undefined {
  for (const [bound, value] of itemsOf(bindings)) if (bound === name) return value;
  return undefined;
}

function partsOf(piece: Exclude<Piece, string | { kind: "variable" }>, inner: Inner): Piece[] {
  switch (piece.kind) {
    case "application":
      return applied(piece.symbol, piece.args);
    case "literal":
      return piece.predicate === EQUALITY && piece.args.length === 2
        ? [piece.args[0], piece.positive ? " = " : " ≠ ", piece.args[1]]
        : applied(`${piece.positive ? "" : "¬"}${piece.predicate}`, piece.args);
    case "true":
    case "false":
      return [signOf(piece)];
    case "and":
    case "or":
      return [...operand(inner(piece.left)), ` ${signOf(piece)} `, ...operand(inner(piece.right))];
    case "biconditional":
      return [...operand(inner(piece.left)), piece.positive ? " ⊕ " : " ⇔ ", ...operand(inner(piece.right))];
    case "quantifier":
      return [`${piece.positive ? "∃" : "∀"}${piece.variable}. `, inner(piece.body)];
    case "delay":
      return [`${signOf(piece)}(`, inner(piece.body), ")"];
  }
}

function signOf({ kind, positive }: { kind: keyof typeof SIGNS; positive: boolean }): string {
  return `${SIGNS[kind]}${positive ? "⁺" : "⁻"}`;
}

function operand(formula: Polarized): Piece[] {
  return "left" in formula || formula.kind === "quantifier" ? ["(", formula, ")"] : [formula];
}

function applied(symbol: string, args: readonly Term[]): Piece[] {
  return args.length === 0
    ? [symbol]
    : [symbol, ...args.flatMap((arg, i) => [i === 0 ? "(" : ",", arg]), ")"];
}
