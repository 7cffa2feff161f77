// A tableau search for a conclusion that is built much like its parents. It takes apart one claim at a time, guided
// by profiles, and tries look-alike parts against each other in isolation. Unification finds the instances, and
// departures from the best guess are limited by iterative deepening.
import type { Budget } from "../../../base/budget.js";
import type { Fact, Hypothesis, Tableau, Ledger } from "../../../fpc/tableau/index.js";
import { EQUALITY } from "../../../logic/formula.js";
import type { Equivalence, Literal, Nnf } from "../../../logic/nnf.js";
import type { Substitution } from "../../../logic/term.js";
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
import { type Encounter, Encounters } from "./encounter.js";
import { mirrors } from "./mirror.js";
import { Parities } from "./parity.js";
import type { Profiler } from "./profile.js";
import {
  argumentsOf,
  type Claim,
  type EqualityFacts,
  type Origin,
  type Refutation,
  TableauWriter,
} from "./refutation.js";
import { parityOf } from "./rewrite.js";
import { childrenOf, extend, isEquivalence, negationOf } from "./syntax.js";

/** How many departures from the best guess a branch may still take. Undefined until the first real choice. */
type Allowance = number | undefined;

const MAX_ALLOWANCE = 6;
const WORK_PER_CLAIM = 4;
/** Proofs of fewer moves are repeated rather than kept as lemmas. */
const LEMMA_WORTH = 24;
/** Shorter nests of equivalences are left to case analysis. */
const LONG_NEST = 7;

export class Search {
  private readonly bindings: Bindings;
  private readonly encounters: Encounters;
  private movesMade = 0;

  constructor(
    private readonly ledger: Ledger,
    private readonly equality: EqualityFacts,
    private readonly profiler: Profiler,
    private readonly budget: Budget,
    /** Gets the lemmas that the search adds to the ledger. */
    private readonly lemmas: Fact[],
  ) {
    this.bindings = new Bindings(budget);
    this.encounters = new Encounters(ledger, this.bindings, lemmas);
  }

