// Writes a TPTP problem for Prover9, whose older versions read only LADR. A fault here cannot verify anything: the
// proof is checked against the TPTP problem.
import { EQUALITY, type Formula } from "../../../logic/formula.js";
import type { NamedFormula, Problem } from "../../../logic/problem.js";
import type { Term } from "../../../logic/term.js";

/** With `auto_denials`, Prover9 would go on to look for a proof from each negative clause. */
const SETTINGS = `set(prolog_style_variables).
clear(auto_denials).
clear(print_initial_clauses).
clear(print_given).
assign(max_megs, -1).
`;

const CONNECTIVES = { and: " & ", or: " | ", implies: " -> ", iff: " <-> " } as const;
const PLAIN_WORD = /^(?!(?:all|exists|v|end_of_list|ladr\d+)$)[a-z]\w*$/;

export function writeLadr({ axioms, conjectures }: Problem, write: (text: string) => void): void {
  const printer = new Printer();
  write(SETTINGS);
  for (const [list, formulas] of Object.entries({ assumptions: axioms, goals: conjectures })) {
    write(`\nformulas(${list}).\n`);
    for (const formula of formulas) write(printer.sentence(formula));
    write("end_of_list.\n");
  }
}

class Printer {
  /** By a symbol's kind, arity and name. */
  private readonly spellings = new Map<string, string>();
  private readonly taken = new Set<string>();

  sentence({ name, formula }: NamedFormula): string {
    return `${this.formula(formula)}${PLAIN_WORD.test(name) ? ` # label(${name})` : ""}.\n`;
  }

  private formula(formula: Formula): string {
    switch (formula.kind) {
      case "truth":
        return formula.value ? "$T" : "$F";
      case "atom":
        if (formula.predicate === EQUALITY)
          return `(${formula.args.map((arg) => this.term(arg)).join(" = ")})`;
        return this.application("predicate", formula.predicate, formula.args);
      case "not":
        return `-(${this.formula(formula.body)})`;
      case "and":
      case "or":
        return `(${formula.operands.map((operand) => this.formula(operand)).join(CONNECTIVES[formula.kind])})`;
      case "implies":
      case "iff":
        return `(${this.formula(formula.left)}${CONNECTIVES[formula.kind]}${this.formula(formula.right)})`;
      case "forall":
      case "exists": {
        const quantifier = formula.kind === "forall" ? "all" : "exists";
        return `(${formula.variables.map((name) => `${quantifier} ${name} `).join("")}${this.formula(formula.body)})`;
      }
    }
  }

  private term(term: Term): string {
    return term.kind === "variable" ? term.name : this.application("function", term.symbol, term.args);
  }

  private application(kind: string, symbol: string, args: readonly Term[]): string {
    const head = this.spell(`${kind} ${args.length} ${symbol}`, symbol);
    return args.length === 0 ? head : `${head}(${args.map((arg) => this.term(arg)).join(",")})`;
  }

  /**
   * Prover9 refuses one name for two symbols, and has no escapes in its strings. Those get a stand-in. Each spelling
   * is one that `formats/prover9/spelling.ts` reads back.
   */
  private spell(key: string, symbol: string): string {
    let spelling = this.spellings.get(key);
    if (spelling !== undefined) return spelling;
    spelling = PLAIN_WORD.test(symbol) ? symbol : `"${symbol}"`;
    if (symbol.includes('"') || this.taken.has(spelling)) spelling = `ladr${this.spellings.size}`;
    this.spellings.set(key, spelling);
    this.taken.add(spelling);
    return spelling;
  }
}
