// A refutation assumes that a conjecture, or a subgoal made from one, is false. Where a proof makes several such
// assumptions, each step that rests on one gets a further disjunct, its guard, which is defined to mean that goal.
import { chain, literal, type Nnf, quantified } from "../../../logic/nnf.js";
import type { Problem } from "../../../logic/problem.js";
import { prefixOf } from "../formula/syntax.js";
import type { Node } from "./graph.js";

const NEGATING = /^(assume_negation|negate|negated?_conjecture|deny)$/;

/** What a step assumes to be false. */
export interface Goal {
  readonly formula: Nnf;
  /** The steps that state it. */
  readonly nodes: readonly Node[];
  /** A predicate name that no file can hold. */
  readonly guard: string;
}

export class Goals {
  /** The ends of the refutations that are needed. */
  readonly roots: readonly Node[];
  private readonly conjectural = new Set<Node>();
  private readonly denied = new Map<Node, Goal>();
  private readonly guards = new Map<Node, readonly Goal[]>();

  /** `nodes` has parents first. */
  constructor(nodes: readonly Node[], ends: readonly Node[], problem: Problem) {
    const goals = new Map<string, Goal>();
    const negatedLater = onlyNegated(nodes);
    for (const node of nodes) {
      const stated = node.parents.filter((parent) => this.conjectural.has(parent));
      if (statesGoal(node, stated.length, negatedLater.has(node))) this.conjectural.add(node);
      else if (stated.length > 0) {
        const key = JSON.stringify(stated.map(({ step }) => [step.name, step.line]));
        const formula = chain(
          "and",
          stated.map((parent) => parent.formula),
        );
        const goal = goals.get(key) ?? { formula, nodes: stated, guard: `#goal${goals.size}` };
        goals.set(key, goal);
        this.denied.set(node, goal);
      }
    }
    // A sole goal needs no guard: it must then be as good as the whole conjecture.
    const isWhole = ({ nodes: stated }: Goal): boolean =>
      goals.size === 1 ||
      (stated.every(({ kind }) => kind === "leaf") && stated.length >= problem.conjectures.length);
    const assuming = new Set<Node>();
    for (const node of nodes) {
      const own = this.denied.get(node);
      if (own || node.parents.some((parent) => assuming.has(parent))) assuming.add(node);
      const inherited = node.parents.flatMap((parent) => this.guardsOf(parent));
      const guards = new Set(own && !isWhole(own) ? [own, ...inherited] : inherited);
      if (guards.size > 0) this.guards.set(node, [...guards]);
    }
    const refutations = ends.filter((end) => !this.conjectural.has(end));
    const complete =
      refutations.find((end) => !assuming.has(end)) ?? refutations.find((end) => !this.guards.has(end));
    this.roots = complete ? [complete] : refutations;
  }

  /** Whether the step states something to prove, and so is no fact. */
  isGoal(node: Node): boolean {
    return this.conjectural.has(node);
  }

  /** The goal whose negation the step starts from. */
  deniedBy(node: Node): Goal | undefined {
    return this.denied.get(node);
  }

  guardsOf(node: Node): readonly Goal[] {
    return this.guards.get(node) ?? [];
  }

  /** What the step is proved as. */
  statementOf(node: Node): Nnf {
    return guarded(node.formula, this.guardsOf(node));
  }
}

export function guarded(formula: Nnf, goals: readonly Goal[]): Nnf {
  if (goals.length === 0) return formula;
  const { variables, body } = prefixOf(formula);
  return quantified(
    "forall",
    variables,
    chain("or", [body, ...goals.map(({ guard }) => literal(true, guard))]),
  );
}

export function claimsToNegate(node: Node): boolean {
  return (
    node.hasStatus("cth") ||
    node.step.role === "negated_conjecture" ||
    node.rules.some((rule) => /neg|deny/.test(rule))
  );
}

function statesGoal(node: Node, goalParents: number, isNegatedLater: boolean): boolean {
  const { role } = node.step;
  if (node.kind === "leaf") return role === "conjecture" || role === "question";
  if (goalParents === 0 || claimsToNegate(node)) return false;
  return (
    role === "conjecture" ||
    node.rules.includes("strip") ||
    (isNegatedLater && goalParents === node.parents.length)
  );
}

/** The steps whose every use leads to a negation. One that comes from a conjecture restates it, whatever its role. */
function onlyNegated(nodes: readonly Node[]): Set<Node> {
  const [negated, used] = [new Set<Node>(), new Set<Node>()];
  for (const node of nodes.toReversed()) {
    if (used.has(node)) negated.delete(node);
    const negates = node.hasStatus("cth") || node.rules.some((rule) => NEGATING.test(rule));
    for (const parent of node.parents) (negates || negated.has(node) ? negated : used).add(parent);
  }
  return negated;
}