  refute(parents: readonly Hypothesis[], denial: Hypothesis): Tableau | undefined {
    const given = new Map<Claim, Hypothesis>();
    const [left, right] = [parents, [denial]].map((side) =>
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

  /** In isolation, the two claims are twins already, and are not tried against each other again. */
  private *confront(
    left: readonly Claim[],
    right: readonly Claim[],
    allowance: Allowance,
    isolated = false,
  ): Generator<Refutation> {
    const first = this.add([EMPTY_SIDE, EMPTY_SIDE], 0, left);
    const second = this.add(first.branch, 1, right);
    // Parents that contradict themselves matter only where the conclusion is false, or in isolation.
    const inner =
      isolated || right.every(({ profile }) => profile.values === -1)
        ? twinsOn(first.branch, 0, this.budget)
        : [];
    const twins = [...twinsOn(second.branch, 1, this.budget), ...inner].filter(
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
    for (const next of this.finish(added.branch, newest, twinsOn(added.branch, side, this.budget), allowance))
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
    this.budget.tick(WORK_PER_CLAIM * (1 + all.length) + (active.length >> 4));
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
    for (const [a, b] of twins) {
      if (!isProperPair(a, b)) continue;
      yield* this.closeTwins(a, b, allowance ?? 0);
      // To split two nests of equivalences instead would be exponential, so they get a second chance.
      if (allowance === undefined && isEquivalence(a.formula) && isEquivalence(b.formula))
        yield* this.closeTwins(a, b, 1);
    }
    const forced = forcedMove(branch);
    if (forced) yield* this.make(forced, branch, allowance);
    else if (allowance !== undefined) yield* this.choose(branch, allowance);
    else for (let limit = 0; limit <= MAX_ALLOWANCE; limit++) yield* this.choose(branch, limit);
  }

  private *choose(branch: Branch, allowance: number): Generator<Refutation> {
    for (const move of movesOn(branch, this.profiler, allowance > 0, this.budget))
      if (move.cost <= allowance) yield* this.make(move, branch, allowance - move.cost);
  }

  private *make(move: Move, before: Branch, allowance: Allowance): Generator<Refutation> {
    const { claim: on, side } = move;
    const { formula, scope } = on;
    const branch = after(before, move);
    this.movesMade++;
    this.budget.tick(
      WORK_PER_CLAIM + scope.size + ((before[side].active.length + before[side].idle.length) >> 3),
    );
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
    yield* this.provided(() => mirrors(on, against, true, this.bindings, this.budget), {
      rule: "close",
      on,
      against,
    });
    const encounter = this.encounters.of(on, against);
    this.budget.tick(WORK_PER_CLAIM);
    let known = false;
    for (const refutation of encounter.byLemmas()) {
      known = true;
      yield refutation;
    }
    if (known || encounter.failedWithin(allowance)) return;
    if (this.areReshuffled(on.formula, against.formula)) yield* this.closeParities(encounter);
    const start = this.movesMade;
    for (const refutation of this.confront([on], [against], allowance, true)) {
      const worthKeeping = !known && encounter.noteSuccess() > 1 && this.movesMade - start > LEMMA_WORTH;
      known = true;
      if (!worthKeeping) yield refutation;
      else
        yield encounter.keep(({ variables }, hypotheses, terms) => {
          const given = new Map([on, against].map((claim, i) => [claim, hypotheses[i]]));
          return this.writer(given, extend(new Map(), variables, terms)).write(refutation);
        });
    }
    if (!known) encounter.noteFailure(allowance);
  }

  /** Whether they are long nests of equivalences whose sides do not correspond. */
  private areReshuffled(a: Nnf, b: Nnf): boolean {
    if (!isEquivalence(a) || !isEquivalence(b) || parityOf(a).operands.length < LONG_NEST) return false;
    const { values } = this.profiler.of(a.left);
    return [b.left, b.right].every((side) => ![values, ~values].includes(this.profiler.of(side).values));
  }

  private *closeParities(encounter: Encounter): Generator<Refutation> {
    const { on, against } = encounter;
    const { mark } = this.bindings;
    const unpaired = new Set(parityOf(against.formula).operands);
    for (const part of parityOf(on.formula).operands) {
      const partner = [...unpaired].find((other) =>
        [true, false].some((negated) =>
          mirrors(
            { ...on, formula: part },
            { ...against, formula: other },
            negated,
            this.bindings,
            this.budget,
          ),
        ),
      );
      if (partner) unpaired.delete(partner);
    }
    const { variables, formulas } = encounter.generalization();
    const parities = new Parities(this.ledger, variables, formulas, this.lemmas);
    if (parities.areOpposite)
      yield encounter.keep((_, hypotheses, terms) => parities.refute(hypotheses, terms));
    this.bindings.undo(mark);
  }

  private *provided(unifies: () => boolean, refutation: Refutation): Generator<Refutation> {
    const { mark } = this.bindings;
    this.budget.tick(2);
    if (unifies()) yield refutation;
    this.bindings.undo(mark);
  }

  private unfoldingOf(of: Claim, literal: Literal): Claim | undefined {
    const body = this.profiler.unfolding(literal);
    const definition = this.profiler.definitions.get(literal.predicate)?.fact;
    return body && definition && this.claim(body, of.scope, { kind: "unfolding", of, definition });
  }

  private operandsOf(of: Claim): Claim[] {
    this.budget.tick(childrenOf(of.formula).length);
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

/** Whether the two are more than literals. */
function isProperPair(a: Claim, b: Claim): boolean {
  return a.formula.kind !== "literal" || b.formula.kind !== "literal";
}

function introducing(claims: readonly Claim[], next: Refutation): Refutation {
  return claims.length > 0 ? { rule: "introduce", claims, next } : next;
}
