// A step's kernel steps, each with its derivation as an outline.
import { Failure } from "../../../base/failure.js";
import { type Polarized, withoutDelays } from "../../../logic/polarized.js";
import type { KernelStep, Step } from "../../../theories/shared/steps/data.js";
import { hasProof, slotFormula, workList } from "../../../fpc/display/certificate.js";
import {
  type Applied,
  closed,
  type Closure,
  Derivation,
  itemsOf,
  type Line,
  type Sequent,
  StepReader,
} from "../../../fpc/display/derivation.js";
import { printBriefly, printExactly, printTerm } from "../../../fpc/display/print.js";
import { counted, shortened } from "../../../base/wording.js";
import { type Child, disclosure, el, paged } from "./dom.js";
import type { Explorer } from "./explorer.js";

const [SHORT, LONG] = [160, 10_000];
const ROWS_AT_A_TIME = 100;
const STEPS_AT_A_TIME = 30;
const DEEPEST_INDENT = 8;

const RULE_NAMES: Record<Applied["name"], string> = {
  "true-": "t⁻",
  false: "f⁻",
  "or-": "∨⁻",
  "and-": "∧⁻",
  all: "∀",
  store: "store",
  unfold: "unfold",
  decide: "decide",
  cut: "cut",
  true: "t⁺",
  "and+": "∧⁺",
  left: "∨⁺ left",
  right: "∨⁺ right",
  some: "∃",
  init: "init",
  release: "release",
};

const TITLES = {
  input: "Input",
  lemma: "Lemma",
  equality: "Equality axiom",
  skolem: "Skolem axiom",
  definition: "Definition",
  conclude: "Conclusion",
} as const;

export function lkfEvidence(explorer: Explorer, { kernelSteps: indexes = [] }: Step): Child {
  if (indexes.length === 0) return undefined;
  const steps = indexes.map((index) => explorer.data.kernelSteps[index]);
  const main =
    steps.findLast(({ refused }) => refused) ??
    steps.findLast(({ kind }) => kind === "lemma") ??
    steps.at(-1);
  const show = (step: KernelStep) =>
    disclosure(
      { class: "kernel-step" },
      summaryOf(step),
      () => new KernelStepView(explorer, step).content(),
      step === main,
    );
  // The step's own result comes before the steps that lead up to it, of which there may be thousands.
  return [el("h4", {}, "In the kernel"), paged({}, steps.toReversed(), STEPS_AT_A_TIME, show)];
}

function summaryOf({ kind, label, rules, refused }: KernelStep): Child {
  const size = hasProof(kind) && `LKF derivation, ${counted(rules, "rule")}`;
  return [
    `${TITLES[kind]} `,
    kind !== "conclude" && [el("code", {}, shortened(label, SHORT)), " "],
    el("small", {}, refused ? "refused" : size),
  ];
}

/** The words of a formula or a proof may be cut off, and a deep formula may be too much for the stack. */
function unlessTooLarge<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure || (error instanceof Error && /^(Range|Internal)Error$/.test(error.name)))
      return undefined;
    throw error;
  }
}

class KernelStepView {
  private readonly formulas = new Map<number, Polarized>();

  constructor(
    private readonly explorer: Explorer,
    private readonly step: KernelStep,
  ) {}

  content(): Child {
    const { kind, refused } = this.step;
    const content = unlessTooLarge(() => (hasProof(kind) ? this.derivation() : this.admitted()));
    return content ?? el("p", { class: "muted" }, refused ? "It is malformed." : "It is too large to show.");
  }

  private admitted(): Child {
    const { kind, source } = this.step;
    const formula = slotFormula(kind, this.readerOf(this.step));
    return [
      el("p", { class: "muted" }, `Sequents hold ${source ?? "its negation"}:`),
      el("pre", {}, printExactly(closed(formula), LONG)),
    ];
  }

  private derivation(): Child {
    const reader = this.readerOf(this.step);
    const lines = new Derivation(reader, this.formulaIn).lines(
      workList(this.step.kind, reader, this.formulaIn),
    );
    const slots = Object.keys(this.step.slots).map(Number);
    return [
      slots.length > 0 && [
        el("p", { class: "muted" }, "Γ holds the negations of what it uses:"),
        paged({ class: "formulas" }, slots, STEPS_AT_A_TIME, (slot) => this.slotRow(slot)),
      ],
      el("p", { class: "muted" }, "From the root up. Open a sequent for its store and inner delays."),
      paged({ class: "derivation" }, untilTooLarge(lines), ROWS_AT_A_TIME, (line) => this.row(line)),
    ];
  }

