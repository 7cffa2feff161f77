// LADR's notation is not fixed: an input may declare operators, rename the connectives and choose how variables look.

export interface Operator {
  readonly precedence: number;
  readonly type: string;
}

export type Fixity = "infix" | "prefix" | "postfix";

export const QUANTIFIER_PRECEDENCE = 750;
export const ARGUMENT_PRECEDENCE = 998;

const OPERATOR_TYPE = /^(?:infix(?:_left|_right)?|(?:prefix|postfix)(?:_paren)?)$/;

const STANDARD_OPERATORS: readonly (readonly [number, string, string])[] = [
  [810, "infix_right", "#"],
  [800, "infix", "<-> -> <-"],
  [790, "infix_right", "| ||"],
  [780, "infix_right", "& &&"],
  [700, "infix", "= != == !== < <= > >= @< @<= @> @>="],
  [500, "infix", "+ * @ / \\ ^ v"],
  [350, "prefix", "-"],
  [300, "postfix", "'"],
];

const STANDARD_SPELLINGS = {
  true: "$T",
  false: "$F",
  conjunction: "&",
  disjunction: "|",
  negation: "-",
  implication: "->",
  backward_implication: "<-",
  equivalence: "<->",
  universal_quantification: "all",
  existential_quantification: "exists",
  attribute: "#",
  equality: "=",
  negated_equality: "!=",
};

export type Operation = keyof typeof STANDARD_SPELLINGS;

export class Notation {
  readonly spelling: Record<Operation, string> = { ...STANDARD_SPELLINGS };
  readonly flags = new Set<string>();
  private readonly operators: Record<Fixity, Map<string, Operator>> = {
    infix: new Map(),
    prefix: new Map(),
    postfix: new Map(),
  };
  private readonly declared = new Set<string>();

  constructor() {
    for (const [precedence, type, symbols] of STANDARD_OPERATORS) {
      for (const symbol of symbols.split(" ")) this.declare(symbol, type, precedence);
    }
  }

  /** False where `type` is none of LADR's. */
  declare(symbol: string, type: string, precedence: number): boolean {
    const fixity = OPERATOR_TYPE.test(type) ? (type.split("_")[0] as Fixity) : undefined;
    if (!fixity && type !== "ordinary") return false;
    this.declared.add(symbol);
    if (fixity) this.operators[fixity].set(symbol, { precedence, type });
    else for (const table of Object.values(this.operators)) table.delete(symbol);
    return true;
  }

  /** False where there is no such operation. The new symbol parses as the old one did. */
  redeclare(operation: string, symbol: string): boolean {
    if (!Object.hasOwn(this.spelling, operation)) return false;
    const former = this.spelling[operation as Operation];
    for (const table of Object.values(this.operators)) {
      const operator = table.get(former);
      if (operator) table.set(symbol, operator);
    }
    this.spelling[operation as Operation] = symbol;
    this.declared.add(symbol);
    return true;
  }

  operator(fixity: Fixity, symbol: string): Operator | undefined {
    return this.operators[fixity].get(symbol);
  }

  /** A run of special characters is cut after the longest declared symbol, or else after one character. */
  firstSymbolOf(run: string): string {
    let length = run.length;
    while (length > 1 && !this.declared.has(run.slice(0, length))) length--;
    return run.slice(0, length);
  }

  /** Whether a name that no quantifier binds is a variable. */
  isVariable(name: string): boolean {
    return (this.flags.has("prolog_style_variables") ? /^[A-Z]/ : /^[u-z]/).test(name);
  }
}
