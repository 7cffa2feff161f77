import { absurd, type Fact, type Theory } from "../../fpc/tableau/index.js";
import { chain, negate, type Nnf } from "../../logic/nnf.js";
import { type Hint, isClause } from "./clause/index.js";
import { claimsToNegate, type Goals } from "./derivation/goals.js";
import type { Nest, Node } from "./derivation/graph.js";
import { claimsToSkolemize, type Introductions } from "./derivation/introductions.js";
import type { Definition } from "./formula/index.js";
import { functionsOf, literalsOf, symbolsOf } from "./formula/syntax.js";
import { Inputs } from "./inputs.js";
import { type Obligation, Reasoner } from "./reasoner.js";
import { Skolemizer } from "./skolem/index.js";
import { excuseFor, factOf, failureOf, withoutNewSymbols } from "./verdict.js";

/** Proves the steps of a derivation one by one, and keeps each fact until its last use. */
export class Replay {
  private readonly reasoner: Reasoner;
  private readonly skolemizer: Skolemizer;
  private readonly inputs: Inputs;
  private readonly facts = new Map<Node, Fact>();
  /** Each step's children that are still to come. */
  private readonly children = new Map<Node, Set<Node>>();
  /** For a step whose children show different clauses of one Skolemization. */
  private readonly skolemized = new Map<Node, Fact>();
  private readonly definitions = new Map<string, Definition>();

  constructor(
    private readonly theory: Theory,
    nodes: readonly Node[],
    private readonly goals: Goals,
    private readonly introductions: Introductions,
    private readonly strict: boolean,
  ) {
    this.reasoner = new Reasoner(theory);
    this.skolemizer = new Skolemizer(this.reasoner.entailment);
    this.inputs = new Inputs(theory, this.reasoner);
    for (const node of nodes) this.children.set(node, new Set());
    for (const node of nodes) for (const parent of node.parents) this.children.get(parent)?.add(node);
  }

  /** Throws a `Failure` where it cannot. */
  prove(node: Node): void {
    if (this.goals.isGoal(node)) return;
    if (this.strict) this.requireFullNegation(node);
    if (node.kind === "leaf") this.facts.set(node, this.inputs.leaf(node));
    else this.facts.set(node, node.kind === "introduced" ? this.introduce(node) : this.infer(node));
  }

  /** Lets later steps be tried after one that failed. The certificate is void from here on. */
  takeOnTrust(node: Node): void {
    const unchecked = (formula: Nnf): Fact => this.theory.equality(formula);
    const denied = this.goals.deniedBy(node);
    if (denied && !this.goals.guardsOf(node).includes(denied)) this.inputs.assumeDenial(denied, unchecked);
    if (!this.goals.isGoal(node)) this.facts.set(node, unchecked(this.goals.statementOf(node)));
  }

  releaseParents(node: Node): void {
    for (const parent of node.parents) {
      const children = this.children.get(parent);
      children?.delete(node);
      if (children?.size !== 0 || parent.isFalsity) continue;
      for (const store of [this.facts, this.skolemized]) {
        const fact = store.get(parent);
        if (fact) this.theory.forget(fact);
        store.delete(parent);
      }
    }
  }

  conclude(last: Node): void {
    const refutations = this.goals.roots.map((root) => ({
      fact: this.facts.get(root) as Fact,
      goals: this.goals.guardsOf(root),
    }));
    if (refutations.length === 0) throw last.failure("rejected", "no step derives $false");
    const complete = refutations.find(({ goals }) => goals.length === 0);
    this.theory.refute(absurd(complete?.fact ?? this.inputs.combine(refutations, last)));
  }

  /** That the step follows from the negated conjecture is proved anyway. The strict rules ask for the converse too. */
  private requireFullNegation(node: Node): void {
    const denied = this.goals.deniedBy(node);
    if (!denied) return;
    const answer = this.reasoner.settle({
      goal: chain("or", [negate(node.formula), negate(denied.formula)]),
      parents: [],
    });
    const hard = "could not show that the step is the conjecture's negation";
    this.theory.forget(factOf(answer, node, "the step is weaker than the conjecture's negation", hard));
  }

