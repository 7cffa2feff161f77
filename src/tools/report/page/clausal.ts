// A clausal lemma's hints and witness.
import type { Inference } from "../../../theories/shared/steps/data.js";
import { shortened } from "../../../base/wording.js";
import { type Child, el, paged } from "./dom.js";
import type { Explorer } from "./explorer.js";
import { type Chain, type Propagated, retrace } from "./propagation.js";

const HINTS_AT_A_TIME = 200;
const GROUPS_AT_A_TIME = 20;
const MOST_LITERALS = 200;
const LONGEST_LIST = 5_000;

const ENDS = {
  contradictory: "That is contradictory already.",
  open: "The hints end without a conflict.",
  conflict: undefined,
  broken: undefined,
} as const;

export function clausalEvidence(explorer: Explorer, inference: Inference): Child {
  const { clauses } = explorer.data;
  const retraced = retrace(inference, (clause) => clauses[clause].literals);
  const isRedundant = retraced.end === "open" && inference.literals.length > 0;
  return [
    el("h4", {}, "Unit propagation"),
    chain(explorer, "the lemma", retraced),
    isRedundant && [
      el("h4", {}, "Witness"),
      el("pre", { class: "witness" }, witnessText(inference)),
      el(
        "p",
        { class: "muted" },
        "Each clause that the witness changes must be satisfied by now, or have hints of its own.",
      ),
      paged({}, retraced.groups, GROUPS_AT_A_TIME, (group) =>
        el(
          "div",
          { class: "group" },
          chain(explorer, ["the image of ", nameOf(explorer, group.clause)], group),
        ),
      ),
    ],
  ];
}

function witnessText({ literals, witness }: Inference): string {
  const images = new Map([[literals[0], true] as const, ...witness]);
  return shortened(
    [...images].map(([literal, image]) => `${literal} ↦ ${String(image)}`).join(", "),
    LONGEST_LIST,
  );
}

function chain(explorer: Explorer, denied: Child, { assumed, hints, end }: Chain): Child {
  const assumptions =
    assumed.length > 0 ? [", so ", el("code", {}, shortened(assumed.join(" "), LONGEST_LIST))] : "";
  return [
    el("p", {}, "Assume that ", denied, " is false", assumptions, "."),
    paged({ class: "hints" }, hints, HINTS_AT_A_TIME, (hint) => hintRow(explorer, hint)),
    ENDS[end] && el("p", {}, ENDS[end]),
  ];
}

function hintRow(explorer: Explorer, { number, clause, outcome, open }: Propagated): Child {
  const literals = clause === null ? [] : explorer.data.clauses[clause].literals;
  const isFalse = (literal: number) => outcome !== "not reached" && !open.includes(literal);
  const isFault = outcome === "not unit" || outcome === "not live";
  return el(
    "div",
    { class: isFault ? "hint failed" : "hint" },
    el("span", { class: "number" }, String(number)),
    el("span", {}, clause !== null && nameOf(explorer, clause)),
    el(
      "code",
      {},
      literals
        .slice(0, MOST_LITERALS)
        .map((literal) => [el(isFalse(literal) ? "span" : "b", {}, String(literal)), " "]),
      literals.length > MOST_LITERALS && "…",
    ),
    el("span", { class: "outcome" }, isFault && "✗ ", outcome === "unit" ? `so ${open[0]}` : outcome),
  );
}

function nameOf(explorer: Explorer, clause: number): Child {
  const { name, step } = explorer.data.clauses[clause];
  return step === undefined ? el("code", {}, name) : explorer.chip(step);
}
