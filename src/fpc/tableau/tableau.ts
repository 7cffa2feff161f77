import { type Hypothesis, instance, operand, witness, type Witnessed } from "./hypothesis.js";

/** A refutation of a branch. Only branching, closing and new variables are spelled out. */
export type Tableau =
  | { readonly rule: "close"; readonly on: Hypothesis; readonly against: Hypothesis }
  | { readonly rule: "absurd"; readonly on: Hypothesis }
  | { readonly rule: "split"; readonly on: Hypothesis; readonly branches: readonly Tableau[] }
  | { readonly rule: "open"; readonly on: Witnessed; readonly next: Tableau }
  | {
      readonly rule: "cut";
      readonly on: Hypothesis;
      readonly against: Hypothesis;
      readonly branches: readonly Tableau[];
    };

/** Each is the other's negation, up to the names of bound variables. They need not be literals. */
export function close(on: Hypothesis, against: Hypothesis): Tableau {
  return { rule: "close", on, against };
}

/** The hypothesis is the constant false. */
export function absurd(on: Hypothesis): Tableau {
  return { rule: "absurd", on };
}

/** One branch for each operand of an `or` or `xor`. */
export function split(on: Hypothesis, branches: readonly Tableau[]): Tableau {
  const { shape } = on;
  const count = shape.kind === "or" ? shape.operands.length : shape.kind === "xor" ? 2 : undefined;
  if (count !== branches.length) throw new Error(`this ${shape.kind} does not split in ${branches.length}`);
  return { rule: "split", on, branches };
}

export function open(on: Witnessed, next: Tableau): Tableau {
  return { rule: "open", on, next };
}

/** `yes` and `no` are assumed formulas, each the other's negation. */
export function cut(yes: Hypothesis, yesBranch: Tableau, no: Hypothesis, noBranch: Tableau): Tableau {
  return { rule: "cut", on: yes, against: no, branches: [yesBranch, noBranch] };
}

/** One level of the proof that a compound formula contradicts its negation. Undefined where init does that. */
export function closeByParts(a: Hypothesis, b: Hypothesis): Tableau | undefined {
  const { shape } = a;
  switch (shape.kind) {
    case "literal":
    case "iff":
    case "xor":
      return undefined;
    case "truth":
      return absurd(shape.value ? b : a);
    case "or":
      return split(
        a,
        shape.operands.map((_, i) => close(operand(a, i), operand(b, i))),
      );
    case "exists": {
      const body = witness(a);
      return open(body, close(body, instance(b, body.variables)));
    }
    case "and":
    case "forall":
      if (b.shape.kind !== "or" && b.shape.kind !== "exists")
        throw new Error(`${shape.kind} cannot close with ${b.shape.kind}`);
      return closeByParts(b, a);
  }
}

/** The roots of all the hypotheses that the tableau uses. */
export function rootsOf(tableau: Tableau): Set<Hypothesis> {
  const roots = new Set<Hypothesis>();
  const seen = new Set([tableau]);
  for (const node of seen) {
    roots.add(node.on.root);
    if ("against" in node) roots.add(node.against.root);
    if ("next" in node) seen.add(node.next);
    if ("branches" in node) for (const branch of node.branches) seen.add(branch);
  }
  return roots;
}
