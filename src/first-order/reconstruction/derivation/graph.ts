// A derivation as a graph: each step with its source read and its parents looked up.
import { Failure, type Place } from "../../../base/failure.js";
import { type Nnf, toNnf } from "../../../logic/nnf.js";
import type { Problem } from "../../../logic/problem.js";
import type { Annotation, Step } from "../../../logic/derivation.js";
import { exactKey, symbolsOf } from "../formula/syntax.js";

export type Word = Extract<Annotation, { kind: "word" }>;

/** A parent, or a rule applied to premises in the printed order. */
export type Nest = Node | { readonly rule: string; readonly premises: readonly Nest[] };

export class Node {
  readonly formula: Nnf;
  readonly place: Place;
  /** A leaf claims to be in the problem. */
  readonly kind: "leaf" | "introduced" | "inference";
  nest: Nest = { rule: "", premises: [] };
  /** Without repeats. */
  parents: readonly Node[] = [];
  /** Names that it cites and no step has. */
  readonly missing: string[] = [];
  /** The rules of its inferences, or the kind of its introduction. */
  readonly rules: string[] = [];
  /** Such as `status(thm)` and `new_symbols(skolem, [sK0])`, from all its inferences. */
  readonly records: Word[] = [];
  private mentioned: ReadonlySet<string> | undefined;

  constructor(
    readonly step: Step,
    file: string,
    isInput: (name: string) => boolean,
  ) {
    this.formula = toNnf(step.formula);
    this.place = { step: step.name, file, line: step.line };
    // Metis gives no source for the problem's formulas, nor for its own definitions.
    const defines = !step.source && step.role === "definition" && !isInput(step.name);
    this.kind = defines ? "introduced" : kindOf(step.source);
  }

  get symbols(): ReadonlySet<string> {
    return (this.mentioned ??= symbolsOf(this.formula));
  }

  /** The name that a leaf has in the problem, if it gives one. */
  get citedName(): string | undefined {
    const { source } = this.step;
    return source?.kind === "word" && source.name === "file" ? nameOf(source.args.at(1)) : undefined;
  }

  get isFalsity(): boolean {
    return this.formula.kind === "truth" && !this.formula.value;
  }

  recorded(name: string): Word[] {
    return this.records.filter((record) => record.name === name);
  }

  hasStatus(status: string): boolean {
    return this.recorded("status").some(({ args }) => nameOf(args.at(0)) === status);
  }

  /** The symbols that it declares new. */
  get announced(): string[] {
    return this.recorded("new_symbols").flatMap(({ args }) =>
      itemsOf(args.at(1)).flatMap((item) => nameOf(item) ?? []),
    );
  }

  failure(verdict: "rejected" | "undecided", reason: string, counterModel?: string): Failure {
    return new Failure(
      verdict,
      reason,
      counterModel === undefined ? this.place : { ...this.place, counterModel },
    );
  }
}

/** The steps of all proofs, in file order. A step that a later proof repeats is one node. */
export function link(proofs: readonly (readonly Step[])[], problem: Problem, file: string): Node[] {
  let inputs: Set<string> | undefined;
  const isInput = (name: string): boolean =>
    (inputs ??= new Set(problem.axioms.map((axiom) => axiom.name))).has(name);
  const nodes: Node[] = [];
  const named = new Map<string, Node>();
  for (const steps of proofs) {
    const own = new Set<string>();
    const added: Node[] = [];
    for (const step of steps) {
      const node = new Node(step, file, isInput);
      const earlier = named.get(step.name);
      const repeated = earlier !== undefined && repeats(node, earlier, named);
      if (own.has(step.name) && !repeated)
        throw node.failure("rejected", `two different steps are named ${step.name}`);
      own.add(step.name);
      if (repeated) continue;
      named.set(step.name, node);
      added.push(node);
    }
    for (const node of added) nodes.push(readSource(node, named));
  }
  return nodes;
}

function repeats(node: Node, earlier: Node, named: ReadonlyMap<string, Node>): boolean {
  return (
    exactKey(node.formula) === exactKey(earlier.formula) &&
    node.step.role === earlier.step.role &&
    JSON.stringify(node.step.source) === JSON.stringify(earlier.step.source) &&
    earlier.parents.every((parent) => named.get(parent.step.name) === parent)
  );
}

function kindOf(source: Annotation | undefined): Node["kind"] {
  if (source?.kind === "list") return kindOf(source.items.at(0));
  if (source?.kind !== "word") return source?.kind === "colon" ? "inference" : "leaf";
  if (source.name === "introduced" || source.name === "theory") return "introduced";
  return source.name === "inference" || (source.args.length === 0 && source.name !== "unknown")
    ? "inference"
    : "leaf";
}

function readSource(node: Node, named: ReadonlyMap<string, Node>): Node {
  const parents = new Set<Node>();
  function read(source: Annotation): Nest[] {
    if (source.kind === "colon") return read(source.left);
    if (source.kind === "list") return source.items.slice(0, 1).flatMap(read);
    if (source.kind !== "word") return [];
    if (source.args.length === 0) {
      const parent = named.get(source.name);
      if (parent) parents.add(parent);
      else node.missing.push(source.name);
      return parent ? [parent] : [];
    }
    if (source.name !== "inference" && source.name !== "introduced") return [];
    const rule = nameOf(source.args.at(0)) ?? "";
    node.rules.push(rule);
    for (const record of itemsOf(source.args.at(1))) if (record.kind === "word") node.records.push(record);
    return source.name === "inference" ? [{ rule, premises: itemsOf(source.args.at(2)).flatMap(read) }] : [];
  }
  if (node.step.source && node.kind !== "leaf") node.nest = read(node.step.source).at(0) ?? node.nest;
  node.parents = [...parents];
  return node;
}

export function nameOf(annotation: Annotation | undefined): string | undefined {
  return annotation?.kind === "word" ? annotation.name : undefined;
}

export function itemsOf(annotation: Annotation | undefined): readonly Annotation[] {
  return annotation?.kind === "list" ? annotation.items : [];
}
