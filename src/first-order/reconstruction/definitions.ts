import { assume, close, type Fact, operand, split, type Ledger } from "../../fpc/tableau/index.js";
import { chain, literal, negate, type Nnf, quantified } from "../../logic/nnf.js";
import { variable } from "../../logic/term.js";
import { isClause } from "./clause/index.js";
import type { Node } from "./derivation/graph.js";
import { equivalenceDefinition, type Introductions } from "./derivation/introductions.js";
import type { Definition, Entailment } from "./formula/index.js";
import { prefixOf, symbolsOf } from "./formula/syntax.js";
import type { Naming } from "./naming/subformulas.js";

/** The predicates that the proof has defined so far. */
export class Predicates {
  private readonly defined = new Map<string, Definition>();
  private readonly restated = new WeakMap<Fact, Definition>();

  constructor(
    private readonly ledger: Ledger,
    private readonly entailment: Entailment,
    private readonly introductions: Introductions,
  ) {}

  define(symbol: string, variables: readonly string[], body: Nnf): Fact {
    const fact = this.ledger.define(symbol, variables, body);
    this.defined.set(symbol, { fact, variables, body });
    return fact;
  }

  /** Defines the names, and gives one fact that holds the folded parent and their definitions. */
  adopt({ folded, names }: Naming, parent: Fact): Fact | undefined {
    const facts = names.map(({ symbol, variables, body }) => this.define(symbol, variables, body));
    const definitions = new Map(names.map(({ symbol }) => [symbol, this.defined.get(symbol) as Definition]));
    const main = this.entailment.prove(folded, [parent], definitions);
    if (!main) return undefined;
    const parts = [main, ...facts];
    const denial = assume(
      negate(
        chain(
          "and",
          parts.map(({ formula }) => formula),
        ),
      ),
    );
    const whole = this.ledger.lemma(
      denial,
      split(
        denial,
        parts.map((part, i) => close(part, operand(denial, i))),
      ),
    );
    this.ledger.forget(main);
    return whole;
  }

  definitionOf(symbol: string): Definition | undefined {
    return this.defined.get(symbol);
  }

  /** Sorts a step's parents into its premises, and the definitions that it folds or unfolds in them. */
  sort(
    parents: ReadonlyMap<Node, Fact>,
    hasOtherPremise: boolean,
  ): { readonly premises: Node[]; readonly definitions: Map<string, Definition> } {
    const nodes = [...parents.keys()];
    const definitions = new Map<string, Definition>();
    if (nodes.length < 2 && !hasOtherPremise) return { premises: nodes, definitions };
    const meanings = new Map(
      [...parents].map(([node, fact]) => [node, this.statedBy(node, nodes) ?? this.restatedBy(fact)]),
    );
    if (!hasOtherPremise && [...meanings.values()].every(Boolean)) meanings.delete(nodes[0]);
    const premises: Node[] = [];
    for (const node of nodes) {
      const meaning = meanings.get(node);
      if (meaning && !definitions.has(meaning[0]) && !closesCycle(...meaning, definitions))
        definitions.set(...meaning);
      else premises.push(node);
    }
    return { premises, definitions };
  }

  private statedBy(node: Node, siblings: readonly Node[]): [string, Definition] | undefined {
    const symbol = this.introductions.by(node)?.symbols[0];
    const definition = symbol === undefined ? undefined : this.defined.get(symbol);
    if (symbol === undefined || !definition) return undefined;
    // A definition that is a clause takes part in ordinary inferences too.
    const isResolved =
      isClause(node.formula) &&
      siblings.some(({ kind, symbols }) => kind !== "introduced" && symbols.has(symbol));
    return isResolved ? undefined : [symbol, definition];
  }

  /** Metis folds by normal forms of its definitions, not by the definitions themselves. */
  private restatedBy(fact: Fact): [string, Definition] | undefined {
    const shape = equivalenceDefinition(prefixOf(fact.formula).body, (symbol) => this.defined.has(symbol));
    if (shape?.kind !== "predicate") return undefined;
    const { symbols, variables, body } = shape;
    if (!this.restated.has(fact)) {
      const head = literal(true, symbols[0], variables.map(variable));
      const oriented = this.entailment.prove(
        quantified("forall", variables, { kind: "iff", left: head, right: body }),
        [fact],
      );
      if (!oriented) return undefined;
      this.restated.set(fact, { fact: oriented, variables, body });
    }
    return [symbols[0], this.restated.get(fact) as Definition];
  }
}

export function closesCycle(
  symbol: string,
  { body }: Definition,
  others: ReadonlyMap<string, Definition>,
): boolean {
  const reached = symbolsOf(body);
  for (const name of reached) {
    const next = others.get(name);
    if (next) symbolsOf(next.body, reached);
  }
  return reached.has(symbol);
}
