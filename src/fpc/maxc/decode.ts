// Reads a saved certificate of the LKF mode back (docs/maxc.md).
import type { Budget } from "../../base/budget.js";
import { type Formula, not } from "../../logic/formula.js";
import { type Nnf, toNnf } from "../../logic/nnf.js";
import { dual, type Polarized } from "../../logic/polarized.js";
import { goalOf, type Problem, statementOf } from "../../logic/problem.js";
import { unfoldEquivalences } from "../polarization.js";
import { unsupported } from "../proof.js";
import { INPUT, LKF_MODE, MAGIC, STEP, VERSION } from "./codes.js";
import type { MaximalProof, ProofStep } from "./proof.js";
import { Reader, WORD_BYTES } from "./reader.js";
import { RuleReader } from "./rules.js";

export function decodeMaximal(problem: Problem, bytes: Uint8Array, budget: Budget): MaximalProof {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const file = new Reader(view, 0, Math.floor(bytes.length / WORD_BYTES));
  if (file.word() !== MAGIC) file.fail("it does not start with MAXC");
  if (file.word() !== VERSION) unsupported("the maximal certificate is of another version");
  if (file.word() !== LKF_MODE)
    unsupported("the proof is clausal, and has no LKF rules to look at: see --lkf and --core");

  const decoder = new StepDecoder(problem, budget);
  for (;;) {
    const length = file.count();
    const frame = file.fork(file.position + length);
    file.position += length;
    while (!frame.done) {
      const steps = decoder.read(frame);
      if (steps) return { problem, steps, tick: (work) => budget.tick(work) };
    }
  }
}

const noRules = () => [];

class StepDecoder {
  private readonly slots = new Map<number, ProofStep>();
  /** Every step so far, with the steps that it uses. */
  private readonly uses = new Map<ProofStep, readonly ProofStep[]>();

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
  ) {}

  /** Reads a step. At the conclusion, it gives all the steps that this rests on. */
  read(reader: Reader): ProofStep[] | undefined {
    this.budget.tick();
    const code = reader.word();
    if (code === STEP.symbol) {
      reader.symbols.push(new TextDecoder().decode(Uint8Array.from(reader.list(() => reader.word()))));
    } else if (code === STEP.delete) {
      this.slots.delete(reader.word());
    } else if (code === STEP.conclude) {
      const work = reader.list(() => this.stepIn(reader, reader.word()));
      return this.supportOf(this.proved(reader, "conclusion", { kind: "true", positive: true }, work));
    } else {
      const slot = reader.word();
      this.slots.set(slot, this.slotStep(reader, code));
    }
    return undefined;
  }

  private slotStep(reader: Reader, code: number): ProofStep {
    const admitted = (step: Omit<ProofStep, "rules">): ProofStep => this.add({ ...step, rules: noRules }, []);
    switch (code) {
      case STEP.input:
        return admitted(this.input(reader));
      case STEP.lemma: {
        const lemma = reader.formula();
        return this.proved(reader, "lemma", dual(lemma), lemma);
      }
      case STEP.equality:
        return admitted({ kind: "equality", formula: reader.formula() });
      case STEP.skolem:
      case STEP.definition: {
        const kind = code === STEP.skolem ? "skolem" : "definition";
        reader.symbols.push(`$${kind}${reader.symbols.length}`);
        return admitted({ kind, formula: reader.formula() });
      }
      default:
        return reader.fail(`${code} is no step`);
    }
  }

  private input(reader: Reader): Omit<ProofStep, "rules"> {
    const { problem } = this;
    const index = reader.word();
    if (index === INPUT.statement) return { kind: "statement", formula: named(reader, statementOf(problem)) };
    if (index === INPUT.goal) return { kind: "goal", formula: named(reader, goalOf(problem)) };
    const axiom = reader.at(problem.axioms, index - INPUT.firstAxiom, "axiom");
    return { kind: "axiom", formula: named(reader, not(axiom.formula)), axiom };
  }

  /** A proof has no length of its own, so it is followed once to find its end, and again on demand. */
  private proved(
    reader: Reader,
    kind: ProofStep["kind"],
    formula: Polarized,
    work: Polarized | readonly ProofStep[],
  ): ProofStep {
    const start = reader.fork();
    const used = new Map<number, ProofStep>();
    const stepIn = (slot: number): ProofStep => {
      const step = used.get(slot) ?? this.stepIn(reader, slot);
      used.set(slot, step);
      return step;
    };
    const rulesFrom = (from: Reader) => new RuleReader(from, stepIn).rules(work, this.budget);
    for (const rules = rulesFrom(reader); !rules.next().done;);
    const step = { kind, formula, rules: () => rulesFrom(start.fork()) };
    return this.add(step, [...used.values(), ...("kind" in work ? [] : work)]);
  }

  private stepIn(reader: Reader, slot: number): ProofStep {
    return this.slots.get(slot) ?? reader.fail(`slot ${slot} is empty`);
  }

  private add(step: ProofStep, uses: readonly ProofStep[]): ProofStep {
    this.uses.set(step, uses);
    return step;
  }

  private supportOf(conclusion: ProofStep): ProofStep[] {
    const support = new Set([conclusion]);
    for (const step of support) for (const used of this.uses.get(step) ?? []) support.add(used);
    return [...this.uses.keys()].filter((step) => support.has(step));
  }
}

/** Reads a polarization of the formula, and gives its variables the names that the problem gives them. */
function named(reader: Reader, original: Formula): Polarized {
  const trial = reader.fork();
  trial.formula();
  const nnf = toNnf(original);
  const folded = boundNames(nnf);
  const names = folded.length === trial.binders ? folded : boundNames(unfoldEquivalences(nnf));
  return reader.formula(names.length === trial.binders ? names : []);
}

function boundNames(formula: Nnf): string[] {
  if ("variables" in formula) return [...formula.variables, ...boundNames(formula.body)];
  if ("operands" in formula) return formula.operands.flatMap(boundNames);
  return "left" in formula ? [formula.left, formula.right].flatMap(boundNames) : [];
}
