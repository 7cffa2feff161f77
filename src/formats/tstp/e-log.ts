// E's log, which it prints under `--output-level=4` as it searches. It shows the inputs under their own names, but cites
// the Nth of them as `c_0_N`. An input clause may also be cited by a negative number that is printed nowhere.
import type { Step } from "../derivation.js";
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
  const inputs = steps.filter(({ source }) => nameOf(source) === "file");
  const clauses = inputs.filter(({ language }) => language === "cnf");
  const isLog = steps.at(inputs.length)?.name === `${PREFIX}${inputs.length + 1}`;
  return (name) => {
    if (!NUMBERED.test(name)) return [];
    const number = BigInt(name.slice(PREFIX.length));
    if (number > 0) return isLog ? inputs.slice(Number(number) - 1, Number(number)) : [];
    // Where all inputs are clauses, E has made each of them twice before it makes the one that it uses.
    const likeliest = Math.max(0, Number(number - FIRST_INTERNAL) - 2 * clauses.length - 1);
    return [...clauses.slice(likeliest), ...clauses.slice(0, likeliest)];
  };
}
