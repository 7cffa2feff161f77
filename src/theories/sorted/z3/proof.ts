// Reads z3's answer to `(get-proof)` into a graph of inferences. It never recurses on the proof's depth.
import type { Place } from "../../../base/failure.js";
import { type List, nameOfAtom, type Sexp, shownAtom, shownSexp } from "../../../logic/sexp.js";
import type { Problem } from "../problem.js";
import { TermReader } from "../smtlib/reader.js";
import { forAll } from "../terms/substitution.js";
import type { Head, Term } from "../terms/term.js";
import { dialect } from "./dialect.js";

/** `(rule PREMISE… CONCLUSION)`. */
export interface Inference {
  readonly rule: string;
  readonly premises: readonly Inference[];
  readonly conclusion: Term;
  /** Of `quant-inst`, the instances. Of `proof-bind`, the placeholders that its conclusion is about. */
  readonly terms: readonly Term[];
  /** What follows the name of an indexed rule, as in `(_ th-lemma arith farkas 1 2)`. */
  readonly indices: readonly Sexp[];
  readonly line: number;
  /** As `let` gives it. */
  name?: string;
  /** Its place among the proof's `inferences`, or -1. */
  number: number;
}

export interface Proof {
  /** Those that the last rests on, each after its premises. */
  readonly inferences: readonly Inference[];
  /** The symbols that z3 made up. It declares them, and never says what they mean. */
  readonly symbols: ReadonlySet<Head>;
}

const NONE: readonly never[] = [];

export function placeOf({ name, rule, line }: Inference, file: string): Place {
  return { file, line, step: name === undefined ? `${shownAtom(rule)} at line ${line}` : shownAtom(name) };
}

export function readProof(problem: Problem, answer: List, file: string): Proof {
  const reader = new TermReader(problem, file, dialect(problem.terms));
  const symbols = new Set<Head>();
  for (const entry of answer[0] === "proof" ? [answer] : answer) {
    if (typeof entry === "string") continue;
    reader.line = entry.line;
    if (entry[0] === "declare-fun") symbols.add(declare(reader, entry));
    else if (entry[0] === "proof" && entry.length === 2)
      return { inferences: inOrder(new ProofReader(reader).read(entry[1])), symbols };
  }
  throw reader.failure("error", "z3's answer should have one term after `proof`");
}

function declare(reader: TermReader, entry: List): Head {
  const [, atom, parameters, result] = entry;
  if (entry.length !== 4 || typeof atom !== "string" || typeof parameters === "string")
    throw reader.failure("error", `${shownSexp(entry)} is not a declaration`);
  const sorts = parameters.map((sort) => reader.sort(sort));
  const head = reader.terms.fresh(nameOfAtom(atom), sorts, reader.sort(result));
  reader.bind(atom, head);
  return head;
}

function inOrder(root: Inference): Inference[] {
  const done: Inference[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const size = stack.length;
    const inference = stack[size - 1];
    const { premises } = inference;
    for (let i = premises.length - 1; i >= 0; i--) if (premises[i].number < 0) stack.push(premises[i]);
    if (stack.length > size) continue;
    if (inference.number < 0) inference.number = done.push(inference) - 1;
    stack.pop();
  }
  return done;
}

class ProofReader {
  private readonly named = new Map<string, Inference | undefined>();
  /** The names in force. That of a proof comes with the proof that it hides. */
  private readonly bound: (string | [string, Inference | undefined])[] = [];
  /**
   * A proof is to be read. A function finishes one whose parts are the last of those that were read. A number ends a
   * scope, and says how many names stay.
   */
  private readonly work: (Sexp | number | (() => void))[] = [];
  private readonly finished: Inference[] = [];

  constructor(private readonly reader: TermReader) {}

