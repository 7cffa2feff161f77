// Finds what an accepted certificate rests on. It runs after every first-order check, so unlike decode.ts it builds no
// term: a proof is followed through the shapes of its formulas alone.
import type { Budget } from "../../base/budget.js";
import { leftOperandCount } from "../../logic/formula.js";
import { INPUT, POSITIVE_TAG, RULE, STEP } from "./codes.js";
import { framesOf } from "./stored.js";

/** A step of the certificate, or one of the problem's formulas within the whole statement. */
export interface Use {
  readonly code: number;
  readonly words: Int32Array;
  /** For an input, its index. */
  readonly input?: number;
  /** Those whose parts close a branch of its proof. Any others could be pruned from it. */
  readonly needs: Set<Use>;
  /** The steps whose slots its proof names. */
  readonly mentions: Set<Use>;
}

interface Shape {
  readonly tag: number;
  readonly left?: Shape;
  readonly right?: Shape;
  /** Set on a formula of the problem within the whole statement. */
  owner?: Use;
}

/** A formula, and the rest of the work list. */
interface Item {
  readonly shape: Shape;
  readonly negated: boolean;
  readonly owner: Use | undefined;
  readonly rest: Item | undefined;
}

const NEGATIVE_TRUE = POSITIVE_TAG.false + 1;

/** Every step, with the conclusion last. `axioms` is how many the problem has. */
export function usesOf(maximal: Uint8Array, axioms: number, budget: Budget): Use[] {
  const walker = new Walker(axioms, budget);
  const uses: Use[] = [];
  for (const frame of framesOf(maximal))
    for (const use of walker.steps(frame)) {
      uses.push(use);
      if (use.code === STEP.conclude) return uses;
    }
  throw new Error("an accepted certificate has no conclusion");
}

/** All that the conclusion reaches by one kind of link. */
export function supportOf(uses: readonly Use[], link: "needs" | "mentions"): Set<Use> {
  const support = new Set(uses.slice(-1));
  for (const use of support) for (const next of use[link]) support.add(next);
  return support;
}

/** The indices of the inputs among these, in order. */
export function inputsOf(support: Iterable<Use>): number[] {
  return [...new Set([...support].flatMap(({ input }) => input ?? []))].sort((a, b) => a - b);
}

class Walker {
  private readonly slots = new Map<number, Item>();
  private words: Int32Array = new Int32Array();
  private at = 0;

  constructor(
    private readonly axioms: number,
    private readonly budget: Budget,
  ) {}

  *steps(frame: Int32Array): Generator<Use> {
    this.words = frame;
    for (this.at = 0; this.at < frame.length;) {
      const start = this.at;
      const use = newUse(this.word());
      this.step(use);
      use.words = frame.subarray(start, this.at);
      this.budget.tick(use.words.length);
      yield use;
    }
  }

  private step(use: Building): void {
    const first = this.word();
    if (use.code === STEP.symbol) this.at += first;
    else if (use.code === STEP.delete) this.slots.delete(first);
    else if (use.code === STEP.conclude) {
      const work = Array.from({ length: first }, () => this.slot(this.word(), use));
      this.proof(
        use,
        work.reduceRight<Item | undefined>((rest, item) => ({ ...item, rest }), undefined),
      );
    } else {
      if (use.code === STEP.input) use.input = this.word();
      const shape = this.formula();
      if (use.input === INPUT.statement) this.labelStatement(shape);
      if (use.code === STEP.lemma) this.proof(use, root(shape, false));
      this.slots.set(first, root(shape, use.code === STEP.lemma, use));
    }
  }

  private labelStatement(statement: Shape): void {
    function label(shape: Shape, first: number, count: number): void {
      if (count === 1) shape.owner = newUse(STEP.input, first);
      else {
        const [[left, right], half] = [operandsOf(shape), leftOperandCount(count)];
        label(left, first, half);
        label(right, first + half, count - half);
      }
    }
    const [axioms, goal] = this.axioms > 0 ? operandsOf(statement) : [undefined, statement];
    if (axioms) label(axioms, INPUT.firstAxiom, this.axioms);
    label(goal, INPUT.goal, 1);
  }