  private readerOf({ words }: KernelStep): StepReader {
    return new StepReader(Int32Array.from(JSON.parse(`[${words}]`) as number[]), this.explorer.data.symbols);
  }

  private heldIn(slot: number): KernelStep {
    if (!(slot in this.step.slots)) throw new Failure("error", `slot ${slot} is empty`);
    return this.explorer.data.kernelSteps[this.step.slots[slot]];
  }

  private readonly formulaIn = (slot: number): Polarized => {
    const held = this.heldIn(slot);
    const formula = this.formulas.get(slot) ?? slotFormula(held.kind, this.readerOf(held));
    this.formulas.set(slot, formula);
    return formula;
  };

  private slotRow(slot: number): Child {
    const text = unlessTooLarge(() => printBriefly(closed(withoutDelays(this.formulaIn(slot))), SHORT));
    return [el("code", { class: "label" }, this.labelOf(-1 - slot)), el("code", {}, text ?? "…")];
  }

  private labelOf(reference: number): string {
    return reference < 0 ? shortened(this.heldIn(-1 - reference).label, 24) : storeLabel(reference);
  }

  private row(line: Line | undefined): Child {
    const cutOff = el("p", { class: "muted" }, "The rest of this derivation is too large to show.");
    if (!line || (!line.rule && !this.step.refused)) return cutOff;
    const { number, sequent, rule } = line;
    const { branch, depth } = sequent;
    const row = disclosure(
      { class: rule ? "line" : "line failed" },
      [
        el("span", { class: "number" }, String(number)),
        el(
          "span",
          { class: "sequent" },
          branch && el("small", {}, `${branch.premise === 1 ? "first" : "second"} premise of ${branch.of}`),
          el("code", {}, printSequent(sequent, SHORT)),
        ),
        el("code", { class: "rule" }, rule ? this.ruleText(rule, sequent, 24) : "✗ refused"),
      ],
      () => this.inFull(line),
    );
    row.style.setProperty("--depth", String(Math.min(depth, DEEPEST_INDENT)));
    return row;
  }

  private ruleText({ name, reference, term }: Applied, { stored }: Sequent, most: number): string {
    if (name === "store") return `store ${storeLabel(stored)}`;
    if (reference !== undefined) return `${name} ${this.labelOf(reference)}`;
    return term ? `${RULE_NAMES[name]} ${printTerm(term, most)}` : RULE_NAMES[name];
  }

  private inFull({ sequent, rule }: Line): Child {
    const entry = (label: string, text: string) => [
      el("code", { class: "label" }, label),
      el("code", {}, text),
    ];
    const stored = [...itemsOf(sequent.store)].map((closure, i): [string, Closure] => [
      storeLabel(sequent.stored - 1 - i),
      closure,
    ]);
    const work = [...itemsOf(sequent.work)].map((closure): [string, Closure] => [
      sequent.focused ? "⇓" : "⇑",
      closure,
    ]);
    return [
      rule?.term && el("div", { class: "formulas" }, entry("rule", this.ruleText(rule, sequent, LONG))),
      paged({ class: "formulas" }, [...work, ...stored], STEPS_AT_A_TIME, ([label, closure]) =>
        entry(label, printExactly(closure, LONG)),
      ),
    ];
  }
}

/** Ends in undefined where the lines cannot be followed to their end. */
function* untilTooLarge(lines: Iterator<Line>): Generator<Line | undefined> {
  for (;;) {
    const next = unlessTooLarge(() => lines.next());
    if (next?.done) return;
    yield next?.value;
  }
}

const storeLabel = (position: number): string => `#${position + 1}`;

function printSequent({ stored, work, focused }: Sequent, most: number): string {
  const store = ["Γ", ...(stored > 0 ? [stored === 1 ? storeLabel(0) : `${storeLabel(0)}–${stored}`] : [])];
  let formulas = "";
  for (const closure of itemsOf(work)) {
    if (formulas.length > most) break;
    formulas += `${formulas === "" ? "" : ", "}${printBriefly(closure, most)}`;
  }
  return `⊢ ${store.join(", ")} ${focused ? "⇓" : "⇑"} ${shortened(formulas, most) || "·"}`;
}
