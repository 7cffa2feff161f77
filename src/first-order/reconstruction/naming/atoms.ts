// With congruence closure, AVATAR hands ground tautologies to its SAT solver. It prints no definition for a name that
// only those clauses use, so the atom behind it is found by elimination.
import type { Budget } from "../../../base/budget.js";
import { literal, type Nnf } from "../../../logic/nnf.js";
import { firstAgreeing } from "../agreement.js";
import type { Node } from "../derivation/graph.js";
import type { Introductions } from "../derivation/introductions.js";
import { freeIn } from "../formula/rewrite.js";
import { literalsOf, looseKey } from "../formula/syntax.js";

const WORK = 1_000_000;

/** The ground atom for each such name, if they can be picked so that all steps agree. */
export function findAtoms(
  nodes: readonly Node[],
  introductions: Introductions,
  budget: Budget,
): ReadonlyMap<string, Nnf> {
  const undefinedIn = (node: Node): string[] =>
    introductions.unexplainedIn(node, node.parents).filter((symbol) => !introductions.isTaken(symbol, node));
  const conversions = nodes.filter(
    (node) =>
      node.rules.includes("sat_conversion") && node.parents.length === 1 && undefinedIn(node).length > 0,
  );
  if (conversions.length === 0) return new Map();

  const named = new Set(
    nodes.flatMap((node) => {
      const introduction = introductions.by(node);
      return introduction?.kind === "predicate" ? [looseKey(introduction.body)] : [];
    }),
  );
  const domains = conversions.flatMap((node) => {
    const symbols = undefinedIn(node);
    const sources = literalsOf(node.parents[0].formula).filter((source) => freeIn(source).size === 0);
    return literalsOf(node.formula)
      .filter(({ predicate, args }) => symbols.includes(predicate) && args.length === 0)
      .map(({ positive, predicate: symbol }) =>
        sources.flatMap((source) => {
          const atom = literal(true, source.predicate, source.args);
          const key = looseKey(atom);
          if (source.positive !== positive || named.has(key)) return [];
          const decisions = new Map([
            [`name ${symbol}`, key],
            [`atom ${key}`, symbol],
          ]);
          return [{ symbol, atom, decisions }];
        }),
      );
  });
  const chosen = budget.attempt(WORK, (share) => firstAgreeing(domains, share));
  return new Map(chosen?.map(({ symbol, atom }) => [symbol, atom]));
}