  private proof(use: Use, work: Item | undefined): void {
    for (let entries = this.word(); entries > 0; entries--) if (this.word() >= 0) this.skipList();
    const store: Item[] = [];
    const referenced = (): Item => {
      const reference = this.word();
      return reference >= 0 ? store[reference] : this.slot(-1 - reference, use);
    };
    const goals = [{ item: work, focused: false, stored: 0 }];
    for (let goal = goals.pop(); goal; goal = goals.pop()) {
      let { item, focused } = goal;
      store.length = goal.stored;
      for (;;) {
        if (item === undefined) {
          if (this.word() === RULE.decide) [item, focused] = [referenced(), true];
          else {
            this.skipList();
            item = root(this.formula(), false);
            goals.push({ item: root(item.shape, true), focused, stored: store.length });
          }
          continue;
        }
        const { shape, rest }: Item = item;
        const tag = shape.tag ^ +item.negated;
        // A focus crosses positive delays, and the work list negative ones.
        if (tag === POSITIVE_TAG.delay + +!focused) {
          item = below(item, shape.left, rest);
          continue;
        }
        const rule = !focused && tag === NEGATIVE_TRUE ? RULE.true : this.word();
        if (rule === RULE.true || rule === RULE.init) {
          const against = rule === RULE.init ? referenced().owner : undefined;
          if (item.owner) use.needs.add(item.owner);
          if (against) use.needs.add(against);
          break;
        }
        if (rule === RULE["and-"] || rule === RULE["and+"])
          goals.push({ item: below(item, shape.right, rest), focused, stored: store.length });
        if (rule === RULE.store) store.push({ ...item, rest: undefined });
        if (rule === RULE.some) this.at++;
        if (rule === RULE.release) focused = false;
        else item = firstPremise(rule, item);
      }
    }
  }

  private slot(number: number, user: Use): Item {
    const item = this.slots.get(number) as Item;
    user.mentions.add(item.owner as Use);
    return item.shape.owner ? { ...item, owner: item.shape.owner } : item;
  }

  private formula(): Shape {
    const tag = this.word();
    switch (tag & ~1) {
      case POSITIVE_TAG.literal:
        // An atom is spelt as a term is.
        for (let terms = 1; terms > 0; terms--) if (this.word() >= 0) terms += this.word();
        return shapeOf(tag);
      case POSITIVE_TAG.true:
      case POSITIVE_TAG.false:
        return shapeOf(tag);
      case POSITIVE_TAG.quantifier:
      case POSITIVE_TAG.delay:
        return shapeOf(tag, this.formula());
      default:
        return shapeOf(tag, this.formula(), this.formula());
    }
  }

  private skipList(): void {
    const length = this.word();
    this.at += length;
  }

  private word(): number {
    if (this.at >= this.words.length) throw new Error("a step of an accepted certificate is cut off");
    return this.words[this.at++];
  }
}

type Building = { -readonly [Field in keyof Use]: Use[Field] };

const NO_WORDS = new Int32Array();

function newUse(code: number, input?: number): Building {
  return { code, words: NO_WORDS, input, needs: new Set(), mentions: new Set() };
}

function shapeOf(tag: number, left?: Shape, right?: Shape): Shape {
  return { tag, left, right, owner: undefined };
}

function root(shape: Shape, negated: boolean, owner?: Use): Item {
  return { shape, negated, owner, rest: undefined };
}

function below({ negated, owner }: Item, operand: Shape | undefined, rest: Item | undefined): Item {
  const shape = operand as Shape;
  return { shape, negated, owner: shape.owner ?? owner, rest };
}

function firstPremise(rule: number, item: Item): Item | undefined {
  const { shape, rest } = item;
  switch (rule) {
    case RULE.false:
    case RULE.store:
      return rest;
    case RULE["or-"]:
      return below(item, shape.left, below(item, shape.right, rest));
    case RULE.right:
      return below(item, shape.right, rest);
    case RULE.unfold:
      return { ...item, shape: unfolded(shape), negated: (shape.tag & 1) === +item.negated };
    default:
      return below(item, shape.left, rest);
  }
}

/** `(¬A ∨⁻ B) ∧⁻ (A ∨⁻ ¬B)`, for `A ⇔ B` or its negation. */
function unfolded({ left, right }: Shape): Shape {
  const [and, or] = [POSITIVE_TAG.or + 1, POSITIVE_TAG.and + 1];
  return shapeOf(and, shapeOf(or, negation(left), right), shapeOf(or, left, negation(right)));
}

function negation(shape: Shape | undefined): Shape | undefined {
  if (shape === undefined) return undefined;
  const { tag, left, right } = shape;
  if ((tag & ~1) === POSITIVE_TAG.biconditional) return shapeOf(tag ^ 1, left, right);
  return shapeOf(tag ^ 1, negation(left), negation(right));
}

function operandsOf(delayed: Shape): [Shape, Shape] {
  let shape = delayed;
  while ((shape.tag & ~1) === POSITIVE_TAG.delay) shape = shape.left as Shape;
  return [shape.left as Shape, shape.right as Shape];
}
