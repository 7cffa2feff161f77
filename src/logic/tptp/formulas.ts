import {
  and,
  atom,
  EQUALITY,
  exists,
  FALSE,
  forall,
  type Formula,
  iff,
  implies,
  not,
  or,
  TRUE,
  universalClosure,
} from "../formula.js";
import { type Application, application, type Term, type Variable, variable } from "../term.js";
import type { Lexer, Token } from "./lexer.js";

/** Each bracket, negation, quantifier and argument list is one level. */
export const MAX_NESTING = 20_000;

const BINARY = new Map<Token, (left: Formula, right: Formula) => Formula>([
  ["=>", implies],
  ["<=>", iff],
  ["<=", (left, right) => implies(right, left)],
  ["<~>", (left, right) => not(iff(left, right))],
  ["~|", (left, right) => not(or([left, right]))],
  ["~&", (left, right) => not(and([left, right]))],
]);

const NO_ARGUMENTS: readonly Term[] = [];

/** A variable's name, and what is known of it in the formula being read. */
interface Binding {
  readonly variable: Variable;
  /** How many quantifiers around the current token bind it. */
  binders: number;
}

/** Reads terms and formulas from a lexer's current token on. Equal names are one string, to compare quickly. */
export class FormulaParser {
  private depth = 0;
  private readonly constants = new Map<string, Application>();
  private readonly bindings = new Map<string, Binding>();
  private freeAllowed = true;
  private metFree = false;

  constructor(protected readonly lexer: Lexer) {}

  /** The formula of a `fof` or `cnf` record, closed over its free variables. */
  sentence(language: "fof" | "cnf"): Formula {
    this.freeAllowed = this.lexer.dialect === "tolerant" || language === "cnf";
    const body = this.formula();
    const closed = this.metFree ? universalClosure(body) : body;
    this.metFree = false;
    return closed;
  }

  /** Free variables stay free. */
  formula(): Formula {
    const { lexer } = this;
    const first = this.unitary();
    if (lexer.dialect === "tolerant") return this.looseRest(first);
    const connect = BINARY.get(lexer.token);
    let formula: Formula;
    if (connect === undefined) formula = this.chain(lexer.is("&") ? "&" : "|", first);
    else {
      lexer.advance();
      formula = connect(first, this.unitary());
    }
    if (lexer.is("&") || lexer.is("|") || BINARY.has(lexer.token))
      throw lexer.failure(`"${lexer.token}" follows another connective without brackets`);
    return formula;
  }

  term(): Term {
    const { lexer } = this;
    if (lexer.is("variable")) return this.variable();
    if (lexer.is("constant")) return this.constant();
    if (!lexer.is("word") && !lexer.is("defined")) throw lexer.expected("a term");
    if (lexer.is("defined") && lexer.dialect === "strict")
      throw lexer.failure(`the interpreted symbol ${lexer.spelling} is not supported`, "undecided");
    const head = this.constant();
    if (!lexer.is("(")) return head;
    this.descend();
    const args = [this.term()];
    while (lexer.accept(",")) args.push(this.term());
    this.ascend(")");
    return application(head.symbol, args);
  }

  /** Moves past a token that opens a level. */
  descend(): void {
    if (++this.depth > MAX_NESTING)
      throw this.lexer.failure(`the input is nested more than ${MAX_NESTING} levels deep`, "undecided");
    this.lexer.advance();
  }

  ascend(closing?: Token): void {
    if (closing !== undefined) this.lexer.expect(closing);
    this.depth--;
  }

  private chain(operator: "&" | "|", first: Formula): Formula {
    if (!this.lexer.is(operator)) return first;
    const operands = [first];
    while (this.lexer.accept(operator)) operands.push(this.unitary());
    return operator === "&" ? and(operands) : or(operands);
  }

