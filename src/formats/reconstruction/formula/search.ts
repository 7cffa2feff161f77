// A tableau search for a conclusion that is built much like its parents. It takes apart one claim at a time, guided
// by profiles, and tries look-alike parts against each other in isolation. Unification finds the instances, and
// departures from the best guess are limited by iterative deepening.
import type { Budget } from "../../../budget.js";
import {
  assume,
  type Fact,
  type Hypothesis,
  open,
  operand,
  type Tableau,
  type Theory,
  witness,
} from "../../../fpc/tableau/index.js";
import { EQUALITY } from "../../../logic/formula.js";
import {
  chain,
  type Equivalence,
  freeVariablesOf,
  instantiate,
  type Literal,
  type Nnf,
  quantified,
} from "../../../logic/nnf.js";
import { type Substitution, substitute, substituteAll, type Term, variablesOf } from "../../../logic/term.js";
import { Bindings, conjoin } from "./bindings.js";
import {
  after,
  type Branch,
  EMPTY_SIDE,
  forcedMove,
  type Move,
  movesOn,
  type SideIndex,
  twinsOn,
  withSide,
} from "./branch.js";
import type { Profiler } from "./profile.js";
import {
  argumentsOf,
  type Claim,
  type EqualityFacts,
  type Origin,
  type Refutation,
  TableauWriter,
} from "./refutation.js";
import { childrenOf, extend, isQuantified, negationOf } from "./syntax.js";

/** How many departures from the best guess a branch may still take. Undefined until the first real choice. */
type Allowance = number | undefined;

const MAX_ALLOWANCE = 6;
/** Proofs of fewer moves are repeated rather than kept as lemmas. */
const LEMMA_WORTH = 24;

/** What is known of two formulas that were tried against each other. */
interface Encounter {
  readonly variables: readonly (readonly string[])[];
  readonly failures: Map<string, number>;
  readonly lemmas: {
    readonly fact: Fact;
    readonly variables: readonly string[];
    readonly terms: readonly Term[];
  }[];
  proved: boolean;
}

export class Search {
  private readonly bindings = new Bindings();
  private readonly encounters = new Map<Nnf, Map<Nnf, Encounter>>();
  private movesMade = 0;

  constructor(
    private readonly theory: Theory,
    private readonly equality: EqualityFacts,
    private readonly profiler: Profiler,
    private readonly budget: Budget,
    /** Gets the lemmas that the search adds to the theory. */
    private readonly lemmas: Fact[],
  ) {}

  refute(parents: readonly Hypothesis[], denials: readonly Hypothesis[]): Tableau | undefined {
    const given = new Map<Claim, Hypothesis>();
    const [left, right] = [parents, denials].map((side) =>
      side.map((hypothesis) => {
        const claim = this.claim(hypothesis.formula, new Map(), { kind: "given" });
        given.set(claim, hypothesis);
        return claim;
      }),
    );
    for (const refutation of this.confront(left, right, undefined))
      return this.writer(given).write(refutation);
    return undefined;
  }

  private *confront(
    left: readonly Claim[],
    right: readonly Claim[],
    allowance: Allowance,
    isolated = false,
  ): Generator<Refutation> {
    const first = this.add([EMPTY_SIDE, EMPTY_SIDE], 0, left);
    const second = this.add(first.branch, 1, right);
    const twins = [...twinsOn(second.branch, 1), ...twinsOn(first.branch, 0)].filter(
      ([a, b]) => !(isolated && isProperPair(a, b) && (a === right[0] || b === left[0] || a === left[0])),
    );
    const leaves = [...second.branch[0].active, ...second.branch[1].active];
    for (const next of this.finish(second.branch, leaves, twins, allowance))
      yield introducing([...first.introduced, ...second.introduced], next);
  }

  private *continueWith(
    branch: Branch,
    side: SideIndex,
    claims: readonly Claim[],
    allowance: Allowance,
  ): Generator<Refutation> {
    const added = this.add(branch, side, claims);
    const newest = added.branch[side].history?.claims ?? [];
    for (const next of this.finish(added.branch, newest, twinsOn(added.branch, side), allowance))
      yield introducing(added.introduced, next);
  }

