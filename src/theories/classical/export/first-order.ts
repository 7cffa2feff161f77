// Prints what coq/classical/replay/FirstOrder.v computes.
import { EQUALITY, type Formula } from "../../../logic/formula.js";
import type { Problem } from "../../../logic/problem.js";
import type { Term } from "../../../logic/term.js";
import type { Claim } from "./claim.js";
import { comment } from "../../shared/coq/comment.js";
import { between, filled, render, separated, stacked, type Text } from "../../shared/coq/layout.js";
import { listOf, textLiteral } from "../../shared/coq/literals.js";
import { Identifiers } from "../../shared/coq/names.js";

/** How loosely a formula binds. An operand that binds more loosely than its place allows gets brackets. */
const LEVELS = { tight: 0, equation: 1, and: 2, or: 3, implies: 4, quantifier: 4, iff: 5 } as const;
const ANY_LEVEL = LEVELS.iff;
const CONNECTIVES = { and: " /\\", or: " \\/" } as const;
const RESULTS = { function: "Domain", predicate: "Prop" } as const;

type Kind = keyof typeof RESULTS;

interface CoqSymbol {
  readonly kind: Kind;
  readonly spelling: string;
  readonly arity: number;
  readonly identifier: string;
}

export function firstOrderClaim({ axioms, conjectures }: Problem): Claim {
  const printer = new Printer();
  const premises = axioms.map(({ formula }) => printer.formula(formula, ANY_LEVEL));
  const goalLevel = conjectures.length > 1 ? LEVELS.equation : ANY_LEVEL;
  const goals = conjectures.map(({ formula }) => printer.formula(formula, goalLevel));
  // Named last, so that where a formula shares a symbol's name, the symbol keeps it.
  const hypotheses = axioms.map(({ name }, i) =>
    binder([printer.identifiers.fresh(name, `the formula ${name}`)], premises[i]),
  );
  const [functions, predicates] = [printer.symbolsOf("function"), printer.symbolsOf("predicate")];
  const binders = [...symbolBinders([...functions, ...predicates]), ...hypotheses];
  const conclusion = separated(goals, CONNECTIVES.and).map(
    (goal, i) => `  ${comment([conjectures[i].name])}\n${render(goal, 2)}`,
  );
  const { changes } = printer.identifiers;
  return {
    proposition: [
      `${["  forall (Domain : Type) (inhabitant : Domain)", ...binders.map((text) => render(text, 4))].join("\n")},`,
      ...(conclusion.length > 0 ? conclusion : ["  False"]),
    ].join("\n"),
    notes:
      changes.length > 0
        ? ["A name with a prime stands for one that Coq does not allow, or that was taken:", ...changes]
        : [],
    definitions: [signature("functions", functions), signature("predicates", predicates)],
    tactic: "reflect_first_order accepted functions predicates",
  };
}

function binder(names: readonly string[], type: Text): Text {
  return between("(", filled([between("", filled(names), " :"), type], 2), ")");
}

/** Neighbours of one type share a binder. */
function symbolBinders(symbols: readonly CoqSymbol[]): Text[] {
  const runs: CoqSymbol[][] = [];
  for (const symbol of symbols) {
    const run = runs.at(-1);
    if (run?.[0].kind === symbol.kind && run[0].arity === symbol.arity) run.push(symbol);
    else runs.push([symbol]);
  }
  return runs.map((run) =>
    binder(
      run.map(({ identifier }) => identifier),
      filled([...Array<string>(run[0].arity).fill("Domain ->"), RESULTS[run[0].kind]]),
    ),
  );
}

function signature(name: string, symbols: readonly CoqSymbol[]): string {
  const entries = symbols.map(({ spelling, arity }) => `(${textLiteral(spelling)}, ${arity})`);
  return listOf(name, "list (line * nat)", entries);
}

