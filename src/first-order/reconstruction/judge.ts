// Tells a wrong step from a hard one. A step is rejected only where it is false under every reading that it allows.
import type { Failure } from "../../base/failure.js";
import { freshVariableName, literal, type Nnf, quantified, truth } from "../../logic/nnf.js";
import { application, type Term, variable } from "../../logic/term.js";
import { Multimap } from "../../base/multimap.js";
import { claimsToNegate, type Goals } from "./derivation/goals.js";
import type { Node } from "./derivation/graph.js";
import type { Introductions } from "./derivation/introductions.js";
import { isEquivalence, mapChildren, symbolsOf } from "./formula/syntax.js";
import type { Answer, Obligation, Reasoner } from "./reasoner.js";
import { abstracted } from "./skolem/abstraction.js";
import { excuseFor, failureOf, mayIntroduce } from "./verdict.js";

/** The roles of formulas that a prover has derived. */
const DERIVED = new Set(["plain", "lemma", "theorem", "corollary"]);

export class Judge {
  /** The symbols whose meaning the proof prints. Any other meaning is our guess, and no evidence. */
  private readonly defined = new Set<string>();
  private readonly announcers = new Multimap<string, Node>();

  constructor(
    private readonly reasoner: Reasoner,
    nodes: readonly Node[],
    private readonly goals: Goals,
    private readonly introductions: Introductions,
    private readonly strict: boolean,
  ) {
    for (const node of nodes) {
      const introduction = introductions.by(node);
      if (introduction?.kind === "predicate") this.defined.add(introduction.symbols[0]);
      for (const symbol of node.announced) this.announcers.add(symbol, node);
    }
  }

  /** Whether the step must follow from the parents that it cites, just as it stands. */
  isHeldToParents(node: Node): boolean {
    return this.strict && node.hasStatus("thm");
  }

  /** The symbols to which the step may be giving a meaning. */
  openSymbolsIn(node: Node): string[] {
    if (this.isHeldToParents(node) || !mayIntroduce(node)) return [];
    const reused = this.reusedBy(node);
    return this.introductions
      .unexplainedIn(node, node.parents)
      .filter((symbol) => !this.defined.has(symbol) && symbol !== reused);
  }

  /** The verdict on a step that was not proved. `answer` is the general prover's, on a goal that the step implies. */
  verdictOn(node: Node, obligation: Obligation, answer: Answer): Failure {
    const hard = `could not reconstruct the step${node.rules.length > 0 ? ` (${node.rules[0]})` : ""}`;
    const excuse = excuseFor(node, this.strict);
    if (excuse !== undefined) return node.failure("undecided", `${hard}: ${excuse}`);
    const [wrong, open] = [this.wrongnessOf(node), new Set(this.openSymbolsIn(node))];
    if (open.size === 0 || answer.kind === "unknown") return failureOf(answer, node, wrong, hard);
    const goal = withoutSymbols(abstracted(obligation.goal, open).formula, open);
    const regardless = `${wrong}, whatever ${[...open].join(", ")} may stand for`;
    return failureOf(this.reasoner.decide({ ...obligation, goal }), node, regardless, hard);
  }

  /** Why a step that does not fit the problem may be right all the same, if there is such a reason. */
  doubtAbout(node: Node): string | undefined {
    if (this.strict) return undefined;
    if (node.kind === "leaf" && !node.step.source && DERIVED.has(node.step.role))
      return "the step is not an axiom of the problem, and does not say what it is derived from";
    const restated = this.goals
      .deniedBy(node)
      ?.nodes.find((goal) => goal.kind !== "leaf" && this.introductions.unexplainedIn(goal, []).length > 0);
    return (
      restated && `could not reconstruct the step: ${restated.step.name} restates the goal with new symbols`
    );
  }

  private wrongnessOf(node: Node): string {
    const reused = this.reusedBy(node);
    if (reused !== undefined) return `the symbol ${reused} is not new`;
    if (node.kind === "introduced") return "the introduced formula is not valid, and defines no new symbol";
    if (!this.goals.deniedBy(node)) return "the step does not follow from its parents";
    return claimsToNegate(node)
      ? "the step does not follow from the negated conjecture"
      : "the step uses the conjecture as a premise";
  }

  /** A symbol that the step declares new, though it is not. The clauses of one parent may all declare the same. */
  private reusedBy(node: Node): string | undefined {
    const isSibling = (other: Node): boolean =>
      other !== node && other.parents.some((parent) => node.parents.includes(parent));
    return node.announced.find(
      (symbol) => this.introductions.isTaken(symbol, node) && !this.announcers.get(symbol).some(isSibling),
    );
  }
}

/** What the formula says whatever its new symbols mean. A step that introduces them must at least have that follow. */
function withoutSymbols(formula: Nnf, symbols: ReadonlySet<string>): Nnf {
  const constants = new Map<string, string>();
  function weaken(part: Nnf): Nnf {
    if (part.kind !== "literal" && !isEquivalence(part)) return mapChildren(part, weaken);
    if (![...symbolsOf(part)].some((symbol) => symbols.has(symbol))) return part;
    if (part.kind !== "literal" || symbols.has(part.predicate)) return truth(true);
    const local: string[] = [];
    const replace = (term: Term): Term => {
      if (term.kind === "variable") return term;
      if (!symbols.has(term.symbol)) return application(term.symbol, term.args.map(replace));
      const name = (term.args.length === 0 ? constants.get(term.symbol) : undefined) ?? freshVariableName();
      if (term.args.length === 0) constants.set(term.symbol, name);
      else local.push(name);
      return variable(name);
    };
    const args = part.args.map(replace);
    return quantified("exists", local, literal(part.positive, part.predicate, args));
  }
  const body = weaken(formula);
  return quantified("exists", [...constants.values()], body);
}
