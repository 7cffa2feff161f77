// E's log, which it prints under `--output-level=4` as it searches. It shows the inputs under their own names, but cites
// the Nth of them as `c_0_N`. An input clause may also be cited by a negative number that is printed nowhere.
import { Failure } from "../../base/failure.js";
import type { Step } from "../../logic/derivation.js";
import { nameOf } from "../reconstruction/derivation/graph.js";
import type { Passage } from "./log.js";
import type { Guesses } from "./readings.js";

const PREFIX = "c_0_";
const NUMBERED = /^c_0_-?[1-9]\d*$/;
/** E counts up from here as it makes clauses. */
const FIRST_INTERNAL = -(2n ** 63n);

/** A log with more steps than this is sifted before it is parsed. */
const MAX_PARSED_WHOLE = 10_000;
const DERIVED = /^\w+\((c_0_\d+), \w+, (\(?\$false\)?,)?(?![^]*\bfile\()/;

/** A long log without the steps that no `$false` comes from, which are nearly all. E prints parents first. */
export function sifted(passages: Passage[]): Passage[] {
  if (passages.length <= MAX_PARSED_WHOLE) return passages;
  // The first derived step stays, since its number marks the output as a log.
  const first = passages.find(({ text }) => DERIVED.test(text));
  const cited = new Set<string>();
  const isNeeded = (passage: Passage): boolean => {
    const step = DERIVED.exec(passage.text);
    if (step && !step[2] && !cited.has(step[1]) && passage !== first) return false;
    for (const name of passage.text.match(/c_0_\d+/g) ?? []) cited.add(name);
    return true;
  };
  return passages.toReversed().filter(isNeeded).reverse();
}

export function guessesInLog(steps: readonly Step[]): Guesses {
  const inputs = steps.filter(isInput);
  const clauses = inputs.filter(({ language }) => language === "cnf");
  const isNumbered = isLog(steps);
  return (name) => {
    if (!NUMBERED.test(name)) return [];
    const number = BigInt(name.slice(PREFIX.length));
    if (number > 0) return isNumbered ? inputs.slice(Number(number) - 1, Number(number)) : [];
    // Where all inputs are clauses, E has made each of them twice before it makes the one that it uses.
    const likeliest = Math.max(0, Number(number - FIRST_INTERNAL) - 2 * clauses.length - 1);
    return [...clauses.slice(likeliest), ...clauses.slice(0, likeliest)];
  };
}

/** Below level 4 a log leaves out rewriting, and nothing in it gives its level. So it cannot show a step to be wrong. */
export function excusedInLog(failure: Failure, steps: readonly Step[]): Failure {
  const { step, line, file, failures } = failure.details;
  const isDerived = steps.some((other) => other.line === line && !isInput(other));
  if (failure.verdict !== "rejected" || !isDerived || !isLog(steps)) return failure;
  const rest = failures && { failures: failures.map((other) => excusedInLog(other, steps)) };
  const reason = `${failure.reason}, but E's log may leave steps out: run E with --proof-object`;
  return new Failure("undecided", reason, { step, line, file, ...rest });
}

/** A proof object numbers its steps from 0, and a log from 1. */
function isLog(steps: readonly Step[]): boolean {
  const first = steps.findIndex((step) => !isInput(step));
  return first > 0 && steps[first].name === `${PREFIX}${first + 1}`;
}

function isInput({ source }: Step): boolean {
  return nameOf(source) === "file";
}