/** Prints formulas, and names their symbols and variables as it meets them. */
class Printer {
  readonly identifiers = new Identifiers();
  private readonly symbols = new Map<string, CoqSymbol>();
  private readonly variables = new Map<string, string>();

  /** By arity, and then in the order of their first use. */
  symbolsOf(kind: Kind): CoqSymbol[] {
    return [...this.symbols.values()]
      .filter((symbol) => symbol.kind === kind)
      .sort((a, b) => a.arity - b.arity);
  }

  formula(formula: Formula, allowed: number): Text {
    const [level, text] = this.bare(formula);
    return level > allowed ? between("(", text, ")") : text;
  }

  private bare(formula: Formula): [level: number, text: Text] {
    switch (formula.kind) {
      case "truth":
        return [LEVELS.tight, formula.value ? "True" : "False"];
      case "atom":
        return formula.predicate === EQUALITY
          ? [LEVELS.equation, this.equation(formula.args, " =")]
          : [LEVELS.tight, this.application("predicate", formula.predicate, formula.args)];
      case "not":
        return formula.body.kind === "atom" && formula.body.predicate === EQUALITY
          ? [LEVELS.equation, this.equation(formula.body.args, " <>")]
          : [LEVELS.tight, between("~ ", this.formula(formula.body, LEVELS.tight))];
      case "and":
      case "or": {
        const operands = operandsOf(formula.kind, formula).map((one) => this.formula(one, LEVELS.equation));
        return [LEVELS[formula.kind], stacked(separated(operands, CONNECTIVES[formula.kind]))];
      }
      case "implies": {
        const sides = [this.formula(formula.left, LEVELS.or), this.formula(formula.right, LEVELS.implies)];
        return [LEVELS.implies, stacked(separated(sides, " ->"))];
      }
      case "iff": {
        const sides = [this.formula(formula.left, LEVELS.or), this.formula(formula.right, LEVELS.or)];
        return [LEVELS.iff, stacked(separated(sides, " <->"))];
      }
      case "forall":
      case "exists": {
        const variables: string[] = [];
        let inner: Formula = formula;
        for (; inner.kind === formula.kind; inner = inner.body)
          for (const name of inner.variables) variables.push(this.variable(name));
        const [head, body] = [filled([formula.kind, ...variables], 2), this.formula(inner, ANY_LEVEL)];
        return [LEVELS.quantifier, stacked([between("", head, " : Domain,"), body], 2)];
      }
    }
  }

  private equation(sides: readonly Term[], sign: string): Text {
    const terms = sides.map((side) => this.term(side));
    return stacked(separated(terms, sign));
  }

  private term(term: Term): Text {
    if (term.kind === "variable") return this.variable(term.name);
    return this.application("function", term.symbol, term.args);
  }

  private application(kind: Kind, spelling: string, args: readonly Term[]): Text {
    const head = this.symbol(kind, spelling, args.length);
    if (args.length === 0) return head;
    const printed = args.map((arg) => this.term(arg));
    return filled(
      [head, ...printed.map((arg) => (typeof arg === "string" ? arg : between("(", arg, ")")))],
      2,
    );
  }

  private symbol(kind: Kind, spelling: string, arity: number): string {
    const description = `the ${kind} ${spelling} of arity ${arity}`;
    let symbol = this.symbols.get(description);
    if (symbol === undefined) {
      symbol = { kind, spelling, arity, identifier: this.identifiers.fresh(spelling, description) };
      this.symbols.set(description, symbol);
    }
    return symbol.identifier;
  }

  private variable(name: string): string {
    const identifier = this.variables.get(name) ?? this.identifiers.fresh(name, `the variable ${name}`);
    this.variables.set(name, identifier);
    return identifier;
  }
}

/** Brackets inside a chain of one connective are dropped. */
function operandsOf(kind: "and" | "or", formula: Formula, found: Formula[] = []): Formula[] {
  if (formula.kind === kind) for (const operand of formula.operands) operandsOf(kind, operand, found);
  else found.push(formula);
  return found;
}
