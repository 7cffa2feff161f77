import { samePolarized } from "../logic/polarized.js";
import type { Term, Variable } from "../logic/term.js";
import {
  ANY,
  Both,
  type Definition,
  type Index,
  type Occurrence,
  type Selector,
  type Sequent,
  type Stored,
} from "./definition.js";
import { isArray } from "./engine/machine.js";
import { half } from "./engine/store.js";

/** Under this key a pair keeps its two definitions, so that a misspelt hook of either can be found. */
export const HALVES = Symbol("halves");

/**
 * Runs two definitions in step: a rule applies where both allow it, with choices on which they agree (Blanco's
 * thesis, chapter 5). Where one half leaves a choice open, the other makes it, and `observe` tells both.
 */
export function pair<A, B>(first: Definition<A>, second: Definition<B>): Definition<readonly [A, B]> {
  const [one, two] = [viewOf("first"), viewOf("second")];
  const single = (a: A, b: B) => [a, b] as const;
  const double = (a: readonly [A, A], b: readonly [B, B]) =>
    [single(a[0], b[0]), single(a[1], b[1])] as const;
  const chosen = <T>(a: readonly [T | Both<T>, A], b: readonly [T | Both<T>, B]) =>
    [new Both<T>(a[0], b[0]), single(a[1], b[1])] as const;

  const paired: Definition<readonly [A, B]> = {
    falseClerk: ([a, b], at) =>
      product(first.falseClerk?.(a, one(at)), () => second.falseClerk?.(b, two(at)), single),
    orClerk: ([a, b], at) => product(first.orClerk?.(a, one(at)), () => second.orClerk?.(b, two(at)), single),
    andClerk: ([a, b], at) =>
      product(first.andClerk?.(a, one(at)), () => second.andClerk?.(b, two(at)), double),
    allClerk: ([a, b], at, y) =>
      product(first.allClerk?.(a, one(at), y), () => second.allClerk?.(b, two(at), y), single),
    storeClerk: ([a, b], at) =>
      product(first.storeClerk?.(a, one(at)), () => second.storeClerk?.(b, two(at)), chosen<Index>),
    unfoldClerk: ([a, b], at) =>
      product(first.unfoldClerk?.(a, one(at)), () => second.unfoldClerk?.(b, two(at)), single),

    decideExpert: ([a, b], at) =>
      product(
        first.decideExpert?.(a, one(at)),
        () => second.decideExpert?.(b, two(at)),
        chosen<Index | Stored | typeof ANY>,
      ),
    trueExpert: ([a, b], at) => Boolean(first.trueExpert?.(a, one(at)) && second.trueExpert?.(b, two(at))),
    andExpert: ([a, b], at) =>
      product(first.andExpert?.(a, one(at)), () => second.andExpert?.(b, two(at)), double),
    orExpert: ([a, b], at) =>
      product(
        first.orExpert?.(a, one(at)),
        () => second.orExpert?.(b, two(at)),
        (x, y) => (x[0] === y[0] ? ([x[0], single(x[1], y[1])] as const) : undefined),
      ),
    someExpert: ([a, b], at) =>
      product(
        first.someExpert?.(a, one(at)),
        () => second.someExpert?.(b, two(at)),
        chosen<Term | typeof ANY>,
      ),
    initExpert: ([a, b], at) =>
      product(
        first.initExpert?.(a, one(at)),
        () => second.initExpert?.(b, two(at)),
        (x, y): Selector => new Both(x, y),
      ),
    releaseExpert: ([a, b], at) =>
      product(first.releaseExpert?.(a, one(at)), () => second.releaseExpert?.(b, two(at)), single),
    unfoldExpert: ([a, b], at) =>
      product(first.unfoldExpert?.(a, one(at)), () => second.unfoldExpert?.(b, two(at)), single),

    observe([a, b], inference, premises, at) {
      first.observe?.(
        a,
        inference,
        premises.map((premise) => premise[0]),
        one(at),
      );
      second.observe?.(
        b,
        inference,
        premises.map((premise) => premise[1]),
        two(at),
      );
    },
    linksPremises: first.linksPremises === true || second.linksPremises === true,
  };
  // Without a cut expert, the engine leaves no choice point behind each decide.
  if (first.cutExpert && second.cutExpert) {
    paired.cutExpert = ([a, b], at) =>
      product(
        first.cutExpert?.(a, one(at)),
        () => second.cutExpert?.(b, two(at)),
        ([f, a1, a2], [g, b1, b2]) =>
          f === ANY || g === ANY || samePolarized(f, g)
            ? ([f === ANY ? g : f, single(a1, b1), single(a2, b2)] as const)
            : undefined,
      );
  }
  return Object.assign(paired, { [HALVES]: [first, second] });
}

/** Every combination that `join` allows. Arrays give an array, so that a determinate pair stays determinate. */
function product<X, Y, R>(
  xs: Iterable<X> | undefined,
  ys: () => Iterable<Y> | undefined,
  join: (x: X, y: Y) => R | undefined,
): Iterable<R> {
  if (!xs || (isArray(xs) && xs.length === 0)) return [];
  const firstYs = ys() ?? [];
  if (!isArray(xs) || !isArray(firstYs)) return lazyProduct(xs, firstYs, ys, join);
  const joined: R[] = [];
  for (const x of xs) {
    for (const y of firstYs) {
      const result = join(x, y);
      if (result !== undefined) joined.push(result);
    }
  }
  return joined;
}

function* lazyProduct<X, Y, R>(
  xs: Iterable<X>,
  firstYs: Iterable<Y>,
  ys: () => Iterable<Y> | undefined,
  join: (x: X, y: Y) => R | undefined,
): Generator<R> {
  let unused: Iterable<Y> | undefined = firstYs;
  for (const x of xs) {
    for (const y of unused ?? ys() ?? []) {
      const result = join(x, y);
      if (result !== undefined) yield result;
    }
    unused = undefined;
  }
}

/** One search shows its hooks one sequent object throughout, so a view of it is made once. */
function viewOf(which: "first" | "second"): (whole: Sequent) => Sequent {
  let view: HalfView | undefined;
  return (whole) => (view?.whole === whole ? view : (view = new HalfView(whole, which)));
}

/** The sequent as one half of a pair sees it: with its own indexes only. */
class HalfView implements Sequent {
  constructor(
    readonly whole: Sequent,
    private readonly which: "first" | "second",
  ) {}

  get current(): Occurrence | undefined {
    return this.whole.current;
  }

  get storeSize(): number {
    return this.whole.storeSize;
  }

  get eigenvariables(): readonly Variable[] {
    return this.whole.eigenvariables;
  }

  pending(): Occurrence[] {
    return this.whole.pending();
  }

  stored(selector: Selector = ANY): Stored[] {
    return this.whole.stored(this.widen(selector));
  }

  newest(selector: Selector): Stored | undefined {
    return this.whole.newest(this.widen(selector));
  }

  storedAt(position: number): Stored | undefined {
    return this.whole.storedAt(position);
  }

  indexOf(stored: Stored): Index {
    return half(this.whole.indexOf(stored), this.which) as Index;
  }

  freshUnknown(): Variable {
    return this.whole.freshUnknown();
  }

  resolve(term: Term): Term {
    return this.whole.resolve(term);
  }

  private widen(selector: Selector): Selector {
    return this.which === "first" ? new Both(selector, ANY) : new Both(ANY, selector);
  }
}
