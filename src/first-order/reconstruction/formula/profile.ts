// Cheap summaries of formulas, which tell the entailment search where to look. They see a literal only by its key.
import type { Budget } from "../../../base/budget.js";
import type { Fact } from "../../../fpc/tableau/index.js";
import { EQUALITY } from "../../../logic/formula.js";
import { instantiate, type Literal, negate, type Nnf } from "../../../logic/nnf.js";
import { sameTerm, type Term } from "../../../logic/term.js";
import { childrenOf, extend } from "./syntax.js";

/** `fact` is `∀ variables. symbol(variables) ⇔ body`. */
export interface Definition {
  readonly fact: Fact;
  readonly variables: readonly string[];
  readonly body: Nnf;
}

export interface Profile {
  /** A set of bits: the keys of its literals, with their signs. */
  readonly keys: bigint;
  /** The keys of its negation. */
  readonly dualKeys: bigint;
  /** Its truth value under each of 32 assignments to the keys. */
  readonly values: number;
  /** Its literals, counted with equivalences expanded. */
  readonly size: number;
  /** How many blocks of quantifiers lie inside one another. */
  readonly depth: number;
  /** Whether some part may be true or false all by itself. */
  readonly degenerate: boolean;
}

/** A key is a literal's predicate and terms up to renaming, or its predicate alone. */
export type Grain = "terms" | "predicates";

const KEY_COUNT = 509;
const ALWAYS = -1;
const REFUTABLE = 1;
const PROVABLE = 2;

export class Profiler {
  private readonly profiles = new WeakMap<Nnf, Profile>();
  private readonly unfoldings = new WeakMap<Nnf, Nnf>();

  /** A literal whose predicate has one of the definitions looks like that definition's body. */
  constructor(
    readonly grain: Grain,
    readonly definitions: ReadonlyMap<string, Definition> = new Map(),
  ) {}

  of(formula: Nnf): Profile {
    let profile = this.profiles.get(formula);
    if (!profile) this.profiles.set(formula, (profile = this.measure(formula)));
    return profile;
  }

  unfolding(literal: Literal): Nnf | undefined {
    const definition = this.definitions.get(literal.predicate);
    if (definition?.variables.length !== literal.args.length) return undefined;
    let unfolding = this.unfoldings.get(literal);
    if (!unfolding) {
      const body = instantiate(definition.body, extend(new Map(), definition.variables, literal.args));
      this.unfoldings.set(literal, (unfolding = literal.positive ? body : negate(body)));
    }
    return unfolding;
  }

  /** Whether its sides may be made equal, so that an equation is true without any help. */
  mayBeReflexive({ predicate, args }: Literal): boolean {
    return predicate === EQUALITY && (this.grain === "predicates" || sameTerm(args[0], args[1]));
  }

  /** Whether every branch of the formula holds a literal with one of the keys. */
  closable(formula: Nnf, keys: bigint, budget: Budget): boolean {
    return (this.outcomes(formula, keys, budget) & REFUTABLE) !== 0;
  }

  /** Answers for the formula and its negation together, which keeps nested equivalences linear. */
  private outcomes(formula: Nnf, keys: bigint, budget: Budget): number {
    budget.tick();
    const profile = this.of(formula);
    const own = (profile.keys & keys ? REFUTABLE : 0) | (profile.dualKeys & keys ? PROVABLE : 0);
    if (own === 0 && !profile.degenerate) return 0;
    const unaided = isConstant(profile) ? (profile.values === 0 ? REFUTABLE : PROVABLE) : 0;
    switch (formula.kind) {
      case "truth":
        return unaided;
      case "literal": {
        const unfolding = this.unfolding(formula);
        return unfolding ? this.outcomes(unfolding, keys, budget) : own | unaided;
      }
      case "forall":
      case "exists":
        return this.outcomes(formula.body, keys, budget);
      case "and":
      case "or": {
        let [some, all] = [0, REFUTABLE | PROVABLE];
        for (const operand of formula.operands) {
          const outcomes = this.outcomes(operand, keys, budget);
          some |= outcomes;
          all &= outcomes;
        }
        const decisive = formula.kind === "and" ? REFUTABLE : PROVABLE;
        return (some & decisive) | (all & ~decisive) | (unaided & decisive);
      }
      case "iff":
      case "xor": {
        const [left, right] = [
          this.outcomes(formula.left, keys, budget),
          this.outcomes(formula.right, keys, budget),
        ];
        const flipped = (right >> 1) | ((right & 1) << 1);
        const [differ, agree] = [(left | right) === 3, (left | flipped) === 3];
        const [refutable, provable] = formula.kind === "iff" ? [differ, agree] : [agree, differ];
        return (refutable ? REFUTABLE : 0) | (provable ? PROVABLE : 0) | unaided;
      }
    }
  }