  /** Without brackets `&` binds tighter than `|`, that tighter than the rest, and those group to the right. */
  private looseRest(first: Formula): Formula {
    const { lexer } = this;
    let left = this.chain("&", first);
    if (lexer.is("|")) {
      const operands = [left];
      while (lexer.accept("|")) operands.push(this.chain("&", this.unitary()));
      left = or(operands);
    }
    const connect = BINARY.get(lexer.token);
    if (connect === undefined) return left;
    this.descend();
    const right = this.formula();
    this.ascend();
    return connect(left, right);
  }

  protected unitary(): Formula {
    const { token } = this.lexer;
    if (token !== "(" && token !== "~" && token !== "!" && token !== "?") return this.atomic();
    this.descend();
    let formula: Formula;
    if (token === "(") formula = this.formula();
    else if (token === "~") formula = not(this.unitary());
    else formula = this.quantified(token === "!" ? forall : exists);
    this.ascend(token === "(" ? ")" : undefined);
    return formula;
  }

  /** Moves past the colon after a quantified variable, and its type. */
  protected typeOfVariable(): void {
    throw this.lexer.failure("typed variables are not supported", "undecided");
  }

  private quantified(quantify: typeof forall): Formula {
    const { lexer } = this;
    const bound: Binding[] = [];
    lexer.expect("[");
    do {
      bound.push(this.binding());
      lexer.advance();
      if (lexer.is(":")) this.typeOfVariable();
    } while (lexer.accept(","));
    lexer.expect("]");
    lexer.expect(":");
    for (const binding of bound) binding.binders++;
    const body = this.unitary();
    for (const binding of bound) binding.binders--;
    return quantify(
      bound.map((binding) => binding.variable.name),
      body,
    );
  }

  /** Whether a number or a distinct object may stand as an atom. In TPTP none may. */
  protected readonly namesAtom: (spelling: string) => boolean = () => false;

  protected atomic(): Formula {
    const { lexer } = this;
    const { token, spelling } = lexer;
    if (token === "defined" && (spelling === "$true" || spelling === "$false"))
      return lexer.take() === "$true" ? TRUE : FALSE;
    if (token !== "word" && token !== "variable" && token !== "constant" && token !== "defined")
      throw lexer.expected("a formula");
    const left = this.term();
    if (lexer.accept("=")) return atom(EQUALITY, [left, this.term()]);
    if (lexer.accept("!=")) return not(atom(EQUALITY, [left, this.term()]));
    if (left.kind === "variable" || (token === "constant" && (lexer.is("(") || !this.namesAtom(spelling))))
      throw lexer.expected(`"=" or "!=" after ${spelling}`);
    return atom(left.symbol === "$equal" && left.args.length === 2 ? EQUALITY : left.symbol, left.args);
  }

  private constant(): Application {
    const { lexer } = this;
    let constant = this.constants.get(lexer.spelling);
    if (constant === undefined) {
      // Decoding left this mark for bytes that a certificate could not spell again.
      if (lexer.spelling.includes("\uFFFD")) throw lexer.failure("a quoted name is not valid UTF-8");
      constant = application(lexer.spelling, NO_ARGUMENTS);
      this.constants.set(lexer.spelling, constant);
    }
    lexer.advance();
    return constant;
  }

  private variable(): Variable {
    const { variable, binders } = this.binding();
    if (binders === 0) {
      if (!this.freeAllowed) throw this.lexer.failure(`the variable ${variable.name} is free`);
      this.metFree = true;
    }
    this.lexer.advance();
    return variable;
  }

  private binding(): Binding {
    const { lexer } = this;
    if (!lexer.is("variable")) throw lexer.expected("a variable");
    let binding = this.bindings.get(lexer.spelling);
    if (binding === undefined) {
      if (lexer.dialect === "strict" && lexer.spelling.startsWith("_"))
        throw lexer.failure("a variable starts with a capital letter");
      binding = { variable: variable(lexer.spelling), binders: 0 };
      this.bindings.set(lexer.spelling, binding);
    }
    return binding;
  }
}
