import { Failure } from "../../base/failure.js";
import { absurd, type Fact, type Ledger } from "../../fpc/tableau/index.js";
import { chain, negate, type Nnf } from "../../logic/nnf.js";
import { type Hint, isClause } from "./clause/index.js";
import { closesCycle, Predicates } from "./definitions.js";
import type { Goals } from "./derivation/goals.js";
import type { Nest, Node } from "./derivation/graph.js";
import type { Introductions } from "./derivation/introductions.js";
import { proveWithNames } from "./elimination.js";
import { literalsOf, symbolsOf } from "./formula/syntax.js";
import { Inputs } from "./inputs.js";
import { Judge } from "./judge.js";
import { SilentNames } from "./naming/index.js";
import { type Answer, type Obligation, Reasoner } from "./reasoner.js";
import { abstracted } from "./skolem/abstraction.js";
import { Skolemizer } from "./skolem/index.js";
import { factOf, mayIntroduce } from "./verdict.js";

/** Proves the steps of a derivation one by one, and keeps each fact until its last use. */
export class Rebuilder {
  private readonly reasoner: Reasoner;
  private readonly skolemizer: Skolemizer;
  private readonly judge: Judge;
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
  /** The clauses that were proved together with a sibling, since they share new names. */
  private readonly early = new Map<Node, Fact | undefined>();

  constructor(
    private readonly ledger: Ledger,
    nodes: readonly Node[],
    private readonly goals: Goals,
    private readonly introductions: Introductions,
    private readonly strict: boolean,
  ) {
    this.reasoner = new Reasoner(ledger);
    this.skolemizer = new Skolemizer(this.reasoner.entailment);
    this.predicates = new Predicates(ledger, this.reasoner.entailment, introductions);
    this.silentNames = new SilentNames(ledger, nodes, introductions, this.predicates);
    this.judge = new Judge(this.reasoner, nodes, goals, introductions, strict);
    this.inputs = new Inputs(ledger, this.reasoner);
    for (const node of nodes) this.children.set(node, new Set());
    for (const node of nodes) for (const parent of node.parents) this.children.get(parent)?.add(node);
  }

  /** Throws a `Failure` where it cannot. */
  prove(node: Node): void {
    if (this.goals.isGoal(node)) return;
    if (this.strict) this.requireFullNegation(node);
    try {
      if (node.kind === "leaf") this.facts.set(node, this.inputs.leaf(node));
      else this.facts.set(node, node.kind === "introduced" ? this.introduce(node) : this.infer(node));
    } catch (error) {
      const doubt = error instanceof Failure && error.verdict === "rejected" && this.judge.doubtAbout(node);
      throw doubt ? node.failure("undecided", doubt) : error;
    }
  }

  /** Lets later steps be tried after one that failed. The certificate is void from here on. */
  takeOnTrust(node: Node): void {
    const unchecked = (formula: Nnf): Fact => this.ledger.equality(formula);
    const denied = this.goals.deniedBy(node);
    if (denied && !this.goals.guardsOf(node).includes(denied)) this.inputs.assumeDenial(denied, unchecked);
    if (!this.goals.isGoal(node)) this.facts.set(node, unchecked(this.goals.statementOf(node)));
  }

  releaseParents(node: Node): void {
    for (const parent of node.parents) {
      const children = this.children.get(parent);
      children?.delete(node);
      if (children?.size !== 0 || parent.isFalsity) continue;
      for (const store of [this.facts, this.skolemized, this.named, this.early]) {
        const fact = store.get(parent);
        if (fact) this.ledger.forget(fact);
        store.delete(parent);
      }
    }
  }

  conclude(last: Node): void {
    const refutations = this.goals.roots.map((root) => ({
      fact: this.facts.get(root) as Fact,
      goals: this.goals.guardsOf(root),
    }));
    // Such output may be cut short, or be a direct proof. Only the strict rules promise a refutation.
    if (refutations.length === 0)
      throw last.failure(this.strict ? "rejected" : "undecided", "no step derives $false");
    const complete = refutations.find(({ goals }) => goals.length === 0);
    this.ledger.refute(absurd(complete?.fact ?? this.inputs.combine(refutations, last)));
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
    this.ledger.forget(factOf(answer, node, "the step is weaker than the conjecture's negation", hard));
  }

