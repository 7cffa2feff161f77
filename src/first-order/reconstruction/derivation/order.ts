import type { Node } from "./graph.js";

/** The roots and all that they are derived from, in the order of `nodes`. */
export function ancestry(nodes: readonly Node[], roots: readonly Node[]): Node[] {
  const reached = new Set(roots);
  for (const node of reached) for (const parent of node.parents) reached.add(parent);
  return nodes.filter((node) => reached.has(node));
}

/** Puts each node after those it needs, and otherwise keeps the order. Nodes that wait on a cycle are left out. */
export function afterPrerequisites(
  nodes: readonly Node[],
  needs: (node: Node) => readonly Node[],
): Set<Node> {
  const placed = new Set<Node>();
  const waiting = new Map<Node, { readonly node: Node; readonly unmet: Node[] }[]>();
  for (const first of nodes) {
    const woken = [{ node: first, unmet: [...needs(first)] }];
    for (const entry of woken) {
      const { node, unmet } = entry;
      while (unmet.length > 0 && placed.has(unmet[unmet.length - 1])) unmet.pop();
      const awaited = unmet.at(-1);
      if (!awaited) {
        placed.add(node);
        for (const other of waiting.get(node) ?? []) woken.push(other);
      } else if (!waiting.get(awaited)?.push(entry)) waiting.set(awaited, [entry]);
    }
  }
  return placed;
}

/** Parents first. Throws at a missing parent or a cycle. */
export function parentsFirst(nodes: readonly Node[]): Node[] {
  const orphan = nodes.find(({ missing }) => missing.length > 0);
  if (orphan)
    throw orphan.failure("rejected", `the step cites ${orphan.missing[0]}, which is not in the proof`);
  const placed = afterPrerequisites(nodes, ({ parents }) => parents);
  const visited = new Set<Node>();
  for (
    let node = nodes.find((other) => !placed.has(other));
    node;
    node = node.parents.find((parent) => !placed.has(parent))
  ) {
    if (visited.has(node)) throw node.failure("rejected", "the step is derived from itself");
    visited.add(node);
  }
  return [...placed];
}
