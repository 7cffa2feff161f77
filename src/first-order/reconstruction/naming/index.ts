// Finds what a new predicate stands for, where a prover names a subformula and prints no definition. Each of the
// parent's clauses is a path through it that stops at the named parts, or a path through one of those parts.
//
//     input    `d ∨ r`, `¬d ∨ p` and `¬d ∨ q`, each from `(p ∧ q) ∨ r`
//     tried    Each clause is traced through the parent (subformulas.ts). All three agree if `d` stands at `p ∧ q`.
//     kernel   The definition `d ⇔ (p ∧ q)`, for which it checks that `d` is new, and a lemma that holds `d ∨ r` and
//              the definition. Each clause then follows from that lemma as any other step does.
//
// atoms.ts does the same for the names that Vampire's AVATAR gives to ground atoms.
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
