// Finds a sum to branch on, where branching on single variables would never end (after Dillig, Dillig and Aiken).
//
// Euclid's algorithm on the coefficients changes the variables for integer sums of them, until each equation fixes one
// such sum. If it fixes one at a fraction, the equations have no integer solution, and a branch on that sum shows it.
//
//   given     x − 2y = 0,   x − 2z = 1
//   changed   the first fixes x − 2y at 0. The second is then 2(y − z) = 1
//   answer    y − z, which is 1/2: either y − z ≤ 0, or y − z ≥ 1
import type { Budget } from "../../base/budget.js";

export type IntegerSum<T> = Map<T, bigint>;

const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

function addTo<T>(sum: IntegerSum<T>, key: T, more: bigint): void {
  const total = (sum.get(key) ?? 0n) + more;
  if (total === 0n) sum.delete(key);
  else sum.set(key, total);
}

/** `equations` are the left sides of some equations. It gives the sums that they fix, one after the other. */
export function* fixedSums<T>(equations: readonly IntegerSum<T>[], budget: Budget): Generator<IntegerSum<T>> {
  const rows = equations.map((equation) => new Map(equation));
  const meanings = new Map<T, IntegerSum<T>>();
  const meaningOf = (key: T): IntegerSum<T> =>
    meanings.get(key) ?? (meanings.set(key, new Map([[key, 1n]])).get(key) as IntegerSum<T>);
  for (const [done, row] of rows.entries()) {
    while (row.size > 1) {
      const [least, divisor] = [...row].reduce((a, b) => (magnitude(b[1]) < magnitude(a[1]) ? b : a));
      const others = rows.slice(done).filter((other) => other.has(least));
      budget.tick(rows.length + row.size * others.length);
      for (const [key, coefficient] of [...row]) {
        if (key === least) continue;
        const quotient = coefficient / divisor;
        for (const [part, factor] of meaningOf(key)) addTo(meaningOf(least), part, quotient * factor);
        for (const other of others) addTo(other, key, -quotient * (other.get(least) ?? 0n));
      }
    }
    for (const key of [...row.keys()]) {
      for (const other of rows) other.delete(key);
      yield meaningOf(key);
    }
  }
}