  /** Adds claims to a side, with their conjuncts, witnesses and unfoldings. */
  private add(
    branch: Branch,
    side: SideIndex,
    claims: readonly Claim[],
  ): { branch: Branch; introduced: Claim[] } {
    const { idle, history } = branch[side];
    const active = [...branch[side].active];
    const all: Claim[] = [];
    const introduced: Claim[] = [];
    for (const pending = claims.toReversed(); pending.length > 0;) {
      const claim = pending.pop() as Claim;
      const { formula, scope, origin } = claim;
      if (origin.kind === "witness" || origin.kind === "unfolding")
        if (!claims.includes(claim)) introduced.push(claim);
      if (formula.kind === "truth" && formula.value) continue;
      all.push(claim);
      if (formula.kind === "and") for (const part of this.operandsOf(claim).reverse()) pending.push(part);
      else if (formula.kind === "exists") {
        const parameters = formula.variables.map(() => this.bindings.parameter());
        const inner = extend(scope, formula.variables, parameters);
        pending.push(this.claim(formula.body, inner, { kind: "witness", of: claim, parameters }));
      } else {
        const unfolding = formula.kind === "literal" && this.unfoldingOf(claim, formula);
        if (unfolding) pending.push(unfolding);
        else active.push(claim);
      }
    }
    this.budget.tick(all.length + branch[1 - side].active.length);
    return {
      branch: withSide(branch, side, { active, idle, history: { claims: all, older: history } }),
      introduced,
    };
  }

  private finish(
    branch: Branch,
    newest: readonly Claim[],
    twins: readonly [Claim, Claim][],
    allowance: Allowance,
  ): Iterable<Refutation> {
    const on = newest.find(({ formula }) => formula.kind === "truth");
    if (on) return [{ rule: "absurd", on }];
    return this.bindings.solutions(this.alternatives(branch, newest, twins, allowance));
  }

  private *alternatives(
    branch: Branch,
    newest: readonly Claim[],
    twins: readonly [Claim, Claim][],
    allowance: Allowance,
  ): Generator<Refutation> {
    for (const [a, b] of twins) if (!isProperPair(a, b)) yield* this.closeLiterals(a, b);
    for (const on of newest) {
      const { formula } = on;
      if (formula.kind !== "literal" || formula.positive || !this.profiler.mayBeReflexive(formula)) continue;
      const [left, right] = argumentsOf(on);
      yield* this.provided(() => this.bindings.unify(left, right), { rule: "irreflexive", on });
    }
    for (const [a, b] of twins) if (isProperPair(a, b)) yield* this.closeTwins(a, b, allowance ?? 0);
    const forced = forcedMove(branch);
    if (forced) yield* this.make(forced, branch, allowance);
    else if (allowance !== undefined) yield* this.choose(branch, allowance);
    else for (let limit = 0; limit <= MAX_ALLOWANCE; limit++) yield* this.choose(branch, limit);
  }

  private *choose(branch: Branch, allowance: number): Generator<Refutation> {
    for (const move of movesOn(branch, this.profiler, allowance > 0))
      if (move.cost <= allowance) yield* this.make(move, branch, allowance - move.cost);
  }

  private *make(move: Move, before: Branch, allowance: Allowance): Generator<Refutation> {
    const { claim: on, side } = move;
    const { formula, scope } = on;
    const branch = after(before, move);
    this.movesMade++;
    if (formula.kind === "forall") {
      const terms = formula.variables.map(() => this.bindings.unknown());
      const body = this.claim(formula.body, extend(scope, formula.variables, terms), {
        kind: "instance",
        of: on,
        terms,
      });
      yield* this.continueWith(branch, side, [body], allowance);
    } else if (formula.kind === "or") {
      // Small operands bind unknowns with the least guessing.
      const operands = this.disjunctsOf(on).sort((a, b) => a.profile.size - b.profile.size);
      for (const branches of conjoin(operands.length, (i) =>
        this.continueWith(branch, side, [operands[i]], allowance),
      ))
        yield { rule: "split", on, operands, branches };
    } else {
      const { kind, left, right } = formula as Equivalence;
      const given = (part: Nnf, holds: boolean): Claim =>
        this.claim(holds ? part : negationOf(part), scope, { kind: "side", of: on });
      const cases = [true, false].map(
        (holds) => [given(left, holds), given(right, holds === (kind === "iff"))] as const,
      );
      for (const branches of conjoin(2, (i) => this.continueWith(branch, side, cases[i], allowance)))
        yield { rule: "cases", on, cases, branches };
    }
  }

