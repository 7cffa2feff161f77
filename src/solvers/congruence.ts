import type { Budget } from "../base/budget.js";
import type { Literal, Term } from "../first-order/reconstruction/clause/terms.js";

/** One link between two equal terms: a given equation, either way round, or else equal arguments. */
interface Link {
  readonly from: Term;
  readonly to: Term;
  readonly equation: Literal | undefined;
}

interface Node {
  readonly term: Term;
  equals: EquivalenceClass;
  /** The way towards the root of this node's tree of links. */
  up: { readonly node: Node; readonly equation: Literal | undefined } | undefined;
}

interface EquivalenceClass {
  readonly id: number;
  readonly members: Node[];
  /** The terms that have a member as an argument. */
  readonly users: Node[];
}

/** Congruence closure over ground terms, with a proof forest (Nieuwenhuis and Oliveras). */
export class Congruence {
  private readonly nodes = new Map<Term, Node>();
  private readonly bySignature = new Map<string, Node>();
  private readonly pending: [Node, Node, Literal | undefined][] = [];

  /** Closes the equations over the arguments of `atoms`, which include them. */
  constructor(
    atoms: readonly Literal[],
    equations: readonly Literal[],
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

  /** The same for two terms or atoms with one head and equal arguments, and for mirrored equations. */
  signatureOf({ head, args }: Term): string {
    const classes = args.map((arg) => this.nodeOf(arg).equals.id);
    if (head.isEquality) classes.sort((a, b) => a - b);
    return `${head.id} ${classes.join()}`;
  }

  /** The links from a term to an equal one. */
  path(from: Term, to: Term): Link[] {
    const [ascent, descent] = [this.linksToRoot(from), this.linksToRoot(to)];
    while (ascent.length > 0 && ascent.at(-1)?.from === descent.at(-1)?.from) {
      ascent.pop();
      descent.pop();
    }
    return [...ascent, ...descent.reverse().map((link) => ({ ...link, from: link.to, to: link.from }))];
  }

  private linksToRoot(term: Term): Link[] {
    const links: Link[] = [];
    for (let node = this.nodeOf(term); node.up !== undefined; node = node.up.node) {
      links.push({ from: node.term, to: node.up.node.term, equation: node.up.equation });
    }
    this.budget.tick(links.length);
    return links;
  }

  private nodeOf(term: Term): Node {
    const known = this.nodes.get(term);
    if (known !== undefined) return known;
    const node: Node = { term, equals: { id: term.id, members: [], users: [] }, up: undefined };
    node.equals.members.push(node);
    this.nodes.set(term, node);
    for (const arg of term.args) this.nodeOf(arg).equals.users.push(node);
    if (term.args.length > 0) this.register(node);
    return node;
  }

  private register(node: Node): void {
    this.budget.tick(2);
    const signature = this.signatureOf(node.term);
    const congruent = this.bySignature.get(signature);
    if (congruent === undefined) this.bySignature.set(signature, node);
    else if (congruent.equals !== node.equals) this.pending.push([node, congruent, undefined]);
  }

  private merge(a: Node, b: Node, equation: Literal | undefined): void {
    if (a.equals === b.equals) return;
    const [small, large] = a.equals.members.length <= b.equals.members.length ? [a, b] : [b, a];
    // Hang the smaller tree from the new link, turning round the links above its node.
    let up: Node["up"] = { node: large, equation };
    for (let node: Node | undefined = small; node !== undefined;) {
      const old: Node["up"] = node.up;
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
