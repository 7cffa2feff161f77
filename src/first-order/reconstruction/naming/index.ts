import type { Fact, Ledger } from "../../../fpc/tableau/index.js";
import type { Nnf } from "../../../logic/nnf.js";
import { isClause } from "../clause/index.js";
import type { Predicates } from "../definitions.js";
import type { Node } from "../derivation/graph.js";
import type { Introductions } from "../derivation/introductions.js";
import { literalsOf } from "../formula/syntax.js";
import { mayIntroduce } from "../verdict.js";
import { findAtoms } from "./atoms.js";
import { findNaming } from "./subformulas.js";

/** Defines the predicates that a prover brings in without printing what they mean. */
export class SilentNames {
  private atoms: ReadonlyMap<string, Nnf> | undefined;

  constructor(
    private readonly ledger: Ledger,
    private readonly nodes: readonly Node[],
    private readonly introductions: Introductions,
    private readonly predicates: Predicates,
  ) {}

  /** Defines the step's new names for ground atoms. */
  defineAtomsIn(node: Node): void {
    for (const symbol of this.unusedIn(node)) {
      this.atoms ??= findAtoms(this.nodes, this.introductions, this.ledger.backbone.budget);
      const atom = this.atoms.get(symbol);
      if (atom) this.predicates.define(symbol, [], atom);
    }
  }

  /** The parent with the names that its children give to its parts, and their meanings. Undefined if there are none. */
  fold(parent: Node, fact: Fact, children: Iterable<Node>): Fact | undefined {
    if (isClause(parent.formula)) return undefined;
    const clauses = [...children].filter(
      (child) => child.parents.length === 1 && isClause(child.formula) && mayIntroduce(child),
    );
    const symbols = new Set(clauses.flatMap((child) => this.unusedIn(child)));
    const formulas = clauses.map(({ formula }) => formula);
    if (!formulas.flatMap(literalsOf).some(({ predicate }) => symbols.has(predicate))) return undefined;
    const naming = findNaming(parent.formula, formulas, symbols, this.ledger.backbone.budget);
    return naming && this.predicates.adopt(naming, fact);
  }

  private unusedIn(node: Node): string[] {
    return this.introductions
      .unexplainedIn(node, node.parents)
      .filter((symbol) => !this.ledger.backbone.mentions(symbol));
  }
}
