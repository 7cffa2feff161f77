// The problem, as the kernel read it (coq/sorted/reader/View.v). Nothing here parses the file a second time.
import { Failure, type Place } from "../../base/failure.js";
import type { Job } from "../../base/front-end.js";
import { Rational } from "../../base/rational.js";
import { printName } from "./terms/print.js";
import { BOOL, type Head, INT, Op, REAL, type Sort, type Term } from "./terms/term.js";
import { Terms } from "./terms/terms.js";

/** A function that the script defines. Its body has a free variable for each parameter. */
export interface Definition {
  readonly parameters: readonly Sort[];
  readonly body: Term;
}

export interface Assertion {
  /** From 0, among those in force. */
  readonly number: number;
  readonly formula: Term;
  /** In bytes, from the start of the file. */
  readonly offset: number;
}

/** What is in force at one `check-sat`. */
export interface Problem {
  readonly terms: Terms;
  /** Which `check-sat` it is, from 1, and how many the script has. */
  readonly check: number;
  readonly checks: number;
  /** By name, with one byte in each character. */
  readonly symbols: ReadonlyMap<string, Head | Definition>;
  readonly assertions: readonly Assertion[];
  /** The kernel's slots from 1 up to here hold the problem's terms. */
  readonly slots: number;
  placeOf(offset: number): Place;
}

type SortData = "Bool" | "Int" | "Real" | ["declared", number[]] | ["array" | "instance", SortData, SortData];

interface View {
  readonly check: number;
  readonly checks: number;
  readonly terms: readonly [op: Op, parameter: unknown, ...args: number[]][];
  readonly symbols: readonly { name: number[]; parameters: SortData[]; result?: SortData; body?: number }[];
  readonly assertions: readonly [offset: number, term: number][];
}

const LAST = 2 ** 31 - 1;
const LINE_FEED = 10;

/** Reads the given `check-sat`, or the last if there are fewer. It must be called before the first chunk is yielded. */
export function problemOf(job: Pick<Job<unknown>, "problem" | "view" | "budget">, check = LAST): Problem {
  const { name: file, bytes } = job.problem;
  const placeOf = (offset: number): Place => ({
    file,
    line: bytes.subarray(0, offset).reduce((line, byte) => line + Number(byte === LINE_FEED), 1),
  });
  const view = job.view?.(check) as View | { cause: string; place: number };
  if ("cause" in view) throw new Failure("error", view.cause, placeOf(view.place));
  const terms = new Terms(job.budget);
  const declared = view.symbols.map(
    ({ name, parameters, result }, number) =>
      result &&
      terms.declare(
        nameOf(name),
        parameters.map((sort) => sortOf(terms, sort)),
        sortOf(terms, result),
        number,
      ),
  );
  const made: Term[] = [];
  for (const [i, [op, parameter, ...args]] of view.terms.entries()) {
    const term = termOf(
      terms,
      declared,
      op,
      parameter,
      args.map((tag) => made[tag - 1]),
    );
    term.slot = i + 1;
    made.push(term);
  }
  const symbols = view.symbols.map(({ name, parameters, body = 0 }, i): [string, Head | Definition] => [
    nameOf(name),
    declared[i] ?? { parameters: parameters.map((sort) => sortOf(terms, sort)), body: made[body - 1] },
  ]);
  return {
    terms,
    check: view.check,
    checks: view.checks,
    symbols: new Map(symbols),
    assertions: view.assertions.map(([offset, tag], number) => ({ number, formula: made[tag - 1], offset })),
    slots: made.length,
    placeOf,
  };
}

export const whichCheck = ({ check, checks }: Problem): string =>
  `the script has ${checks} checks, and the verdict is about number ${check}`;

/** What to call an assertion: by the name that `:named` gave it, or else by its number from 1. */
export function namesOfAssertions(problem: Problem): (assertion: Assertion) => string {
  const names = new Map<Term, string>();
  for (const [name, symbol] of problem.symbols) if (!("op" in symbol)) names.set(symbol.body, name);
  return ({ formula, number }) => {
    const name = names.get(formula);
    return name === undefined ? `assertion ${number + 1}` : printName(name);
  };
}

const nameOf = (bytes: readonly number[]): string => bytes.map((byte) => String.fromCharCode(byte)).join("");

function sortOf(terms: Terms, data: SortData): Sort {
  if (typeof data === "string") return { Bool: BOOL, Int: INT, Real: REAL }[data];
  if (data[0] === "declared") return terms.declaredSort(nameOf(data[1]));
  const [first, second] = [sortOf(terms, data[1]), sortOf(terms, data[2])];
  return data[0] === "array" ? terms.arraySort(first, second) : terms.instanceSort(first, second);
}

function termOf(
  terms: Terms,
  declared: readonly (Head | undefined)[],
  op: Op,
  parameter: unknown,
  args: Term[],
): Term {
  if (op < Op.Numeral) return terms.make(terms.head(op), args);
  if (op === Op.Call) return terms.make(declared[parameter as number] as Head, args);
  if (op === Op.Numeral)
    return terms.numeral(Rational.of(...((parameter as string[]).map(BigInt) as [bigint, bigint])));
  if (op !== Op.Bound) return terms.make(terms.head(op, sortOf(terms, parameter as SortData)), args);
  const [index, sort] = parameter as [number, SortData];
  return terms.variable(index, sortOf(terms, sort));
}
