// Congruence closure with a proof forest (Nieuwenhuis and Oliveras): which ground terms some equations make equal, and why.
//
// Equal terms form a class. Merging two classes may give two terms one head and equal arguments, and those are merged
// in turn. Each merge is kept as a link, so the links between two terms explain their equality.
//
//   given     a = b,  f(b) = c
//   merged    a with b, and f(b) with c, by the equations; then f(a) with f(b), by their arguments
//   answer    `path(f(a), c)` is f(a) ─ f(b) ─ c. The caller writes an equality axiom for each link.
import type { Budget } from "../base/budget.js";

/** A ground term, or an atom. Terms that are written alike must be one object. */
export interface GroundTerm<Term> {
  readonly id: number;
  readonly head: { readonly id: number; readonly isEquality: boolean };
  readonly args: readonly Term[];
}

/** One link between two equal terms: a given equation, either way round, or else equal arguments. */
interface Link<Term> {
  readonly from: Term;
  readonly to: Term;
  readonly equation: Term | undefined;
}

interface Node<Term> {
  readonly term: Term;
  equals: EquivalenceClass<Term>;
  /** The way towards the root of this node's tree of links. */
  up: { readonly node: Node<Term>; readonly equation: Term | undefined } | undefined;
}

interface EquivalenceClass<Term> {
  readonly id: number;
  readonly members: Node<Term>[];
  /** The terms that have a member as an argument. */
  readonly users: Node<Term>[];
}

export class Congruence<Term extends GroundTerm<Term>> {
  private readonly nodes = new Map<Term, Node<Term>>();
  private readonly bySignature = new Map<string, Node<Term>>();
  private readonly pending: [Node<Term>, Node<Term>, Term | undefined][] = [];

  /** Closes the equations over the arguments of `atoms`, which include them. */
  constructor(
    atoms: readonly Term[],
    equations: readonly Term[],
    private readonly budget: Budget,
  ) {
    for (const atom of atoms) for (const arg of atom.args) this.nodeOf(arg);
    for (const equation of equations) {
      this.pending.push([this.nodeOf(equation.args[0]), this.nodeOf(equation.args[1]), equation]);
    }
    // The queue grows during the loop. Taking the oldest first keeps explanations short.
    for (const [a, b, equation] of this.pending) this.merge(a, b, equation);
  }

  areEqual(a: Term, b: Term): boolean {
    return this.nodeOf(a).equals === this.nodeOf(b).equals;
  }

  /** The same for equal terms. */
  classOf(term: Term): number {
    return this.nodeOf(term).equals.id;
  }

  /** The same for two terms or atoms with one head and equal arguments, and for mirrored equations. */
  signatureOf({ head, args }: Term): string {
    const classes = args.map((arg) => this.nodeOf(arg).equals.id);
    if (head.isEquality) classes.sort((a, b) => a - b);
    return `${head.id} ${classes.join()}`;
  }

  /** The links from a term to an equal one. */
  path(from: Term, to: Term): Link<Term>[] {
    const [ascent, descent] = [this.linksToRoot(from), this.linksToRoot(to)];
    while (ascent.length > 0 && ascent.at(-1)?.from === descent.at(-1)?.from) {
      ascent.pop();
      descent.pop();
    }
    return [...ascent, ...descent.reverse().map((link) => ({ ...link, from: link.to, to: link.from }))];
  }

  private linksToRoot(term: Term): Link<Term>[] {
    const links: Link<Term>[] = [];
    for (let node = this.nodeOf(term); node.up !== undefined; node = node.up.node) {
      links.push({ from: node.term, to: node.up.node.term, equation: node.up.equation });
    }
    this.budget.tick(links.length);
    return links;
  }

  private nodeOf(term: Term): Node<Term> {
    const known = this.nodes.get(term);
    if (known !== undefined) return known;
    const node: Node<Term> = { term, equals: { id: term.id, members: [], users: [] }, up: undefined };
    node.equals.members.push(node);
    this.nodes.set(term, node);
    for (const arg of term.args) this.nodeOf(arg).equals.users.push(node);
    if (term.args.length > 0) this.register(node);
    return node;
  }

  private register(node: Node<Term>): void {
    this.budget.tick(2);
    const signature = this.signatureOf(node.term);
    const congruent = this.bySignature.get(signature);
    if (congruent === undefined) this.bySignature.set(signature, node);
    else if (congruent.equals !== node.equals) this.pending.push([node, congruent, undefined]);
  }

  private merge(a: Node<Term>, b: Node<Term>, equation: Term | undefined): void {
    if (a.equals === b.equals) return;
    const [small, large] = a.equals.members.length <= b.equals.members.length ? [a, b] : [b, a];
    // Hang the smaller tree from the new link, turning round the links above its node.
    let up: Node<Term>["up"] = { node: large, equation };
    for (let node: Node<Term> | undefined = small; node !== undefined;) {
      const old: Node<Term>["up"] = node.up;
      node.up = up;
      up = old && { node, equation: old.equation };
      node = old?.node;
    }
    const { members, users } = small.equals;
    for (const member of members) {
      member.equals = large.equals;
      large.equals.members.push(member);
    }
    for (const user of users) {
      large.equals.users.push(user);
      this.register(user);
    }
  }
}