  private introduce(node: Node): Fact {
    const introduction = this.introductions.by(node);
    const parents: Fact[] = [];
    if (introduction?.kind === "faulty") throw node.failure("rejected", introduction.reason);
    if (introduction?.kind === "predicate") {
      const { symbols, variables, body } = introduction;
      const fact = this.theory.define(symbols[0], variables, body);
      this.definitions.set(symbols[0], { fact, variables, body });
      parents.push(fact);
    } else if (introduction) {
      const valid = this.reasoner.derive({ goal: introduction.valid, parents: [] });
      const chosen = valid && this.skolemizer.skolemize(valid, [node.formula], new Set(introduction.symbols));
      if (chosen) parents.push(chosen);
    }
    const wrong =
      node.rules.includes("definition") || node.step.role === "definition"
        ? "the definition introduces no new symbol, and is not valid"
        : "the introduced formula is not valid";
    return this.justify(node, { goal: node.formula, parents }, [], wrong);
  }

  private infer(node: Node): Fact {
    const goal = this.goals.statementOf(node);
    const denied = this.goals.deniedBy(node);
    const cited = node.parents.filter((parent) => !this.goals.isGoal(parent));
    // A definition is folded and unfolded in the other parents. Where there is none, it is a parent like any other.
    const others = cited.filter(
      (parent) => !this.definitionBy(parent) || isResolvedWith(parent, cited, this.introductions),
    );
    const premises = others.length > 0 || denied ? others : cited;
    const definitions = new Map(
      cited.flatMap((parent) => (premises.includes(parent) ? [] : (this.definitionBy(parent) ?? []))),
    );
    const parents = premises.map((parent) => this.facts.get(parent) as Fact);
    if (denied) parents.push(this.inputs.denialOf(denied, this.goals.guardsOf(node).includes(denied)));
    const obligation = {
      goal,
      parents,
      definitions,
      hint: hintOf(node.nest, new Map(premises.map((parent, i) => [parent, i]))),
    };

    const main =
      node.parents.length === 1 ? node.parents : node.parents.filter(({ kind }) => kind !== "introduced");
    const chosen =
      main.length === 1
        ? this.skolemizationFor(
            node,
            main[0],
            parents[denied ? parents.length - 1 : premises.indexOf(main[0])],
          )
        : undefined;
    const fact = chosen && this.reasoner.derive({ goal, parents: [chosen], definitions });
    if (fact) return fact;
    const wrong = denied
      ? claimsToNegate(node)
        ? "the step does not follow from the negated conjecture"
        : "the step uses the conjecture as a premise"
      : "the step does not follow from its parents";
    return this.justify(
      node,
      chosen ? { goal, definitions, parents: [chosen, ...parents] } : obligation,
      node.parents,
      wrong,
    );
  }

  /** Skolemizes the parent once for this step and all its siblings, which may each show only some of the symbols. */
  private skolemizationFor(node: Node, parent: Node, fact: Fact): Fact | undefined {
    const symbolsIn = (child: Node): string[] => {
      const unexplained = this.introductions.unexplainedIn(child, [parent]);
      if (unexplained.length === 0) return [];
      const functions = functionsOf(literalsOf(child.formula).flatMap(({ args }) => args));
      return unexplained.filter(
        (symbol) =>
          functions.has(symbol) &&
          (!this.theory.backbone.mentions(symbol) || this.skolemizer.choices.axiomOf(symbol)),
      );
    };
    const own = symbolsIn(node);
    if (own.length === 0) return undefined;
    const earlier = this.skolemized.get(parent);
    if (earlier && own.every((symbol) => symbolsOf(earlier.formula).has(symbol))) return earlier;
    const siblings = [...(this.children.get(parent) ?? [])].filter(
      (child) => child === node || (child.parents.length === 1 && symbolsIn(child).length > 0),
    );
    for (const group of siblings.length > 1 ? [siblings, [node]] : [siblings]) {
      const results = group.map((child) => this.goals.statementOf(child));
      const chosen = this.skolemizer.skolemize(fact, results, new Set(group.flatMap(symbolsIn)));
      if (!chosen) continue;
      this.skolemized.set(parent, chosen);
      return chosen;
    }
    return undefined;
  }

