// Certificates of `$true` that do their work in lemmas, so that reading the problem takes no time.
// A node is a step, a rule, a connective, a literal or a term; their operands' words do not count.
import { INPUT, LKF_MODE, MAGIC, POSITIVE_TAG, RULE, STEP, VERSION } from "../src/fpc/maxc/codes.js";

export const PROBLEM = "fof(c, conjecture, $true).";

export interface Certificate {
  readonly chunks: readonly Uint8Array[];
  readonly nodes: number;
}

const [P, F, A] = [1, 2, 3];
const [X, Y] = [-1, -1];
const FRAME_WORDS = 2 ** 16;

const TAG = {
  atom: POSITIVE_TAG.literal,
  negatedAtom: POSITIVE_TAG.literal + 1,
  "t-": POSITIVE_TAG.false + 1,
  "or-": POSITIVE_TAG.and + 1,
  all: POSITIVE_TAG.quantifier + 1,
};

class Writer {
  private readonly chunks: Uint8Array[] = [];
  private frame: number[] = [];
  private nodes = 0;

  constructor() {
    this.emit([MAGIC, VERSION, LKF_MODE]);
    for (const name of "pfa") this.step(STEP.symbol, 1, name.charCodeAt(0));
  }

  node(...words: number[]): this {
    this.nodes++;
    return this.operands(...words);
  }

  operands(...words: number[]): this {
    this.frame.push(...words);
    return this;
  }

  step(...words: number[]): this {
    if (this.frame.length >= FRAME_WORDS) this.endFrame();
    return this.node(...words);
  }

  /** `p(f(x))`, or its negation. */
  literal(tag: number): this {
    return this.node(tag, P, 1).node(F, 1).node(X);
  }

  finish(): Certificate {
    this.step(STEP.input, 0, INPUT.goal).node(TAG["t-"]).step(STEP.conclude, 1, 0, 0).endFrame();
    return { chunks: this.chunks, nodes: this.nodes };
  }

  private endFrame(): void {
    this.emit([this.frame.length]);
    this.emit(this.frame);
    this.frame = [];
  }

  private emit(words: readonly number[]): void {
    this.chunks.push(new Uint8Array(Int32Array.from(words).buffer));
  }
}

/** `∀x. ¬p(f(x)) ∨ p(f(x))` again and again, each time from the one before. None is deleted. */
export function longBackbone(length: number): Certificate {
  const out = new Writer();
  for (let slot = 0; slot < length; slot++) {
    out.step(STEP.lemma, slot).node(TAG.all).node(TAG["or-"]).literal(TAG.negatedAtom).literal(TAG.atom);
    out.operands(1).node(Y).node(RULE.all).node(RULE["or-"]).node(RULE.store).node(RULE.store);
    if (slot > 0) {
      out
        .node(RULE.decide, -1 - (slot - 1))
        .node(RULE.some, 0)
        .node(RULE["and+"]);
      out.node(RULE.init, 0).node(RULE.release).node(RULE.store);
    }
    out.node(RULE.decide, 1).node(RULE.init, slot > 0 ? 2 : 0);
  }
  return out.finish();
}

/** A clause of `width` literals, and then the same clause from it: each literal meets its own copy. */
export function wideClause(width: number): Certificate {
  const out = new Writer();
  function chain(start: number, end: number, join: () => void, operand: (i: number) => void): void {
    if (end - start === 1) return operand(start);
    const middle = (start + end) >>> 1;
    join();
    chain(start, middle, join, operand);
    chain(middle, end, join, operand);
  }
  const each = (join: number, operand: (i: number) => void): void =>
    chain(0, width, () => out.node(join), operand);
  function storedClause(slot: number): void {
    out.step(STEP.lemma, slot).node(TAG.all);
    each(TAG["or-"], (i) => out.literal(i === 0 ? TAG.atom : TAG.negatedAtom));
    out.operands(1).node(Y).node(RULE.all);
    each(RULE["or-"], () => out.node(RULE.store));
  }
  storedClause(0);
  out.node(RULE.decide, 0).node(RULE.init, 1);
  storedClause(1);
  out.node(RULE.decide, -1).node(RULE.some, 0);
  each(RULE["and+"], (i) => {
    if (i === 0) out.node(RULE.release).node(RULE.store).node(RULE.decide, 0).node(RULE.init, width);
    else out.node(RULE.init, i);
  });
  return out.finish();
}

/** One branch of `depth` cuts on `∀x. p(f(x))`. Their second premises all wait, and each closes far from the top. */
export function deepBranch(depth: number): Certificate {
  const out = new Writer();
  const close = (): Writer => out.node(RULE.decide, 1).node(RULE.init, 0);
  out
    .step(STEP.lemma, 0)
    .node(TAG["or-"])
    .node(TAG.negatedAtom, P, 1)
    .node(A, 0)
    .node(TAG.atom, P, 1)
    .node(A, 0);
  out.operands(0).node(RULE["or-"]).node(RULE.store).node(RULE.store);
  for (let i = 0; i < depth; i++)
    out.node(RULE.cut, 0).node(TAG.all).literal(TAG.atom).node(RULE.all).node(RULE.store);
  close();
  for (let i = 0; i < depth; i++) {
    out.node(RULE.store);
    close();
  }
  return out.finish();
}
