// LADR has one syntax for terms, formulas and commands. What an expression means depends on where it stands.
import { MAX_NESTING } from "../../logic/tptp/formulas.js";
import type { Lexer } from "./lexer.js";
import { ARGUMENT_PRECEDENCE, type Notation, type Operator, QUANTIFIER_PRECEDENCE } from "./notation.js";

export interface Expression {
  readonly symbol: string;
  readonly args: readonly Expression[];
  /** Set where `symbol` is a quantifier, whose body is the one argument. */
  readonly binds?: string;
  readonly offset: number;
}

export const CONS = "$cons";
export const NIL = "$nil";

export class ExpressionReader {
  private depth = 0;

  constructor(
    readonly lexer: Lexer,
    private readonly notation: Notation,
  ) {}

  /** An expression and its full stop, after which `end` is the offset. */
  sentence(): { expression: Expression; end: number } {
    const expression = this.expression(ARGUMENT_PRECEDENCE);
    return { expression, end: this.lexer.expect(".").offset + 1 };
  }

  private expression(limit: number): Expression {
    const { lexer, notation } = this;
    if (++this.depth > MAX_NESTING) {
      throw lexer.failure(
        `the input is nested more than ${MAX_NESTING} levels deep`,
        lexer.peek().offset,
        "undecided",
      );
    }
    let left = this.operand();
    let leftPrecedence = 0;
    for (;;) {
      const { text: symbol, offset } = lexer.peek();
      const infix = notation.operator("infix", symbol);
      const postfix = notation.operator("postfix", symbol);
      const operator = infix && (!postfix || this.startsOperand(1)) ? infix : postfix;
      if (!operator || operator.precedence > limit) break;
      if (leftPrecedence > leftLimit(operator))
        throw lexer.failure(`brackets are needed before "${symbol}"`, offset);
      lexer.next();
      left =
        operator === infix
          ? this.infix(left, symbol, operator)
          : { symbol, args: [left], offset: left.offset };
      leftPrecedence = operator.precedence;
    }
    this.depth--;
    return left;
  }

  /** A chain of one right-associative operator is read in a loop, so that its length is not limited. */
  private infix(first: Expression, symbol: string, { precedence, type }: Operator): Expression {
    const chains = type === "infix_right";
    const operands = [first];
    do operands.push(this.expression(precedence - 1));
    while (chains && this.lexer.accept(symbol));
    return operands.reduceRight((right, left) => ({ symbol, args: [left, right], offset: left.offset }));
  }

  private operand(): Expression {
    const { lexer, notation } = this;
    if (!this.startsOperand(0)) throw lexer.unexpected("a term");
    const { text: symbol, offset } = lexer.next();
    if (symbol === "[") return this.list(offset);
    if (symbol === "(") {
      const inner = this.expression(ARGUMENT_PRECEDENCE);
      lexer.expect(")");
      return inner;
    }
    if (this.opensQuantifier(symbol)) {
      const binds = lexer.next().text;
      return { symbol, binds, args: [this.expression(QUANTIFIER_PRECEDENCE)], offset };
    }
    const prefix = notation.operator("prefix", symbol);
    if (lexer.peek().text !== "(") {
      if (!prefix || !this.startsOperand(0)) return { symbol, args: [], offset };
      return { symbol, args: [this.expression(prefix.precedence)], offset };
    }
    lexer.next();
    const args = this.arguments();
    lexer.expect(")");
    return {
      symbol,
      args: prefix && args.length === 1 ? [this.withPostfixes(args[0], prefix)] : args,
      offset,
    };
  }

  /** In `-(x * y)'`, the postfix operator binds before the prefix one. */
  private withPostfixes(start: Expression, prefix: Operator): Expression {
    let term = start;
    while (
      (this.notation.operator("postfix", this.lexer.peek().text)?.precedence ?? Infinity) <= prefix.precedence
    ) {
      term = { symbol: this.lexer.next().text, args: [term], offset: term.offset };
    }
    return term;
  }

  private arguments(): Expression[] {
    const args: Expression[] = [];
    do args.push(this.expression(ARGUMENT_PRECEDENCE));
    while (this.lexer.accept(","));
    return args;
  }

  private list(offset: number): Expression {
    const { lexer } = this;
    const items = lexer.peek().text === "]" ? [] : this.arguments();
    const tail = lexer.accept(":") ? this.expression(ARGUMENT_PRECEDENCE) : { symbol: NIL, args: [], offset };
    lexer.expect("]");
    return items.reduceRight(
      (rest, item) => ({ symbol: CONS, args: [item, rest], offset: item.offset }),
      tail,
    );
  }

  private opensQuantifier(symbol: string): boolean {
    const { universal_quantification: all, existential_quantification: exists } = this.notation.spelling;
    return (
      (symbol === all || symbol === exists) && /^\w/.test(this.lexer.peek().text) && this.startsOperand(1)
    );
  }

  private startsOperand(distance: number): boolean {
    const { isSymbol, text } = this.lexer.peek(distance);
    return isSymbol || text === "(" || text === "[";
  }
}

function leftLimit({ precedence, type }: Operator): number {
  return type === "infix_left" || type === "postfix" ? precedence : precedence - 1;
}

/** The items of `[a, b, …]`, or the expression alone where it is no list. */
export function itemsOf(expression: Expression): Expression[] {
  const items: Expression[] = [];
  let rest = expression;
  for (; rest.symbol === CONS && rest.args.length === 2; rest = rest.args[1]) items.push(rest.args[0]);
  return rest.symbol === NIL ? items : [...items, rest];
}