  /** Proves the obligation, or throws: with `wrong` as the reason where it is shown not to hold. */
  private justify(node: Node, obligation: Obligation, parents: readonly Node[], wrong: string): Fact {
    const derived = this.reasoner.derive(obligation);
    if (derived) return derived;

    // Provers leave out the definitions and choice axioms of symbols that a step brings in again.
    const unexplained = this.introductions.unexplainedIn(node, parents);
    const definitions = new Map(obligation.definitions);
    for (const symbol of [
      ...unexplained,
      ...parents.flatMap((parent) => this.introductions.by(parent)?.symbols ?? []),
    ]) {
      const definition = this.definitions.get(symbol);
      if (definition) definitions.set(symbol, definition);
    }
    const axioms = unexplained.flatMap((symbol) => this.skolemizer.choices.axiomOf(symbol) ?? []);
    const extended = { goal: obligation.goal, parents: [...obligation.parents, ...axioms], definitions };
    const informed = axioms.length > 0 || definitions.size > (obligation.definitions?.size ?? 0);
    const answer = informed ? this.reasoner.settle(extended) : this.reasoner.decide(extended);
    if (answer.kind === "proved") return answer.fact;

    const hard = `could not reconstruct the step${node.rules.length > 0 ? ` (${node.rules[0]})` : ""}`;
    const excuse = excuseFor(node, this.strict);
    if (excuse !== undefined) throw node.failure("undecided", `${hard}: ${excuse}`);
    const isOpen = (symbol: string): boolean => !this.definitions.has(symbol);
    const mayIntroduce =
      (node.kind === "introduced" && unexplained.some(isOpen)) ||
      (node.kind === "inference" && (claimsToSkolemize(node) || !node.hasStatus("thm")));
    if (unexplained.length === 0 || !mayIntroduce)
      return factOf(answer, node, this.reused(node) ?? wrong, hard);
    if (unexplained.every((symbol) => this.skolemizer.choices.axiomOf(symbol)) && this.reused(node))
      return factOf(answer, node, this.reused(node) ?? wrong, hard);
    const goal = withoutNewSymbols(obligation.goal, new Set(unexplained));
    throw failureOf(
      this.reasoner.decide({ ...obligation, goal }),
      node,
      `${wrong}, whatever ${unexplained.join(", ")} may stand for`,
      hard,
    );
  }

  /** Names a symbol that the step declares new although another step, or the problem, gave it a meaning. */
  private reused(node: Node): string | undefined {
    const symbol = node.announced.find((name) => this.introductions.isTaken(name, node));
    return symbol === undefined ? undefined : `the symbol ${symbol} is not new`;
  }

  private definitionBy(node: Node): [[string, Definition]] | undefined {
    const symbol = this.introductions.by(node)?.symbols[0];
    const definition = symbol === undefined ? undefined : this.definitions.get(symbol);
    return symbol === undefined || !definition ? undefined : [[symbol, definition]];
  }
}

/** Whether a definition is a clause whose symbol another parent has too, as in any inference on clauses. */
function isResolvedWith(definition: Node, parents: readonly Node[], introductions: Introductions): boolean {
  const symbol = introductions.by(definition)?.symbols[0] ?? "";
  return (
    isClause(definition.formula) &&
    parents.some((other) => other.kind !== "introduced" && other.symbols.has(symbol))
  );
}

/** The nest over the premises' positions, without the parents that are not among them. */
function hintOf(nest: Nest, positions: ReadonlyMap<Node, number>): Hint | undefined {
  if (!("premises" in nest)) return positions.get(nest);
  const premises = nest.premises.flatMap((premise) => hintOf(premise, positions) ?? []);
  return premises.length > 0 ? { rule: nest.rule, premises } : undefined;
}
