// Writes a model as the tables that coq/sorted/model/Model.v loads.
import type { Chunk } from "../../../base/chunk.js";
import { Failure } from "../../../base/failure.js";
import { Rational } from "../../../base/rational.js";
import { Words } from "../certificate/words.js";
import type { Problem } from "../problem.js";
import { BOOL, isNumeric, type Sort } from "../terms/term.js";
import type { Model } from "./model.js";
import { ArrayValue, someValue, type Value } from "./value.js";

const STEPS = { truth: 0, number: 1, member: 2, array: 3, table: 4, evaluate: 5 } as const;

/** An index that no model uses. With a cell there, arrays that differ only in their other cells differ in one that the kernel sees. */
function spareIndex(sort: Sort): Value | undefined {
  if (sort === BOOL || sort.kind === "array") return undefined;
  return isNumeric(sort) ? Rational.of(2n ** 127n - 1n) : { sort, number: -1 };
}

/** The model must have been asked for the value of every assertion. */
export function certifyModel(problem: Problem, model: Model): Chunk {
  const words = new Words(problem.check, true);
  const numbers = new Map<Value, number>();

  function numberOf(value: Value): number {
    if (!numbers.has(value)) {
      write(value);
      numbers.set(value, numbers.size);
    }
    return numbers.get(value) as number;
  }

  function write(value: Value): void {
    if (typeof value === "boolean") words.begin(STEPS.truth).push(Number(value));
    else if (value instanceof Rational) words.begin(STEPS.number).number(value);
    else if (!(value instanceof ArrayValue)) words.begin(STEPS.member).sort(value.sort).push(value.number);
    else {
      const spare = spareIndex(value.sort.index);
      const cells = [...value.cells.values(), ...(spare === undefined ? [] : [[spare, value.otherwise]])];
      const parts = [value.otherwise, ...cells.flat()].map(numberOf);
      words.begin(STEPS.array).sort(value.sort.index).sort(value.sort.element);
      for (const part of parts) words.push(part);
    }
    words.end();
  }

  for (const [chosen, table] of model.tables) {
    // A solver's own functions may have any name, and the kernel needs only the problem's.
    if (problem.symbols.get(chosen.name ?? "") !== chosen && !chosen.name?.startsWith("|")) continue;
    const rows = [...table.values()];
    const parts = [
      someValue(chosen.sort as Sort),
      ...rows.flatMap(([args, result]) => [...args, result]),
    ].map(numberOf);
    words
      .begin(STEPS.table)
      .name(chosen.name ?? "")
      .push(rows[0][0].length);
    for (const part of parts) words.push(part);
    words.end();
  }
  words.begin(STEPS.evaluate).end();
  return {
    bytes: words.take(),
    // The model was evaluated here too, so this says nothing against it.
    explain: ({ reason, detail }) =>
      new Failure(
        "undecided",
        `to the kernel, ${reason}`,
        problem.placeOf(problem.assertions[detail].offset),
      ),
  };
}
