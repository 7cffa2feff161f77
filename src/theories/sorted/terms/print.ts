import type { Rational } from "../../../base/rational.js";
import { shortened } from "../../../base/wording.js";
import { shownAtom, symbolAtom } from "../../../logic/sexp.js";
import { binds, Op, type Sort, type Term } from "./term.js";

const SYMBOLS: Partial<Record<Op, string>> = {
  [Op.Not]: "not",
  [Op.And]: "and",
  [Op.Or]: "or",
  [Op.Equal]: "=",
  [Op.Ite]: "ite",
  [Op.Add]: "+",
  [Op.Multiply]: "*",
  [Op.Divide]: "/",
  [Op.Div]: "div",
  [Op.Mod]: "mod",
  [Op.Floor]: "to_int",
  [Op.Le]: "<=",
  [Op.Select]: "select",
  [Op.Store]: "store",
  [Op.Every]: "forall",
  [Op.Witness]: "witness-against",
};

export const printName = (name: string): string => shownAtom(symbolAtom(name));

export function printSort(sort: Sort, parameters: readonly string[] = []): string {
  if (sort.kind === "array") return `(Array ${printSort(sort.index)} ${printSort(sort.element)})`;
  if (sort.kind === "instance") return printSort(sort.family, [printSort(sort.parameter), ...parameters]);
  if (sort.kind !== "declared") return sort.kind;
  return parameters.length > 0
    ? `(${[printName(sort.name), ...parameters].join(" ")})`
    : printName(sort.name);
}

export function printNumber(value: Rational): string {
  if (value.sign < 0) return `(- ${printNumber(value.negated())})`;
  return value.isWhole
    ? String(value.numerator)
    : `(/ ${String(value.numerator)} ${String(value.denominator)})`;
}

/** In SMT-LIB's syntax, and cut to `most` characters: as a tree, a term may be exponentially large. */
export function printTerm(root: Term, most = 200): string {
  let text = "";
  function print(term: Term, depth: number): void {
    const { op, head, args } = term;
    const name =
      head.name === undefined ? (SYMBOLS[op] ?? `(as const ${printSort(term.sort)})`) : printName(head.name);
    if (head.value) text += printNumber(head.value);
    else if (op === Op.Bound) text += `x${depth - (head.index as number)}`;
    else if (args.length === 0) text += op === Op.And ? "true" : op === Op.Or ? "false" : name;
    else {
      text += binds(term) ? `(${name} ((x${depth + 1} ${printSort(head.sort as Sort)}))` : `(${name}`;
      for (const arg of args) {
        if (text.length > most) return;
        text += " ";
        print(arg, depth + Number(binds(term)));
      }
      text += ")";
    }
  }
  print(root, 0);
  return shortened(text, most);
}
