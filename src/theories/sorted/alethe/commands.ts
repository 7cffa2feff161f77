// The commands of an Alethe proof, with their terms still as text.
import { Failure, type Place } from "../../../base/failure.js";
import { type List, type Sexp, shownAtom, shownSexp } from "../../../logic/sexp.js";

export interface Assume {
  readonly kind: "assume";
  readonly id: string;
  readonly place: Place;
  readonly formula: Sexp;
}

export interface Inference {
  readonly kind: "step";
  readonly id: string;
  readonly place: Place;
  /** `(cl …)`, which cvc5 may put under `let`. */
  readonly clause: List;
  readonly rule: string;
  readonly premises: readonly string[];
  readonly args: readonly Sexp[];
}

/** It opens a subproof, which the step of the same id closes. */
export interface Anchor {
  readonly kind: "anchor";
  readonly id: string;
  readonly place: Place;
  readonly args: readonly Sexp[];
  /** Known once that step has been read. */
  closing?: Inference;
}

export interface Define {
  readonly kind: "define-fun";
  readonly id: string;
  readonly place: Place;
  readonly parameters: List;
  readonly body: Sexp;
}

export type Command = Assume | Inference | Anchor | Define;

/** CPC, cvc5's own format, has commands of the same names. */
const CPC_ID = /^@p\d+$/;

export const isList = (sexp: Sexp | undefined): sexp is List => typeof sexp === "object";
const isAtom = (sexp: Sexp | undefined): sexp is string => typeof sexp === "string";

/** Steps that a solver gives no reason for. Such a step may rest on the assertions without citing them. */
export const isHole = ({ rule }: Inference): boolean => /^(hole|undefined|all_simplify|trust.*)$/i.test(rule);

/** Undefined for whatever else a solver prints, such as an error message or statistics. */
export function commandOf(list: List, file: string): Command | undefined {
  const { line } = list;
  const [kind, second, third, , fifth] = list as (Sexp | undefined)[];
  if (kind !== "assume" && kind !== "step" && kind !== "anchor" && kind !== "define-fun") return undefined;
  const attribute = (key: string): Sexp | undefined =>
    list.includes(key) ? list.at(list.indexOf(key) + 1) : undefined;
  const id = kind === "anchor" ? attribute(":step") : second;
  const [rule, premises = [], args = []] = [":rule", ":premises", ":args"].map(attribute);
  if (isAtom(id) && CPC_ID.test(id))
    throw new Failure("undecided", "this looks like a CPC proof, a format that maxchecker does not read", {
      file,
      code: "unsupported",
    });
  if (isAtom(id) && typeof args !== "string") {
    const place = { file, line, step: shownAtom(id) };
    if (kind === "anchor") return { kind, id, place, args };
    if (kind === "assume" && third !== undefined) return { kind, id, place, formula: third };
    if (kind === "define-fun" && isList(third) && fifth !== undefined)
      return { kind, id, place, parameters: third, body: fifth };
    if (
      kind === "step" &&
      isList(third) &&
      isAtom(rule) &&
      typeof premises !== "string" &&
      premises.every(isAtom)
    )
      return { kind, id, place, clause: third, rule, premises: premises as string[], args };
  }
  throw new Failure("error", `this ${kind} is malformed: ${shownSexp(list)}`, { file, line });
}

/** Every list within an expression, itself first. */
export function listsIn(root: List): List[] {
  const lists = [root];
  for (const list of lists) for (const part of list) if (typeof part !== "string") lists.push(part);
  return lists;
}
