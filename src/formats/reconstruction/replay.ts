import { absurd, type Fact, type Theory } from "../../fpc/tableau/index.js";
import { chain, negate, type Nnf } from "../../logic/nnf.js";
import type { Hint } from "./clause/index.js";
import { closesCycle, Predicates } from "./definitions.js";
import type { Goals } from "./derivation/goals.js";
import type { Nest, Node } from "./derivation/graph.js";
import type { Introductions } from "./derivation/introductions.js";
import { symbolsOf } from "./formula/syntax.js";
import { Inputs } from "./inputs.js";
import { SilentNames } from "./naming/index.js";
import { type Obligation, Reasoner } from "./reasoner.js";
import { Skolemizer } from "./skolem/index.js";
import { excuseFor, factOf, failureOf, mayIntroduce, withoutNewSymbols, wrongnessOf } from "./verdict.js";

/** Proves the steps of a derivation one by one, and keeps each fact until its last use. */
export class Replay {
  private readonly reasoner: Reasoner;
  private readonly skolemizer: Skolemizer;
  private readonly inputs: Inputs;
  private readonly predicates: Predicates;
  private readonly silentNames: SilentNames;
  private readonly facts = new Map<Node, Fact>();
  /** Each step's children that are still to come. */
  private readonly children = new Map<Node, Set<Node>>();
  /** For a step whose children show different clauses of one Skolemization. */
  private readonly skolemized = new Map<Node, Fact>();
  /** For a step whose children name parts of it without saying so: the step with those names, and their meanings. */
  private readonly named = new Map<Node, Fact | undefined>();

