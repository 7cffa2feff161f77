// Follows a saved proof through its formulas. It checks no more than it takes to know where it is: the rest is the
// kernel's business.
import type { Budget } from "../../base/budget.js";
import { dual, type Polarized, unfolding, withoutDelays } from "../../logic/polarized.js";
import { type Term, type Variable, variable } from "../../logic/term.js";
import type { Side } from "../definition.js";
import { RULE } from "./codes.js";
import type { Part, ProofStep, Rule } from "./proof.js";
import type { Reader } from "./reader.js";
import { Witnesses } from "./witnesses.js";

interface GrowingPart extends Part {
  readonly children: Map<Side | Term, GrowingPart>;
}

/** A part under the delays that are still to be crossed, and the rest of the work list. */
interface Item {
  readonly part: GrowingPart;
  readonly delayed: Polarized;
  readonly rest?: Item | undefined;
}

interface Goal {
  readonly item: Item | undefined;
  readonly focused: boolean;
  readonly stored: number;
  readonly eigenvariables: number;
  readonly below: Rule | undefined;
}

const NAMES = new Map(
  Object.entries(RULE).map(([name, code]) => [code as number, name as keyof typeof RULE]),
);

export class RuleReader {
  private readonly witnesses: Witnesses;
  private readonly goals: Goal[] = [];
  private readonly store: Item[] = [];
  private readonly roots = new Map<ProofStep, Item>();
  private readonly timesNamed = new Map<string, number>();

  constructor(
    private readonly reader: Reader,
    private readonly stepIn: (slot: number) => ProofStep,
  ) {
    this.witnesses = new Witnesses(reader);
  }

  /** The work list is a lemma, or the formulas of some steps. */
  *rules(work: Polarized | readonly ProofStep[], budget: Budget): Generator<Rule> {
    const items = "kind" in work ? [rootItem(work)] : work.map((step) => this.rootOf(step));
    const item = items.reduceRight<Item | undefined>((rest, first) => ({ ...first, rest }), undefined);
    this.goals.push({ item, focused: false, stored: 0, eigenvariables: 0, below: undefined });
    for (let goal = this.goals.pop(); goal; goal = this.goals.pop()) {
      budget.tick();
      this.store.length = goal.stored;
      yield goal.item ? this.takeApart(goal, crossDelays(goal.item, goal.focused)) : this.decideOrCut(goal);
    }
  }

  private decideOrCut(goal: Goal): Rule {
    const { reader } = this;
    const name = NAMES.get(reader.word());
    if (name === "decide") {
      const item = this.referenced();
      return this.infer(goal, { name, part: item.part }, { item, focused: true });
    }
    if (name !== "cut") return reader.fail("a decide or a cut is due");
    const parameters = reader.list(() => this.witnesses.id()).map((_, i) => `Parameter${i}`);
    const item = rootItem(reader.formula([], parameters));
    return this.infer(goal, { name, part: item.part }, { item }, { item: rootItem(dual(item.delayed)) });
  }

  private takeApart(goal: Goal, item: Item): Rule {
    const { part, delayed: formula, rest } = item;
    if (!goal.focused && formula.kind === "true" && !formula.positive)
      return this.infer(goal, { name: "true", part });
    const name = NAMES.get(this.reader.word());
    const misfit = () => this.reader.fail("a rule does not fit its formula");
    const operand = (side: Side, others = rest): Item =>
      "left" in formula ? childItem(part, side, formula[side], others) : misfit();
    const body = (term: Term): Item =>
      formula.kind === "quantifier" ? childItem(part, term, formula.body, rest) : misfit();

    switch (name) {
      case "false":
        return this.infer(goal, { name, part }, { item: rest });
      case "or-":
        return this.infer(goal, { name, part }, { item: operand("left", operand("right")) });
      case "and-":
      case "and+":
        return this.infer(goal, { name, part }, { item: operand("left") }, { item: operand("right") });
      case "all": {
        const eigenvariable = formula.kind === "quantifier" ? this.nameFor(part, formula.variable) : misfit();
        this.witnesses.bind(goal.eigenvariables, eigenvariable);
        const premise = { item: body(eigenvariable), eigenvariables: goal.eigenvariables + 1 };
        return this.infer(goal, { name, part, eigenvariable }, premise);
      }
      case "store":
        this.store.push({ part, delayed: formula });
        return this.infer(goal, { name, part }, { item: rest, stored: goal.stored + 1 });
      case "unfold": {
        const unfolded = formula.kind === "biconditional" ? unfolding(formula) : misfit();
        return this.infer(goal, { name, part }, { item: childItem(part, "left", unfolded, rest) });
      }
      case "true":
        return this.infer(goal, { name, part });
      case "left":
      case "right":
        return this.infer(goal, { name: "or+", part, side: name }, { item: operand(name) });
      case "some": {
        const witness = this.witnesses.term(this.witnesses.id());
        return this.infer(goal, { name, part, witness }, { item: body(witness) });
      }
      case "init":
        return this.infer(goal, { name, part, against: this.referenced().part });
      case "release":
        return this.infer(goal, { name, part }, { item, focused: false });
      default:
        return misfit();
    }
  }

  private infer(goal: Goal, applied: Omit<Rule, "below">, ...premises: Partial<Goal>[]): Rule {
    const rule = { ...applied, below: goal.below };
    for (const premise of premises.reverse()) this.goals.push({ ...goal, ...premise, below: rule });
    return rule;
  }

  private referenced(): Item {
    const reference = this.reader.word();
    if (reference >= 0) return this.reader.at(this.store, reference, "stored formula");
    return this.rootOf(this.stepIn(-1 - reference));
  }

  private rootOf(step: ProofStep): Item {
    const root = this.roots.get(step) ?? rootItem(step.formula, step);
    this.roots.set(step, root);
    return root;
  }

  private nameFor(part: Part, bound: string): Variable {
    for (const key of part.children.keys())
      if (typeof key === "object" && key.kind === "variable") return key;
    let name = bound;
    while (this.timesNamed.has(name)) {
      const times = (this.timesNamed.get(bound) ?? 0) + 1;
      this.timesNamed.set(bound, times);
      name = `${bound}_${times}`;
    }
    this.timesNamed.set(name, 1);
    return variable(name);
  }
}

function rootItem(delayed: Polarized, origin?: ProofStep): Item {
  return {
    part: { formula: withoutDelays(delayed), origin, parent: undefined, children: new Map() },
    delayed,
  };
}

function childItem(parent: GrowingPart, key: Side | Term, delayed: Polarized, rest: Item | undefined): Item {
  const known = parent.children.get(key);
  const part = known ?? {
    formula: withoutDelays(delayed),
    origin: parent.origin,
    parent,
    children: new Map(),
  };
  parent.children.set(key, part);
  return { part, delayed, rest };
}

/** A focus crosses positive delays, and the work list negative ones. */
function crossDelays(item: Item, focused: boolean): Item {
  let { delayed } = item;
  while (delayed.kind === "delay" && delayed.positive === focused) delayed = delayed.body;
  return { ...item, delayed };
}
