// Rewrite systems in the plain format of the termination problem database, with a section for the goal.
import {
  application,
  Failure,
  type NamedFormula,
  printWord,
  type Problem,
  type Term,
  variable,
  variablesOf,
} from "../../../../fpc/index.js";

const START = /^\s*\(\s*(VAR|RULES|EQUATIONS|GOAL|COMMENT)\b/;
const TOKEN = /->|==|[(),]|(?:(?!->|==)[^\s(),])+/g;
const PUNCTUATION = ["->", "==", "(", ")", ",", ""];

const SECTIONS = new Map([
  ["RULES", { arrow: "->", prefix: "r", role: "axiom" }],
  ["EQUATIONS", { arrow: "==", prefix: "e", role: "axiom" }],
  ["GOAL", { arrow: "==", prefix: "goal", role: "conjecture" }],
]);

/** Undefined for text of another kind. Rules are named r1, r2, … and equations e1, e2, … */
export function readRewriteSystem(text: string): Problem | undefined {
  return START.test(text) ? new SystemReader(text).problem() : undefined;
}

class SystemReader {
  private readonly tokens: RegExpExecArray[];
  private position = 0;
  private readonly variables = new Set<string>();
  private readonly constants = new Set<string>();
  private readonly formulas: NamedFormula[] = [];
  private readonly counts = new Map<string, number>();

  constructor(private readonly text: string) {
    this.tokens = [...text.matchAll(TOKEN)];
  }

  problem(): Problem {
    while (this.next() !== "") this.section();
    const conjectures = this.formulas.filter(({ role }) => role === "conjecture");
    if (conjectures.length !== 1) this.fail("one goal, as in (GOAL s == t)");
    return { axioms: this.formulas.filter(({ role }) => role === "axiom"), conjectures };
  }

  private section(): void {
    this.expect("(");
    if (this.accept("COMMENT")) this.comment();
    else if (this.accept("VAR")) this.declarations();
    else this.equations();
  }

  private equations(): void {
    const kind = SECTIONS.get(this.next());
    if (!kind) this.fail("VAR, RULES, EQUATIONS, GOAL or COMMENT");
    this.position++;
    while (!this.accept(")")) {
      const left = this.term();
      this.expect(kind.arrow);
      const args = [left, this.term()];
      const number = (this.counts.get(kind.prefix) ?? 0) + 1;
      this.counts.set(kind.prefix, number);
      const [body, variables] = [{ kind: "atom", predicate: "=", args } as const, [...variablesOf(args)]];
      const formula = variables.length > 0 ? ({ kind: "forall", variables, body } as const) : body;
      this.formulas.push({ name: `${kind.prefix}${number}`, role: kind.role, formula });
    }
  }

  private declarations(): void {
    while (!this.accept(")")) {
      if (this.constants.has(this.next())) this.fail("a variable that no earlier section uses as a constant");
      this.variables.add(this.identifier());
    }
  }

  private comment(): void {
    for (let open = 1; open > 0; this.position++) {
      if (this.next() === "") this.fail(")");
      open += this.next() === "(" ? 1 : this.next() === ")" ? -1 : 0;
    }
  }

  private term(): Term {
    const name = this.identifier();
    if (this.variables.has(name)) return variable(name);
    const args: Term[] = [];
    if (this.accept("(") && !this.accept(")")) {
      do args.push(this.term());
      while (this.accept(","));
      this.expect(")");
    }
    if (args.length === 0) this.constants.add(name);
    return application(args.length === 0 && /^(0|[1-9]\d*)$/.test(name) ? name : printWord(name), args);
  }

  private identifier(): string {
    const name = this.next();
    if (PUNCTUATION.includes(name)) this.fail("a name");
    if (!/^[!-~]+$/.test(name)) this.fail("a name in ASCII, which is all that TPTP can spell");
    this.position++;
    return name;
  }

  private next(): string {
    return this.tokens.at(this.position)?.[0] ?? "";
  }

  private accept(token: string): boolean {
    if (this.next() !== token) return false;
    this.position++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.fail(token);
  }

  private fail(expected: string): never {
    const lines = this.text.slice(0, this.tokens.at(this.position)?.index).split("\n");
    throw new Failure("error", `expected ${expected}, found ${this.next() || "the end of the file"}`, {
      line: lines.length,
      column: lines[lines.length - 1].length + 1,
    });
  }
}
