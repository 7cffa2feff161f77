// Provers respell numbers: E prints `2/4` as `1/2` and `1.5` as `1.500000`, Metis drops the quotes of `'0'`, and
// Prover9 adds them to `0`. To the kernel a number is a constant like any other, so the problem's spelling is put back.
import { application, type Term } from "../../logic/term.js";
import type { Step } from "../../logic/derivation.js";
import { mapAtoms } from "./atoms.js";

const NUMBER = /^[+-]?\d/;
const QUOTED_NUMBER = /^'[+-]?\d+'$/;
/** E rounds a real number to this many decimals. */
const DECIMALS = 6;

/** `symbols` are the problem's. One of them that a step has is left as it is. */
export function respellNumerals(steps: Step[], symbols: ReadonlySet<string>): Step[] {
  const spellings = new Map<string, string>();
  for (const symbol of symbols)
    for (const printed of printingsOf(symbol))
      if (!spellings.has(valueOf(printed))) spellings.set(valueOf(printed), symbol);
  if (spellings.size === 0) return steps;

  function respelt(symbol: string): string {
    const number = QUOTED_NUMBER.test(symbol) ? symbol.slice(1, -1) : symbol;
    return NUMBER.test(number) && !symbols.has(symbol) ? (spellings.get(valueOf(number)) ?? symbol) : symbol;
  }
  const inTerm = (term: Term): Term =>
    term.kind === "variable" ? term : application(respelt(term.symbol), term.args.map(inTerm));
  return steps.map((step) => ({
    ...step,
    formula: mapAtoms(step.formula, (atom) => ({ ...atom, args: atom.args.map(inTerm) })),
  }));
}

/** The numbers that a prover may print for a symbol. */
function printingsOf(symbol: string): string[] {
  if (QUOTED_NUMBER.test(symbol)) return [symbol.slice(1, -1)];
  if (!NUMBER.test(symbol)) return [];
  const real = Number(symbol);
  return isReal(symbol) && Number.isFinite(real)
    ? [symbol, real.toFixed(DECIMALS), real.toExponential(DECIMALS)]
    : [symbol];
}

/** The same for equal numbers of one kind: integers, rationals or reals. */
function valueOf(number: string): string {
  if (isReal(number)) return `real ${Number(number)}`;
  const parts = number.split("/").map(BigInt);
  if (parts.length === 1) return String(parts[0]);
  let [divisor, rest] = [parts[1], parts[0] < 0n ? -parts[0] : parts[0]];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return parts.map((part) => part / (divisor || 1n)).join("/");
}

function isReal(number: string): boolean {
  return /[.eE]/.test(number);
}