  private introduce(node: Node): Fact {
    const introduction = this.introductions.by(node);
    if (introduction?.kind === "faulty") throw node.failure("rejected", introduction.reason);
    let source: Fact | undefined;
    if (introduction?.kind === "predicate")
      source = this.predicates.define(introduction.symbols[0], introduction.variables, introduction.body);
    else if (introduction) {
      const valid = this.reasoner.settle({ goal: introduction.valid, parents: [] });
      if (valid.kind === "proved")
        source = this.skolemizer.skolemize(valid.fact, [node.formula], new Set(introduction.symbols));
    }
    return this.justify(node, { goal: node.formula, parents: source ? [source] : [] });
  }

  private infer(node: Node): Fact {
    const isHeld = this.judge.isHeldToParents(node);
    if (!isHeld) this.silentNames.defineAtomsIn(node);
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
      main.length === 1 && !isHeld
        ? this.preparedFor(node, main[0], cited.get(main[0]) ?? (denial as Fact))
        : undefined;
    if (chosen)
      return (
        this.reasoner.derive({ goal, parents: [chosen], definitions }) ??
        this.reasoner.derive({ goal, parents: [chosen], definitions }, "thorough") ??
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
    return this.skolemizationFor(node, parent, named ?? fact) ?? named ?? this.withNames(node, parent, fact);
  }

  /** The clause itself, where it and its siblings have new predicates for which meanings can be found. */
  private withNames(node: Node, parent: Node, fact: Fact): Fact | undefined {
    const namesIn = (child: Node): string[] => {
      if (child.parents.length !== 1 || !isClause(child.formula)) return [];
      const open = this.judge.openSymbolsIn(child).filter((symbol) => !this.ledger.backbone.mentions(symbol));
      return open.filter((symbol) => literalsOf(child.formula).some(({ predicate }) => predicate === symbol));
    };
    if (!this.early.has(node) && namesIn(node).length > 0) {
      const group = [...(this.children.get(parent) ?? [])].filter((child) => namesIn(child).length > 0);
      const clauses = group.map((child) => this.goals.statementOf(child));
      const facts = proveWithNames(
        clauses,
        new Set(group.flatMap(namesIn)),
        fact,
        this.reasoner,
        this.predicates,
      );
      group.forEach((child, i) => this.early.set(child, facts?.[i]));
    }
    return this.early.get(node);
  }

  /** Skolemizes the parent once for this step and all its siblings, which may each show only some of the symbols. */
  private skolemizationFor(node: Node, parent: Node, fact: Fact): Fact | undefined {
    const symbolsIn = (child: Node): string[] =>
      this.introductions
        .unexplainedFunctionsIn(child, [parent])
        .filter(
          (symbol) => !this.ledger.backbone.mentions(symbol) || this.skolemizer.choices.axiomOf(symbol),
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
    const informed = this.withMeanings(obligation, node);
    // The hint is of no use once there are further facts.
    const unaided = informed && this.reasoner.derive(obligation, "thorough");
    if (unaided) return unaided;
    const answer =
      this.byAbstraction(node, informed ?? obligation) ??
      (informed ? this.reasoner.settle(informed) : this.reasoner.decide(obligation));
    if (answer.kind === "proved") return answer.fact;
    throw this.judge.verdictOn(node, informed ?? obligation, answer);
  }

  /** For a Skolemization that could not be traced in its parent. Undefined where the step has no new term to abstract. */
  private byAbstraction(node: Node, obligation: Obligation): Answer | undefined {
    const symbols = this.judge.openSymbolsIn(node).filter((symbol) => !this.ledger.backbone.mentions(symbol));
    if (symbols.length === 0) return undefined;
    const { formula, stages } = abstracted(obligation.goal, new Set(symbols));
    if (stages.length === 0) return undefined;
    let answer = this.reasoner.settle({ ...obligation, goal: formula, hint: undefined });
    for (const stage of stages) {
      if (answer.kind !== "proved") break;
      const { fact } = answer;
      answer = this.reasoner.settle({
        goal: stage.result,
        parents: [fact, this.skolemizer.choices.make(stage)],
      });
      this.ledger.forget(fact);
    }
    return answer;
  }

  /** Adds what provers leave uncited: the other half of a definition, and the meaning of a symbol that comes back. */
  private withMeanings(obligation: Obligation, node: Node): Obligation | undefined {
    // A step that does not claim to follow from its parents alone may also unfold their symbols.
    const unfolded =
      this.strict || !mayIntroduce(node) ? [] : node.parents.flatMap(({ symbols }) => [...symbols]);
    const definitions = new Map(obligation.definitions);
    const parents = [...obligation.parents];
    for (const symbol of new Set([
      ...this.introductions.unexplainedIn(node, node.parents),
      ...node.parents.flatMap((parent) => this.introductions.by(parent)?.symbols ?? []),
      ...unfolded.filter((other) => this.predicates.definitionOf(other)),
    ])) {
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