  constructor(
    private readonly theory: Theory,
    nodes: readonly Node[],
    private readonly goals: Goals,
    private readonly introductions: Introductions,
    private readonly strict: boolean,
  ) {
    this.reasoner = new Reasoner(theory);
    this.skolemizer = new Skolemizer(this.reasoner.entailment);
    this.predicates = new Predicates(theory, this.reasoner.entailment, introductions);
    this.silentNames = new SilentNames(theory, nodes, introductions, this.predicates);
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
      for (const store of [this.facts, this.skolemized, this.named]) {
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
    if (introduction?.kind === "faulty") throw node.failure("rejected", introduction.reason);
    let source: Fact | undefined;
    if (introduction?.kind === "predicate")
      source = this.predicates.define(introduction.symbols[0], introduction.variables, introduction.body);
    else if (introduction) {
      const valid = this.reasoner.derive({ goal: introduction.valid, parents: [] });
      source = valid && this.skolemizer.skolemize(valid, [node.formula], new Set(introduction.symbols));
    }
    return this.justify(node, { goal: node.formula, parents: source ? [source] : [] });
  }

  private infer(node: Node): Fact {
    this.silentNames.defineAtomsIn(node);
    const goal = this.goals.statementOf(node);
    const denied = this.goals.deniedBy(node);
    const denial = denied && this.inputs.denialOf(denied, this.goals.guardsOf(node).includes(denied));
    const cited = new Map(
      node.parents
        .filter((parent) => !this.goals.isGoal(parent))
        .map((parent) => [parent, this.facts.get(parent) as Fact]),
    );
    const { premises, definitions } = this.predicates.sort(cited, denial !== undefined);
    const parents = [...premises.map((premise) => cited.get(premise) as Fact), ...(denial ? [denial] : [])];

    // Besides its main parent, a Skolemization may cite choice axioms.
    const main =
      node.parents.length === 1 ? node.parents : node.parents.filter(({ kind }) => kind !== "introduced");
    const chosen =
      main.length === 1 ? this.preparedFor(node, main[0], cited.get(main[0]) ?? (denial as Fact)) : undefined;
    if (chosen)
      return (
        this.reasoner.derive({ goal, parents: [chosen], definitions }) ??
        this.justify(node, { goal, parents: [chosen, ...parents], definitions })
      );
    const hint = hintOf(node.nest, new Map(premises.map((premise, i) => [premise, i])));
    return this.justify(node, { goal, parents, definitions, hint });
  }

  /** The parent with the new symbols that the step shows, if there are any and their places are found. */
  private preparedFor(node: Node, parent: Node, fact: Fact): Fact | undefined {
    if (!this.named.has(parent))
      this.named.set(parent, this.silentNames.fold(parent, fact, this.children.get(parent) ?? []));
    const named = this.named.get(parent);
    return this.skolemizationFor(node, parent, named ?? fact) ?? named;
  }

  /** Skolemizes the parent once for this step and all its siblings, which may each show only some of the symbols. */
  private skolemizationFor(node: Node, parent: Node, fact: Fact): Fact | undefined {
    const symbolsIn = (child: Node): string[] =>
      this.introductions
        .unexplainedFunctionsIn(child, [parent])
        .filter(
          (symbol) => !this.theory.backbone.mentions(symbol) || this.skolemizer.choices.axiomOf(symbol),
        );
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

  /** Proves the obligation, or throws. */
  private justify(node: Node, obligation: Obligation): Fact {
    const derived = this.reasoner.derive(obligation);
    if (derived) return derived;
    const unexplained = this.introductions.unexplainedIn(node, node.parents);
    const informed = this.withMeanings(obligation, node, unexplained);
    const answer = informed ? this.reasoner.settle(informed) : this.reasoner.decide(obligation);
    if (answer.kind === "proved") return answer.fact;

    const hard = `could not reconstruct the step${node.rules.length > 0 ? ` (${node.rules[0]})` : ""}`;
    const excuse = excuseFor(node, this.strict);
    if (excuse !== undefined) throw node.failure("undecided", `${hard}: ${excuse}`);
    const taken = node.announced.find((symbol) => this.introductions.isTaken(symbol, node));
    const wrong =
      taken === undefined
        ? wrongnessOf(node, this.goals.deniedBy(node) !== undefined)
        : `the symbol ${taken} is not new`;
    const open = unexplained.filter((symbol) => !this.predicates.definitionOf(symbol) && symbol !== taken);
    if (open.length === 0 || !mayIntroduce(node)) throw failureOf(answer, node, wrong, hard);
    const weakened = this.reasoner.decide({
      ...obligation,
      goal: withoutNewSymbols(obligation.goal, new Set(open)),
    });
    throw failureOf(weakened, node, `${wrong}, whatever ${open.join(", ")} may stand for`, hard);
  }

  /** Adds what provers leave uncited: the other half of a definition, and the meaning of a symbol that comes back. */
  private withMeanings(
    obligation: Obligation,
    node: Node,
    unexplained: readonly string[],
  ): Obligation | undefined {
    const definitions = new Map(obligation.definitions);
    const parents = [...obligation.parents];
    for (const symbol of [
      ...unexplained,
      ...node.parents.flatMap((parent) => this.introductions.by(parent)?.symbols ?? []),
    ]) {
      const meaning = definitions.has(symbol) ? undefined : this.predicates.definitionOf(symbol);
      const axiom = this.skolemizer.choices.axiomOf(symbol);
      if (meaning && !closesCycle(symbol, meaning, definitions)) definitions.set(symbol, meaning);
      if (axiom) parents.push(axiom);
    }
    const grew =
      parents.length > obligation.parents.length || definitions.size > (obligation.definitions?.size ?? 0);
    return grew ? { goal: obligation.goal, parents, definitions } : undefined;
  }
}

/** The nest over the premises' positions, without the parents that are not among them. */
function hintOf(nest: Nest, positions: ReadonlyMap<Node, number>): Hint | undefined {
  if (!("premises" in nest)) return positions.get(nest);
  const premises = nest.premises.flatMap((premise) => hintOf(premise, positions) ?? []);
  return premises.length > 0 ? { rule: nest.rule, premises } : undefined;
}
