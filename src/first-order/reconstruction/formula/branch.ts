// The state of one branch of the entailment search, and the order in which its claims are worth taking apart.
import type { Budget } from "../../../base/budget.js";
import type { Claim } from "./refutation.js";
import { areTwins, type Profiler } from "./profile.js";

/** The claims that come from the parents, or those that come from the denied conclusion. */
export interface Side {
  /** Claims that are yet to be taken apart, and literals. None is a conjunction or an existential. */
  readonly active: readonly Claim[];
  /** Claims that were used, or passed over for another. */
  readonly idle: readonly Claim[];
  /** Every claim so far, the newest group first. Any of them may close the branch. */
  readonly history?: History;
}

interface History {
  readonly claims: readonly Claim[];
  readonly older?: History;
  /** The claims' positions by their keys and by their values, once a large group needs that. */
  index?: Map<bigint | number, number[]>;
}

export type SideIndex = 0 | 1;
export type Branch = readonly [Side, Side];

/** Takes a claim apart. What comes out joins `rest`, which replaces the claim's side. */
export interface Move {
  readonly claim: Claim;
  readonly side: SideIndex;
  /** Whether the other active claims of its side stay active. */
  readonly inContext: boolean;
  /** 1 where it departs from the best guess. */
  readonly cost: 0 | 1;
}

const SMALL_GROUP = 32;

export const EMPTY_SIDE: Side = { active: [], idle: [] };

export function withSide(branch: Branch, index: SideIndex, side: Side): Branch {
  return index === 0 ? [side, branch[1]] : [branch[0], side];
}

/** The branch that a move adds to. */
export function after(branch: Branch, { claim, side, inContext }: Move): Branch {
  const { active, idle, history } = branch[side];
  const others = active.filter((other) => other !== claim);
  const retired = (inContext ? [] : others.filter(isCompound)).concat(
    claim.formula.kind === "forall" ? [claim] : [],
  );
  return withSide(branch, side, {
    active: inContext ? others : [],
    idle: retired.concat(idle.filter((other) => other !== claim)),
    history,
  });
}

/** The pairs that may contradict each other, of a newest claim of that side and any claim, the small ones first. */
export function twinsOn(branch: Branch, side: SideIndex, budget: Budget): [Claim, Claim][] {
  const newest = branch[side].history?.claims ?? [];
  const pairs: [Claim, Claim][] = [];
  for (const { history } of [branch[1 - side], branch[side]])
    for (let group = history; group; group = group.older)
      for (const [i, claim] of newest.entries()) {
        const places = likelyTwins(claim, group);
        budget.tick(1 + (places.length >> 2));
        for (const j of places)
          if ((group.claims !== newest || j > i) && mayContradict(claim, group.claims[j]))
            pairs.push([claim, group.claims[j]]);
      }
  budget.tick(pairs.length);
  const distance = ([a, b]: [Claim, Claim]): number =>
    isCompound(a) || isCompound(b)
      ? Math.max(a.profile.size / b.profile.size, b.profile.size / a.profile.size)
      : 0;
  return pairs.sort((p, q) => distance(p) - distance(q));
}

/** A move that loses nothing: to split a side's only claim. The denial's goes first. */
export function forcedMove(branch: Branch): Move | undefined {
  for (const side of [1, 0] as const) {
    const { active } = branch[side];
    if (active.length === 1 && isCompound(active[0]) && active[0].formula.kind !== "forall")
      return { claim: active[0], side, inContext: false, cost: 0 };
  }
  return undefined;
}

/**
 * First the claims that the other side may refute alone, from the one that spans most of it. Then those that need
 * their own side too, and last the idle ones.
 */
export function* movesOn(
  branch: Branch,
  profiler: Profiler,
  mayPay: boolean,
  budget: Budget,
): Generator<Move> {
  budget.tick(8 + branch[0].active.length + branch[1].active.length);
  const summaries = branch.map(({ active }) => summaryOf(active));
  const candidates = ([1, 0] as const).flatMap((side) =>
    branch[side].active.filter(isCompound).map((claim) => ({ claim, side, other: summaries[1 - side] })),
  );
  const spans = ({ claim, other }: (typeof candidates)[number]): number =>
    Number((claim.profile.keys & other.refutes) === other.refutes);
  const alone = candidates
    .filter(
      ({ claim, other }) =>
        (claim.profile.values & other.values) === 0 &&
        profiler.closable(claim.formula, other.refutes, budget),
    )
    .sort(
      (a, b) =>
        spans(b) - spans(a) ||
        b.claim.profile.depth - a.claim.profile.depth ||
        b.claim.profile.size - a.claim.profile.size,
    );
  for (const { claim, side } of alone)
    yield { claim, side, inContext: false, cost: side === alone[0].side ? 0 : 1 };

  let free = alone.length === 0 && (summaries[0].values & summaries[1].values) === 0;
  if (!free && !mayPay) return;
  const claims = branch.flatMap((side) => [...claimsOf(side)]);
  budget.tick(claims.length);
  const known = summaryOf(claims.filter((claim) => !isCompound(claim)));
  const refutes = summaries[0].refutes | summaries[1].refutes | known.refutes;
  const urgency = (claim: Claim): number =>
    (profiler.closable(claim.formula, known.refutes, budget) ? 2 : 0) +
    (claim.profile.keys & known.refutes ? 1 : 0);
  const helped = candidates
    .filter(({ claim }) => profiler.closable(claim.formula, refutes, budget))
    .map((move) => ({ ...move, rank: (move.claim.formula.kind === "forall" ? 0 : 4) + urgency(move.claim) }))
    .sort((a, b) => b.rank - a.rank);
  for (const { claim, side } of helped) {
    yield { claim, side, inContext: true, cost: free ? 0 : 1 };
    free = false;
  }
  if (!mayPay) return;
  for (const side of [1, 0] as const)
    for (const claim of branch[side].idle)
      if (claim.profile.keys & refutes) yield { claim, side, inContext: true, cost: 1 };
}

function likelyTwins({ profile }: Claim, group: History): number[] {
  if (group.claims.length <= SMALL_GROUP) return [...group.claims.keys()];
  if (!group.index) {
    const index = (group.index = new Map<bigint | number, number[]>());
    for (const [position, claim] of group.claims.entries())
      for (const key of [claim.profile.keys, claim.profile.values])
        if (!index.get(key)?.push(position)) index.set(key, [position]);
  }
  const opposite =
    profile.values === 0 || profile.values === -1 || profile.size === 1
      ? undefined
      : group.index.get(~profile.values);
  return [...new Set([...(group.index.get(profile.dualKeys) ?? []), ...(opposite ?? [])])];
}

/** To try a claim against its own part would never end. */
function mayContradict(a: Claim, b: Claim): boolean {
  return areTwins(a.profile, b.profile) && !isPartOf(a, b) && !isPartOf(b, a);
}

function isPartOf(part: Claim, whole: Claim): boolean {
  for (let { origin } = part; origin.kind !== "given"; origin = origin.of.origin)
    if (origin.of === whole) return true;
  return false;
}

function* claimsOf({ history }: Side): Generator<Claim> {
  for (let group = history; group; group = group.older) yield* group.claims;
}

function summaryOf(claims: readonly Claim[]): { readonly refutes: bigint; readonly values: number } {
  let [refutes, values] = [0n, -1];
  for (const { profile } of claims) {
    refutes |= profile.dualKeys;
    values &= profile.values;
  }
  return { refutes, values };
}

function isCompound({ formula }: Claim): boolean {
  return formula.kind !== "literal";
}