  private *closeLiterals(on: Claim, against: Claim): Generator<Refutation> {
    const [a, b] = [on.formula as Literal, against.formula as Literal];
    if (a.predicate !== b.predicate || a.positive === b.positive) return;
    const [args, others] = [argumentsOf(on), argumentsOf(against)];
    yield* this.provided(() => this.bindings.unifyAll(args, others), { rule: "close", on, against });
    if (a.predicate !== EQUALITY) return;
    yield* this.provided(() => this.bindings.unifyAll(args, others.toReversed()), {
      rule: "close-flipped",
      on,
      against,
    });
  }

  /** Lemmas and remembered failures keep this polynomial where nested equivalences ask for each pair many times. */
  private *closeTwins(on: Claim, against: Claim, allowance: number): Generator<Refutation> {
    yield* this.provided(() => this.mirrors(on.formula, on.scope, against.formula, against.scope, true), {
      rule: "close",
      on,
      against,
    });
    const encounter = this.encounterOf(on.formula, against.formula);
    const values = [on, against].flatMap(({ scope }, i) =>
      encounter.variables[i].map((name) => scope.get(name) as Term),
    );
    let known = false;
    for (const { fact, variables, terms: general } of [...encounter.lemmas]) {
      const terms = variables.map(() => this.bindings.unknown());
      const fits = (): boolean =>
        this.bindings.unifyAll(substituteAll(general, extend(new Map(), variables, terms)), values);
      for (const refutation of this.provided(fits, { rule: "lemma", on, against, lemma: fact, terms })) {
        known = true;
        yield refutation;
      }
    }
    const situation = this.situationOf(values);
    if (known || (encounter.failures.get(situation) ?? -1) >= allowance) return;
    const start = this.movesMade;
    for (const refutation of this.confront([on], [against], allowance, true)) {
      const worthKeeping = !known && encounter.proved && this.movesMade - start > LEMMA_WORTH;
      known = encounter.proved = true;
      yield worthKeeping ? this.keep(refutation, on, against, encounter, values) : refutation;
    }
    if (!known) encounter.failures.set(situation, allowance);
  }

  /** Proves that the two claims exclude each other, whatever their unknowns and parameters stand for. */
  private keep(
    refutation: Refutation,
    on: Claim,
    against: Claim,
    encounter: Encounter,
    values: readonly Term[],
  ): Refutation {
    const resolved = values.map((term) => this.bindings.resolve(term));
    const variables = [...variablesOf(resolved)];
    const both = [on, against].map(({ formula, scope }, i) => {
      const names = encounter.variables[i];
      return instantiate(
        formula,
        new Map(names.map((name) => [name, this.bindings.resolve(scope.get(name) as Term)])),
      );
    });
    const denial = assume(quantified("exists", variables, chain("and", both)));
    const opened = variables.length > 0 ? witness(denial) : undefined;
    const given = new Map([on, against].map((claim, i) => [claim, operand(opened ?? denial, i)]));
    const tableau = this.writer(given, extend(new Map(), variables, opened?.variables ?? [])).write(
      refutation,
    );
    const fact = this.theory.lemma(denial, opened ? open(opened, tableau) : tableau);
    this.lemmas.push(fact);
    encounter.lemmas.push({ fact, variables, terms: resolved });
    return {
      rule: "lemma",
      on,
      against,
      lemma: fact,
      terms: variables.map((name) => ({ kind: "variable", name })),
    };
  }

