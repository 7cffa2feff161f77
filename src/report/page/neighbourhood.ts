// Picks the part of a proof to lay out. A layered layout takes time for each layer that an edge crosses, and proofs
// use their axioms everywhere. So a long edge, or one of many from a step, starts at a small copy of the parent.

/** A proof of up to this many steps is laid out whole. */
const MOST_NODES = 80;
const MOST_NEIGHBOURS = 8;
const MOST_CROSSED_LAYERS = 80;
const LONGEST_EDGE = 4;
const MOST_EDGES_FROM_A_STEP = 3;
const MOST_COPIES = 100;

export interface Graph {
  readonly parentsOf: (step: number) => readonly number[];
  readonly childrenOf: (step: number) => readonly number[];
  readonly size: number;
}

export type Edge = readonly [parent: number, child: number];

export interface Neighbourhood {
  readonly steps: readonly number[];
  readonly edges: readonly Edge[];
  /** Edges that start at a copy of the parent. */
  readonly copies: readonly Edge[];
}

export function neighbourhoodOf(graph: Graph, centre: number): Neighbourhood {
  const steps =
    graph.size <= MOST_NODES ? Array.from({ length: graph.size }, (_, i) => i) : nearest(graph, centre);
  const shown = new Set(steps);
  const layers = layersOf(graph, shown);
  const lengthOf = ([parent, child]: Edge): number => {
    const length = (layers.get(parent) ?? 0) - (layers.get(child) ?? 0);
    return length > 0 ? length : Infinity;
  };
  const inner = steps.flatMap((child) =>
    graph.parentsOf(child).flatMap((parent): Edge[] => (shown.has(parent) ? [[parent, child]] : [])),
  );
  const [edges, copies]: Edge[][] = [[], []];
  const drawnFrom = new Map<number, number>();
  let crossed = 0;
  for (const edge of inner.sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const [parent, length] = [edge[0], lengthOf(edge)];
    const drawn = drawnFrom.get(parent) ?? 0;
    const most =
      parent === centre ? Infinity : graph.parentsOf(parent).length === 0 ? 1 : MOST_EDGES_FROM_A_STEP;
    if (drawn >= most || length > LONGEST_EDGE || crossed + length - 1 > MOST_CROSSED_LAYERS)
      copies.push(edge);
    else {
      edges.push(edge);
      drawnFrom.set(parent, drawn + 1);
      crossed += length - 1;
    }
  }
  // The steps come nearest first, so the copies that are left out are the furthest.
  const order = new Map(steps.map((step, i) => [step, i]));
  copies.sort((a, b) => (order.get(a[1]) ?? 0) - (order.get(b[1]) ?? 0));
  return { steps: steps.toSorted((a, b) => a - b), edges, copies: copies.slice(0, MOST_COPIES) };
}

/** Ancestors and descendants by distance. A descendant's other parents come along, but not their own. */
function nearest({ parentsOf, childrenOf }: Graph, centre: number): number[] {
  const ways = new Map<number, "up" | "down" | "both" | "neither">([[centre, "both"]]);
  const add = (steps: readonly number[], way: "up" | "down" | "neither") => {
    for (const step of steps) if (ways.size < MOST_NODES && !ways.has(step)) ways.set(step, way);
  };
  for (const [step, way] of ways) {
    if (way === "neither") continue;
    add(parentsOf(step).slice(-MOST_NEIGHBOURS), way === "down" ? "neither" : "up");
    if (way !== "up") add(childrenOf(step).slice(0, MOST_NEIGHBOURS), "down");
  }
  return [...ways.keys()];
}

/** Each step lies one layer above its highest child. A rejected proof may have a cycle, which is broken anywhere. */
function layersOf({ childrenOf }: Graph, shown: ReadonlySet<number>): Map<number, number> {
  const layers = new Map<number, number>();
  function layerOf(step: number): number {
    const known = layers.get(step);
    if (known !== undefined) return known;
    layers.set(step, -1);
    const below = childrenOf(step).filter((child) => shown.has(child));
    const layer = 1 + Math.max(-1, ...below.map(layerOf));
    layers.set(step, layer);
    return layer;
  }
  shown.forEach(layerOf);
  return layers;
}