  private measure(formula: Nnf): Profile {
    if (formula.kind === "truth") return constant(formula.value);
    if (formula.kind === "literal") return this.measureLiteral(formula);
    if ("body" in formula) {
      const body = this.of(formula.body);
      return { ...body, depth: body.depth + 1 };
    }
    let [keys, dualKeys, size, depth, degenerate] = [0n, 0n, 0, 0, false];
    let values = formula.kind === "and" || formula.kind === "iff" ? ALWAYS : 0;
    for (const child of childrenOf(formula)) {
      const part = this.of(child);
      keys |= part.keys;
      dualKeys |= part.dualKeys;
      size += part.size;
      depth = Math.max(depth, part.depth);
      degenerate ||= part.degenerate;
      if (formula.kind === "and") values &= part.values;
      else if (formula.kind === "or") values |= part.values;
      else values ^= part.values;
    }
    if ("left" in formula) [keys, dualKeys, size] = [keys | dualKeys, keys | dualKeys, 2 * size];
    degenerate ||= (values === 0 || values === ALWAYS) && (keys & dualKeys) !== 0n;
    return { keys, dualKeys, values, size, depth, degenerate };
  }

  private measureLiteral(literal: Literal): Profile {
    const unfolding = this.unfolding(literal);
    if (unfolding) return this.of(unfolding);
    const { positive, predicate, args } = literal;
    let hash = hashOfText(predicate);
    if (this.grain === "terms")
      hash =
        hashOfTerms(hash, args, []) + (predicate === EQUALITY ? hashOfTerms(hash, args.toReversed(), []) : 0);
    const bit = 2 * ((hash >>> 0) % KEY_COUNT);
    const degenerate = this.mayBeReflexive(literal);
    const values = degenerate ? ALWAYS : mix(hash + 1);
    return {
      keys: 1n << BigInt(positive ? bit : bit + 1),
      dualKeys: 1n << BigInt(positive ? bit + 1 : bit),
      values: positive ? values : ~values,
      size: 1,
      depth: 0,
      degenerate,
    };
  }
}

/** Whether the formulas look like each other's negation. */
export function areTwins(a: Profile, b: Profile): boolean {
  if ((a.values & b.values) !== 0) return false;
  return (
    a.keys === b.dualKeys ||
    (a.values === ~b.values && a.values !== 0 && b.values !== 0 && a.size + b.size > 2)
  );
}

function isConstant({ values, degenerate }: Profile): boolean {
  return degenerate && (values === 0 || values === ALWAYS);
}

function constant(value: boolean): Profile {
  return { keys: 0n, dualKeys: 0n, values: value ? ALWAYS : 0, size: 0, depth: 0, degenerate: true };
}

/** A variable counts by its place among those that were `seen`. */
function hashOfTerm(term: Term, seen: string[]): number {
  if (term.kind === "application") return hashOfTerms(hashOfText(term.symbol), term.args, seen);
  return seen.indexOf(term.name) + 1 || seen.push(term.name);
}

function hashOfTerms(seed: number, terms: readonly Term[], seen: string[]): number {
  let hash = seed;
  for (const term of terms) hash = mix(Math.imul(hash, 31) + hashOfTerm(term, seen));
  return hash;
}

function hashOfText(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 131) + text.charCodeAt(i)) | 0;
  return mix(hash);
}

function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return twice ^ (twice >>> 16);
}
