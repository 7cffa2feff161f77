// A misspelt symbol is a new symbol, of which the axioms say nothing. It tends to occur only once.
import type { ProblemSource } from "../../../base/front-end.js";
import { counted } from "../../../base/wording.js";
import { type ProblemSymbol, symbolsOf } from "../../../logic/symbols.js";
import { readProblem } from "../../../logic/tptp/problem.js";

const MOST_HINTS = 5;
const MOST_SUSPECTS = 200;
/** Shorter names are a letter apart by design. */
const SHORTEST_NAME = 4;

export function misspellings(source: ProblemSource): string[] {
  const symbols = symbolsOf(readProblem(source));
  const commonestFirst = symbols.toSorted((a, b) => b.occurrences - a.occurrences);
  const meant = new Set<ProblemSymbol>();
  const hints: string[] = [];
  for (const suspect of symbols.filter(({ occurrences }) => occurrences === 1).slice(0, MOST_SUSPECTS)) {
    const other = meant.has(suspect) ? undefined : commonestFirst.find((one) => isClose(suspect, one));
    if (other === undefined) continue;
    meant.add(other);
    if (hints.push(hintOf(suspect, other)) === MOST_HINTS) break;
  }
  return hints;
}

function hintOf(suspect: ProblemSymbol, other: ProblemSymbol): string {
  const [once, elsewhere] = [suspect, other].map(({ name, kind, arity }) =>
    suspect.name === other.name ? `the ${kind} ${name} with ${counted(arity, "argument")}` : name,
  );
  return `${once} occurs only once, in ${suspect.source.name}, and is close to ${elsewhere}, in ${other.source.name}`;
}

function isClose(a: ProblemSymbol, b: ProblemSymbol): boolean {
  if (a.name === b.name) return a !== b;
  if (a.kind !== b.kind || a.arity !== b.arity || Math.abs(a.name.length - b.name.length) > 2) return false;
  const [first, second] = [a, b].map(({ name }) => name.toLowerCase().replace(/['"_]/g, ""));
  return (
    first === second || (Math.max(first.length, second.length) >= SHORTEST_NAME && isOneSlip(first, second))
  );
}

/** A letter is added, lost or changed, or two are swapped. Names that differ in a digit are of a series. */
function isOneSlip(a: string, b: string): boolean {
  let [start, endOfA, endOfB] = [0, a.length, b.length];
  while (start < endOfA && a[start] === b[start]) start++;
  while (endOfA > start && endOfB > start && a[endOfA - 1] === b[endOfB - 1])
    [endOfA, endOfB] = [endOfA - 1, endOfB - 1];
  const [x, y] = [a.slice(start, endOfA), b.slice(start, endOfB)];
  if (/^\d*$/.test(x + y)) return false;
  return (x.length <= 1 && y.length <= 1) || (x.length === 2 && y === x[1] + x[0]);
}
