// Answers a query from an accepted certificate of clausal steps (docs/maxc.md).
import type { Budget } from "../../../../base/budget.js";
import { framesOf, modeOf } from "../../../../fpc/maxc/stored.js";
import type { ProofFacts } from "../../../../fpc/queries.js";
import { STEP } from "./clausal.js";
import { MODE } from "./numbering.js";

interface Lemma {
  readonly slot: number;
  readonly literals: Int32Array;
  readonly hints: Int32Array;
}

export function clausalFacts(maximal: Uint8Array, budget: Budget): ProofFacts {
  const mode = modeOf(maximal);
  if (mode === MODE.model) return { axioms: [], lemmas: [], witnesses: [], decideDepth: 0 };
  const frames = framesOf(maximal);
  const core = mode === MODE.core ? (frames.next().value as Int32Array) : undefined;
  const printClause = clausePrinter(frames.next().value as Int32Array);
  const [conclusion, ...earlier] = lemmasIn(frames).reverse();

  // Going backwards, these slots hold what the lemmas so far need. At the start they hold the problem's clauses.
  const wanted = new Set<number>();
  let decideDepth = 0;
  function want({ hints }: Lemma): void {
    budget.tick(hints.length);
    // Each hint counts as a decide, and a negative one opens a branch of its own.
    let [shared, depth] = [-1, 0];
    for (const hint of hints) {
      wanted.add(Math.abs(hint));
      if (hint < 0 && shared < 0) shared = depth;
      depth = hint < 0 ? shared : depth + 1;
      decideDepth = Math.max(decideDepth, depth);
    }
  }
  want(conclusion);
  const lemmas: string[] = [];
  for (const lemma of earlier) {
    if (!wanted.delete(lemma.slot)) continue;
    want(lemma);
    lemmas.push(printClause(lemma.literals));
  }
  const axioms = Array.from(core ?? Int32Array.from(wanted).sort(), String);
  return { axioms, lemmas: lemmas.reverse(), witnesses: [], decideDepth };
}

/** Up to the empty clause. */
function lemmasIn(frames: Iterable<Int32Array>): Lemma[] {
  const lemmas: Lemma[] = [];
  for (const frame of frames) {
    let at = 0;
    const list = (): Int32Array => frame.subarray(at + 1, (at += 1 + frame[at]));
    while (at < frame.length) {
      const code = frame[at++];
      if (code === STEP.delete) list();
      else if (code !== STEP.lemma) at++;
      else {
        const [slot, literals, , hints] = [frame[at++], list(), list(), list()];
        lemmas.push({ slot, literals, hints });
        if (literals.length === 0) return lemmas;
      }
    }
  }
  return lemmas;
}

/** Variables that the proof adds are numbered on from the problem's last. */
function clausePrinter(names: Int32Array): (literals: Int32Array) => string {
  const last = names.at(-1) ?? 0;
  const texts = ["$false", "$true"];
  function textOf(literal: number): string {
    const variable = literal >> 1;
    const name = variable <= names.length ? names[variable - 1] : last + variable - names.length;
    return `${literal & 1 ? "~" : ""}${name}`;
  }
  return (literals) => {
    const parts: string[] = [];
    for (const literal of literals) parts.push((texts[literal] ??= textOf(literal)));
    return parts.join(" | ");
  };
}
