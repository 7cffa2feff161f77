import { EQUALITY, type Formula } from "./formula.js";
import type { Nnf } from "./nnf.js";
import type { Problem } from "./problem.js";
import type { Term } from "./term.js";

const CONNECTIVES = { and: " & ", or: " | ", implies: " => ", iff: " <=> ", xor: " <~> " } as const;
const TPTP_VARIABLE = /^[A-Z]\w*$/;

/** TPTP syntax, with variables renamed as for `printFormula`. */
export function printTerm(term: Term): string {
  const printer = new Printer();
  printer.term(term);
  return printer.text();
}

/**
 * TPTP syntax that reads back as the same formula. A variable that TPTP cannot spell, such as `X#12` or `x`, gets a
 * name that no other variable of the formula has.
 */
export function printFormula(formula: Formula | Nnf): string {
  const printer = new Printer();
  printer.formula(formula);
  return printer.text();
}

/** A file that reads back as the same problem. Names must be spelled as symbols are. */
export function printProblem({ axioms, conjectures }: Problem): string {
  return [...axioms, ...conjectures]
    .map(({ name, role, formula }) => `fof(${name}, ${role}, ${printFormula(formula)}).\n`)
    .join("");
}

/** How TPTP spells the symbol or name that stands for any text. */
export function printWord(text: string): string {
  return /^[a-z]\w*$/.test(text) ? text : `'${text.replace(/['\\]/g, "\\$&")}'`;
}

class Printer {
  private readonly pieces: string[] = [];
  /** Which pieces are variables. They are named last, when all names are known. */
  private readonly variablePieces: number[] = [];

  text(): string {
    const { pieces, variablePieces } = this;
    const spellings = spellVariables(new Set(variablePieces.map((at) => pieces[at])));
    for (const at of variablePieces) pieces[at] = spellings.get(pieces[at]) ?? pieces[at];
    return pieces.join("");
  }

  term(term: Term): void {
    if (term.kind === "variable") this.variable(term.name);
    else this.application(term.symbol, term.args);
  }

  formula(formula: Formula | Nnf): void {
    switch (formula.kind) {
      case "atom":
        this.literal(true, formula.predicate, formula.args);
        break;
      case "literal":
        this.literal(formula.positive, formula.predicate, formula.args);
        break;
      case "truth":
        this.pieces.push(formula.value ? "$true" : "$false");
        break;
      case "not":
        this.negation(formula.body);
        break;
      case "and":
      case "or":
        this.joined(CONNECTIVES[formula.kind], formula.operands);
        break;
      case "implies":
      case "iff":
      case "xor":
        this.joined(CONNECTIVES[formula.kind], [formula.left, formula.right]);
        break;
      case "forall":
      case "exists":
        this.quantifier(formula.kind === "forall" ? "! [" : "? [", formula.variables);
        this.operand(formula.body);
    }
  }

  private negation(body: Formula): void {
    if (body.kind === "atom") this.literal(false, body.predicate, body.args);
    else {
      this.pieces.push("~");
      this.operand(body);
    }
  }

  private quantifier(opening: string, variables: readonly string[]): void {
    variables.forEach((name, i) => {
      this.pieces.push(i === 0 ? opening : ",");
      this.variable(name);
    });
    this.pieces.push("] : ");
  }

  private joined(connective: string, operands: readonly (Formula | Nnf)[]): void {
    for (let i = 0; i < operands.length; i++) {
      if (i > 0) this.pieces.push(connective);
      this.operand(operands[i]);
    }
  }

  private operand(formula: Formula | Nnf): void {
    const bracketed = formula.kind in CONNECTIVES;
    if (bracketed) this.pieces.push("(");
    this.formula(formula);
    if (bracketed) this.pieces.push(")");
  }

  private literal(positive: boolean, predicate: string, args: readonly Term[]): void {
    if (predicate === EQUALITY && args.length === 2) {
      this.term(args[0]);
      this.pieces.push(positive ? " = " : " != ");
      this.term(args[1]);
    } else this.application(positive ? predicate : `~${predicate}`, args);
  }

  private application(symbol: string, args: readonly Term[]): void {
    this.pieces.push(symbol);
    for (let i = 0; i < args.length; i++) {
      this.pieces.push(i === 0 ? "(" : ",");
      this.term(args[i]);
    }
    if (args.length > 0) this.pieces.push(")");
  }

  private variable(name: string): void {
    this.variablePieces.push(this.pieces.push(name) - 1);
  }
}

/** New names for those that TPTP cannot spell. */
function spellVariables(names: ReadonlySet<string>): Map<string, string> {
  const taken = new Set(names);
  const spellings = new Map<string, string>();
  for (const name of names) {
    if (TPTP_VARIABLE.test(name)) continue;
    const word = name.replace(/\W/g, "_");
    let spelling = /^[a-z]/i.test(word) ? word[0].toUpperCase() + word.slice(1) : `V${word}`;
    while (taken.has(spelling)) spelling += "_";
    taken.add(spelling);
    spellings.set(name, spelling);
  }
  return spellings;
}
