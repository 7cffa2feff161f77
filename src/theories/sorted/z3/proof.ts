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
  const done = new Set<Inference>();
  for (const stack = [root]; stack.length > 0;) {
    const size = stack.length;
    const { premises } = stack[size - 1];
    for (let i = premises.length - 1; i >= 0; i--) if (!done.has(premises[i])) stack.push(premises[i]);
    if (stack.length === size) done.add(stack.pop() as Inference);
  }
  return [...done];
}

class ProofReader {
  /** By name: the proofs that it stands for, the innermost last. */
  private readonly named = new Map<string, Inference[]>();
  /** A proof is to be read, and a function finishes one whose parts are the last of those that were read. */
  private readonly work: (Sexp | (() => void))[] = [];
  private readonly finished: Inference[] = [];

  constructor(private readonly reader: TermReader) {}

  read(root: Sexp): Inference {
    const { work, reader } = this;
    work.push(root);
    for (let next; (next = work.pop()) !== undefined;) {
      if (typeof next === "function") next();
      else if (typeof next === "string") this.finished.push(this.proofNamed(next));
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
    const proof = this.named.get(atom)?.at(-1);
    if (!proof) throw this.reader.failure("error", `no step is named ${shownAtom(atom)}`);
    return proof;
  }

  private beginLet(list: List): void {
    const { reader, work, named } = this;
    if (list.length !== 3) throw reader.failure("error", "this let is malformed");
    const bindings = reader.pairs(list[1]);
    const proofs = bindings.filter(isProof);
    const terms = bindings.flatMap((binding) =>
      isProof(binding) ? [] : { atom: binding[0], term: reader.term(binding[1]) },
    );
    const bind = (): void => {
      for (const { atom, term } of terms) reader.bind(atom, term);
      for (const [atom] of proofs) {
        const proof = this.finished.pop() as Inference;
        proof.name ??= atom;
        if (!named.get(atom)?.push(proof)) named.set(atom, [proof]);
      }
    };
    const unbind = (): void => {
      for (const { atom } of terms) reader.unbind(atom);
      for (const [atom] of proofs) named.get(atom)?.pop();
    };
    work.push(unbind, list[2], bind);
    for (const [, proof] of proofs) work.push(proof);
  }

  /** A proof about any values of some variables. z3 leaves out its conclusion, which says so. */
  private beginLambda(list: List): void {
    const { reader } = this;
    const { terms } = reader;
    if (list.length !== 3) throw reader.failure("error", "this lambda is malformed");
    const variables = reader.variables(list[1]);
    const placeholders = variables.map(([atom, sort]) => {
      const placeholder = terms.make(terms.fresh(nameOfAtom(atom), [], sort, true), []);
      reader.bind(atom, placeholder);
      return placeholder;
    });
    const finish = (): void => {
      for (const [atom] of variables) reader.unbind(atom);
      const premises = this.finished.splice(-1);
      this.finished.push({
        rule: "proof-bind",
        premises,
        conclusion: forAll(terms, placeholders, premises[0].conclusion),
        terms: placeholders,
        indices: NONE,
        line: list.line,
        name: undefined,
      });
    };
    this.work.push(finish, list[2]);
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
      });
    });
    for (let i = list.length - 2; i > 0; i--) work.push(list[i]);
  }
}

/** z3 names a proof `@x1`, but one under a binder as if it were a term. */
function isProof([atom, value]: readonly [string, Sexp]): boolean {
  return atom.startsWith("@") || (typeof value !== "string" && value[0] === "lambda");
}