  read(root: Sexp): Inference {
    const { work, reader } = this;
    work.push(root);
    for (let next; (next = work.pop()) !== undefined;) {
      if (typeof next === "function") next();
      else if (typeof next === "number") {
        if (work.length > 0) this.unbind(next);
      } else if (typeof next === "string") this.finished.push(this.proofNamed(next));
      else {
        reader.line = next.line;
        reader.terms.budget.tick();
        if (next.length < 2) throw reader.failure("error", `${shownSexp(next)} is not a proof`);
        if (next[0] === "let") this.beginLet(next);
        else if (next[0] === "lambda") this.beginLambda(next);
        else if (next[0] === "proof-bind") work.push(next[1]);
        else this.beginInference(next);
      }
    }
    return this.finished[0];
  }

  private proofNamed(atom: string): Inference {
    const proof = this.named.get(atom);
    if (!proof) throw this.reader.failure("error", `no step is named ${shownAtom(atom)}`);
    return proof;
  }

  private beginLet(list: List): void {
    const { reader, work, bound } = this;
    if (list.length !== 3) throw reader.failure("error", "this let is malformed");
    const bindings = reader.pairs(list[1]);
    // A `let` that is the body of another ends with that one.
    if (typeof work[work.length - 1] !== "number") work.push(bound.length);
    const terms = bindings.map((binding) => (isProof(binding) ? undefined : reader.term(binding[1])));
    work.push(list[2], () => {
      for (const [i, [atom]] of bindings.entries()) this.bind(atom, terms[i]);
    });
    for (const binding of bindings) if (isProof(binding)) work.push(binding[1]);
  }

  /** To a term, or else to the last proof that was read. */
  private bind(atom: string, term: Term | undefined): void {
    if (term) {
      this.reader.bind(atom, term);
      this.bound.push(atom);
      return;
    }
    const [proof] = this.finished.splice(-1);
    proof.name ??= atom;
    this.bound.push([atom, this.named.get(atom)]);
    this.named.set(atom, proof);
  }

  private unbind(left: number): void {
    for (const entry of this.bound.splice(left).reverse())
      if (typeof entry === "string") this.reader.unbind(entry);
      else this.named.set(...entry);
  }

  /** A proof about any values of some variables. z3 leaves out its conclusion, which says so. */
  private beginLambda(list: List): void {
    const { reader } = this;
    const { terms } = reader;
    if (list.length !== 3) throw reader.failure("error", "this lambda is malformed");
    const variables = reader.variables(list[1]);
    const before = this.bound.length;
    const placeholders = variables.map(([atom, sort]) => {
      const placeholder = terms.make(terms.fresh(nameOfAtom(atom), [], sort, true), []);
      this.bind(atom, placeholder);
      return placeholder;
    });
    const finish = (): void => {
      const premises = this.finished.splice(-1);
      this.finished.push({
        rule: "proof-bind",
        premises,
        conclusion: forAll(terms, placeholders, premises[0].conclusion),
        terms: placeholders,
        indices: NONE,
        line: list.line,
        name: undefined,
        number: -1,
      });
    };
    this.work.push(finish, before, list[2]);
  }

  private beginInference(list: List): void {
    const { reader, work, finished } = this;
    const [head] = list;
    const rule = typeof head === "string" ? head : head[0] === "_" ? head.at(1) : undefined;
    if (typeof rule !== "string") throw reader.failure("error", `${shownSexp(head)} is not a rule`);
    const indices = typeof head === "string" ? NONE : head.slice(2);
    const before = finished.length;
    work.push(() => {
      reader.line = list.line;
      const premises = finished.splice(before);
      finished.push({
        rule,
        premises,
        conclusion: reader.formula(list[list.length - 1]),
        terms: rule === "quant-inst" ? indices.map((index) => reader.term(index)) : NONE,
        indices,
        line: list.line,
        name: undefined,
        number: -1,
      });
    });
    for (let i = list.length - 2; i > 0; i--) work.push(list[i]);
  }
}

/** z3 names a proof `@x1`, but one under a binder as if it were a term. */
function isProof([atom, value]: readonly [string, Sexp]): boolean {
  return atom.startsWith("@") || (typeof value !== "string" && value[0] === "lambda");
}
