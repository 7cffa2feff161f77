// E's log, which it prints under `--output-level=4` as it searches. It shows the inputs under their own names, but cites
// the Nth of them as `c_0_N`. An input clause may also be cited by a negative number that is printed nowhere.
import type { Step } from "../derivation.js";
import { nameOf } from "../reconstruction/derivation/graph.js";
import type { Guesses } from "./readings.js";

const NUMBERED = /^c_0_(-?\d+)$/;

/** What a name may mean that no step has. */
export function guessesInLog(steps: readonly Step[]): Guesses {
  const inputs = steps.filter(({ source }) => nameOf(source) === "file");
  const clauses = inputs.filter(({ language }) => language === "cnf");
  const isLog = steps.at(inputs.length)?.name === `c_0_${inputs.length + 1}`;
  return (name) => {
    const number = Number(NUMBERED.exec(name)?.[1]);
    if (number < 0) return clauses;
    return isLog && number > 0 ? inputs.slice(number - 1, number) : [];
  };
}