  /** Unifies one formula with the other's negation, or with the other itself, node for node. */
  private mirrors(a: Nnf, inA: Substitution, b: Nnf, inB: Substitution, negated: boolean): boolean {
    this.budget.tick();
    if (a.kind === "truth") return b.kind === "truth" && (a.value !== b.value) === negated;
    if (a.kind === "literal")
      return (
        b.kind === "literal" &&
        a.predicate === b.predicate &&
        (a.positive !== b.positive) === negated &&
        this.bindings.unifyAll(substituteAll(a.args, inA), substituteAll(b.args, inB))
      );
    if (b.kind !== (negated ? DUAL[a.kind] : a.kind)) return false;
    if (isQuantified(a) && isQuantified(b)) {
      if (a.variables.length !== b.variables.length) return false;
      const shared = a.variables.map(() => this.bindings.parameter());
      return this.mirrors(
        a.body,
        extend(inA, a.variables, shared),
        b.body,
        extend(inB, b.variables, shared),
        negated,
      );
    }
    const [parts, others] = [childrenOf(a), childrenOf(b)];
    if (parts.length !== others.length) return false;
    for (let i = 0; i < parts.length; i++)
      if (!this.mirrors(parts[i], inA, others[i], inB, negated && "operands" in a)) return false;
    return true;
  }

  private *provided(unifies: () => boolean, refutation: Refutation): Generator<Refutation> {
    const { mark } = this.bindings;
    this.budget.tick();
    if (unifies()) yield refutation;
    this.bindings.undo(mark);
  }

  private encounterOf(a: Nnf, b: Nnf): Encounter {
    const row = this.encounters.get(a) ?? new Map<Nnf, Encounter>();
    const encounter = row.get(b) ?? {
      variables: [a, b].map((formula) => [...freeVariablesOf(formula)]),
      failures: new Map(),
      lemmas: [],
      proved: false,
    };
    this.encounters.set(a, row.set(b, encounter));
    return encounter;
  }

  /** The terms up to renaming, with what each unknown may stand for. */
  private situationOf(terms: readonly Term[]): string {
    const resolved = terms.map((term) => this.bindings.resolve(term));
    const names = [...variablesOf(resolved)];
    const renaming = names.map((name, i) => ({
      kind: "variable" as const,
      name: `${i}:${names.map((other) => Number(this.bindings.sees(name, other))).join("")}`,
    }));
    return JSON.stringify(resolved.map((term) => substitute(term, extend(new Map(), names, renaming))));
  }

  private unfoldingOf(of: Claim, literal: Literal): Claim | undefined {
    const body = this.profiler.unfolding(literal);
    const definition = this.profiler.definitions.get(literal.predicate)?.fact;
    return body && definition && this.claim(body, of.scope, { kind: "unfolding", of, definition });
  }

  private operandsOf(of: Claim): Claim[] {
    return childrenOf(of.formula).map((part, place) =>
      this.claim(part, of.scope, { kind: "operand", of, place }),
    );
  }

  private disjunctsOf(claim: Claim, found: Claim[] = []): Claim[] {
    if (claim.formula.kind !== "or") found.push(claim);
    else for (const part of this.operandsOf(claim)) this.disjunctsOf(part, found);
    return found;
  }

  private claim(formula: Nnf, scope: Substitution, origin: Origin): Claim {
    return { formula, scope, profile: this.profiler.of(formula), origin };
  }

  private writer(given: Map<Claim, Hypothesis>, values: Substitution = new Map()): TableauWriter {
    return new TableauWriter(this.equality, (term) => this.bindings.resolve(term), given, new Map(values));
  }
}

const DUAL = { and: "or", or: "and", iff: "xor", xor: "iff", forall: "exists", exists: "forall" } as const;

/** Whether the two are more than literals. */
function isProperPair(a: Claim, b: Claim): boolean {
  return a.formula.kind !== "literal" || b.formula.kind !== "literal";
}

function introducing(claims: readonly Claim[], next: Refutation): Refutation {
  return claims.length > 0 ? { rule: "introduce", claims, next } : next;
}
