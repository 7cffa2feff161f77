// Retraces a clausal lemma's hints by the rules of docs/maxc.md, to show them. The verdict does not depend on this.
import type { Inference } from "../../../theories/shared/steps/data.js";

export interface Propagated {
  /** As messages count: from 1 through all of a lemma's hints, and the clause that opens a group is one. */
  readonly number: number;
  readonly clause: number | null;
  readonly outcome: "unit" | "conflict" | "not unit" | "not live" | "not reached";
  /** The clause's literals that were not false. */
  readonly open: readonly number[];
}

export interface Chain {
  /** The literals that it starts by making true. */
  readonly assumed: readonly number[];
  readonly hints: readonly Propagated[];
  /** `contradictory` is for assumptions that need no hint. */
  readonly end: "contradictory" | "conflict" | "open" | "broken";
}

export interface Retraced extends Chain {
  /** Each is retraced when it is asked for. There are none unless the first chain ends open. */
  readonly groups: Iterable<Chain & { readonly clause: number }>;
}

type LiteralsOf = (clause: number) => readonly number[];

export function retrace({ literals, witness, hints, groups }: Inference, literalsOf: LiteralsOf): Retraced {
  const trueLiterals = new Set<number>();
  const first = follow(literals, hints, 1, trueLiterals, literalsOf);
  const images = new Map<number, number | boolean>();
  for (const [literal, image] of [[literals[0], true] as const, ...witness])
    images.set(literal, image).set(-literal, typeof image === "number" ? -image : !image);

  function* retraceGroups() {
    let counted = hints.length;
    for (const { clause, hints } of first.end === "open" ? groups : []) {
      const image = literalsOf(clause).map((literal) => images.get(literal) ?? literal);
      const denied = image.filter((literal) => typeof literal === "number");
      const chain: Chain = image.includes(true)
        ? { assumed: [], hints: [], end: "contradictory" }
        : follow(denied, hints, counted + 2, new Set(trueLiterals), literalsOf);
      counted += 1 + hints.length;
      yield { ...chain, clause };
    }
  }
  return { ...first, groups: retraceGroups() };
}

function follow(
  denied: readonly number[],
  hints: readonly (number | null)[],
  firstNumber: number,
  trueLiterals: Set<number>,
  literalsOf: LiteralsOf,
): Chain {
  const assumed = [...new Set(denied)].map((literal) => -literal);
  for (const literal of assumed) trueLiterals.add(literal);
  let end: Chain["end"] = denied.some((literal) => trueLiterals.has(literal)) ? "contradictory" : "open";
  const followed: Propagated[] = [];
  for (const [i, clause] of hints.entries()) {
    const number = firstNumber + i;
    if (end !== "open" || clause === null) {
      followed.push({ number, clause, outcome: end === "open" ? "not live" : "not reached", open: [] });
      if (end === "open") end = "broken";
      continue;
    }
    const open = [...new Set(literalsOf(clause))].filter((literal) => !trueLiterals.has(-literal));
    if (open.length === 1) trueLiterals.add(open[0]);
    else end = open.length === 0 ? "conflict" : "broken";
    followed.push({
      number,
      clause,
      open,
      outcome: open.length === 1 ? "unit" : open.length === 0 ? "conflict" : "not unit",
    });
  }
  return { assumed, hints: followed, end };
}
