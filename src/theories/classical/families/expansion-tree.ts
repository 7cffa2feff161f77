// Expansion trees, and their deskolemization (Chaudhuri, Manighetti and Miller): a Skolem term is no more than a name
// for an eigenvariable, so the kernel sees the original formula and no Skolem symbol.
import * as v from "valibot";
import {
  application,
  depolarize,
  type Family,
  type Part,
  type Polarized,
  printFormula,
  printTerm,
  reject,
  statementOf,
  type Term,
  toNnf,
  unfoldEquivalences,
  withoutDelays,
} from "../../../fpc/index.js";
import { fromMiniscoped, miniscope, renameApart } from "./expansion/miniscope.js";
import { expand, type Expansion, type Plan } from "./shared/expansion.js";
import { flag, list, object, term } from "./shared/fields.js";
import { following, oneRuleAtATime, type Script } from "./shared/moves.js";
import { cutFree, printWitness, subformulas } from "./shared/parts.js";

/** A node for each outermost quantifier of a formula, in reading order. Connectives need none. */
type Forest = readonly Node[];

type Node =
  | { readonly all: Term | null; readonly then?: Forest | undefined }
  | { readonly some: readonly { readonly term: Term; readonly then?: Forest | undefined }[] };

const universal = object({ all: v.nullable(term), then: v.optional(v.lazy(() => forest)) });
const existential = object({ some: list(object({ term, then: v.optional(v.lazy(() => forest)) })) });
const forest: v.GenericSchema<unknown, Forest> = list(
  v.lazy((node) => (node instanceof Object && "all" in node ? universal : existential)),
);

/** Lays a tree over its formula. With Skolem symbols, one for each `∀`, the tree has no node for those. */
class Planner {
  readonly names = new Set<string>();
  private readonly symbols = new Map<Polarized, string>();

  constructor(root: Polarized, skolem: readonly string[] | undefined) {
    if (!skolem) return;
    const universals = subformulas(root).filter(({ kind, positive }) => kind === "quantifier" && !positive);
    if (universals.length !== skolem.length)
      reject(
        `the formula has ${universals.length} universal quantifiers, for ${skolem.length} Skolem symbols`,
      );
    universals.forEach((quantifier, i) => this.symbols.set(quantifier, skolem[i]));
  }

  /** `outer` are the terms of the enclosing instances. A forest that is left out makes no instance. */
  plan(formula: Polarized, nodes: Forest | undefined, outer: readonly Term[]): Plan {
    const remaining = nodes?.toReversed();
    const plan = this.along(formula, remaining, outer);
    if (remaining?.length)
      reject(`the tree has more nodes than ${printFormula(depolarize(formula))} has outermost quantifiers`);
    return plan;
  }

  private along(delayed: Polarized, remaining: Node[] | undefined, outer: readonly Term[]): Plan {
    const formula = withoutDelays(delayed);
    if ("left" in formula)
      return { parts: [formula.left, formula.right].map((part) => this.along(part, remaining, outer)) };
    if (formula.kind !== "quantifier") return {};
    const symbol = this.symbols.get(formula);
    if (symbol !== undefined)
      return {
        name: this.declare(application(symbol, outer)),
        parts: [this.along(formula.body, remaining, outer)],
      };
    if (!remaining) return {};

    const node = remaining.pop();
    if (!node || "some" in node !== formula.positive) {
      const due = formula.positive ? "some" : "all";
      reject(`the tree needs a node "${due}" for ${printFormula(depolarize(formula))}`);
    }
    if ("all" in node)
      return {
        name: node.all ? this.declare(node.all) : undefined,
        parts: [this.plan(formula.body, node.then, outer)],
      };
    return {
      instances: node.some.map(({ term, then }) => ({
        term,
        body: this.plan(formula.body, then, [...outer, term]),
      })),
    };
  }

  private declare(name: Term): string {
    const text = printTerm(name);
    if (this.names.has(text)) reject(`${text} names two eigenvariables`);
    this.names.add(text);
    return text;
  }
}

/** The instances that a proof made of a formula. */
function forestOf(delayed: Polarized, part: Part | undefined): object[] {
  const formula = withoutDelays(delayed);
  if ("left" in formula)
    return (["left", "right"] as const).flatMap((side) => forestOf(formula[side], part?.children.get(side)));
  if (formula.kind !== "quantifier") return [];
  const instances = [...(part?.children ?? [])].flatMap(([key, child]) => {
    const then = forestOf(formula.body, child);
    return typeof key === "string" ? [] : [{ term: printWitness(key), ...(then.length > 0 && { then }) }];
  });
  if (formula.positive) return [{ some: instances }];
  const { term: all = null, ...rest } = instances.at(0) ?? {};
  return [{ all, ...rest }];
}

const symbol = v.pipe(
  term,
  v.check((name) => name.kind === "application" && name.args.length === 0, "expected a function symbol"),
  v.transform(printTerm),
);

const schema = object({ tree: forest, skolem: v.optional(list(symbol)), miniscope: flag });

export const expansionTree: Family<v.InferOutput<typeof schema>> = {
  name: "expansion-tree",
  summary: "Expansion trees, also over an outer Skolemization of the statement or of its miniscoped form",
  schema,
  prove({ tree, skolem, miniscope: miniscoped }, proof) {
    function expanding(formula: Polarized): Script {
      const planner = new Planner(formula, skolem);
      const plan = planner.plan(formula, tree, []);
      const expansion: Expansion = { proof, names: planner.names };
      return (branch) => expand(expansion, [{ stored: branch.parts[0], plan }])(branch);
    }

    if (!miniscoped) {
      const statement = proof.statement(oneRuleAtATime);
      proof.conclude([statement], following(expanding(statement.formula)));
      return;
    }
    const original = renameApart(unfoldEquivalences(toNnf(statementOf(proof.problem))));
    const statement = proof.statement(() => oneRuleAtATime(original));
    const inner = oneRuleAtATime(miniscope(original));
    const lemma = proof.lemma(inner, following(expanding(inner)));
    proof.conclude([statement, lemma], following(fromMiniscoped()));
  },
  distil(proof) {
    const { statement, rules } = cutFree(proof);
    return { tree: forestOf(statement, rules[0].part) };
  },
};
