// Picks what to lay out. A layered layout takes time and room for each layer that an edge crosses, and proofs use
// their axioms everywhere. So some edges start at a small copy of the parent, and a large proof is drawn in parts.

const WHOLE = { steps: 80, edgesPerStep: 2.2, crossedLayers: 80, longestEdge: 4, edgesFromAStep: 3 };

/** The most boxes in a layer, and the most layers above and below the centre. */
export const REACHES = { near: { width: 5, depth: 8 }, far: { width: 12, depth: 14 } } as const;
export type Reach = (typeof REACHES)[keyof typeof REACHES];

type Relatives = (step: number) => readonly number[];

export interface Graph {
  readonly parentsOf: Relatives;
  readonly childrenOf: Relatives;
  readonly size: number;
}

export type Edge = readonly [parent: number, child: number];

export interface Neighbourhood {
  readonly steps: readonly number[];
  readonly edges: readonly Edge[];
  /** Edges that start at a copy of the parent. */
  readonly copies: readonly Edge[];
}

/** All of a proof, if it is small and sparse enough to read that way. */
export function wholeOf(graph: Graph): Neighbourhood | undefined {
  if (graph.size > WHOLE.steps) return undefined;
  const steps = Array.from({ length: graph.size }, (_, step) => step);
  const all = steps.flatMap((child) => graph.parentsOf(child).map((parent): Edge => [parent, child]));
  if (all.length > WHOLE.edgesPerStep * Math.max(graph.size, WHOLE.steps / 2)) return undefined;
  const layers = layersOf(graph);
  const lengthOf = ([parent, child]: Edge) =>
    layers[parent] > layers[child] ? layers[parent] - layers[child] : graph.size + WHOLE.longestEdge;

  const [edges, copies]: Edge[][] = [[], []];
  const drawnFrom = steps.map(() => 0);
  let crossed = 0;
  for (const edge of all.sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const [parent, length] = [edge[0], lengthOf(edge)];
    const most = graph.parentsOf(parent).length === 0 ? 1 : WHOLE.edgesFromAStep;
    const isTooLong = length > WHOLE.longestEdge || crossed + length - 1 > WHOLE.crossedLayers;
    if (isTooLong || drawnFrom[parent] >= most) copies.push(edge);
    else {
      edges.push(edge);
      drawnFrom[parent]++;
      crossed += length - 1;
    }
  }
  return { steps, edges, copies };
}

/** Each step lies one layer above its highest child. A rejected proof may have a cycle, which is broken anywhere. */
function layersOf({ childrenOf, size }: Graph): number[] {
  const layers = new Map<number, number>();
  function layerOf(step: number): number {
    if (!layers.has(step)) layers.set(step, -1).set(step, 1 + Math.max(-1, ...childrenOf(step).map(layerOf)));
    return layers.get(step) as number;
  }
  return Array.from({ length: size }, (_, step) => layerOf(step));
}

/** Some of a step's ancestors above it, and of its descendants below, with every edge between adjacent layers. */
export function neighbourhoodOf(graph: Graph, centre: number, { width, depth }: Reach): Neighbourhood {
  const shown = new Set([centre]);
  const [edges, copies]: Edge[][] = [[], []];
  // The latest parents and the earliest children are the likeliest to be on the proof's main line.
  const latestParents: Relatives = (step) => graph.parentsOf(step).toSorted((a, b) => b - a);
  for (const isUp of [true, false]) {
    let layer = new Set([centre]);
    for (let distance = 1; distance <= depth; distance++) {
      const next = new Set<number>();
      for (const [step, relative] of inTurns([...layer], isUp ? latestParents : graph.childrenOf, width)) {
        const edge: Edge = isUp ? [relative, step] : [step, relative];
        if (!shown.has(relative) || next.has(relative)) {
          edges.push(edge);
          shown.add(relative);
          next.add(relative);
        } else if (isUp) copies.push(edge);
      }
      layer = next;
    }
  }
  return { steps: [...shown], edges, copies };
}

/** Each step's first relative, then each one's second, and so on. */
function inTurns(
  steps: readonly number[],
  relativesOf: Relatives,
  most: number,
): (readonly [step: number, relative: number])[] {
  return steps
    .flatMap((step) =>
      relativesOf(step)
        .slice(0, most)
        .map((relative, turn) => ({ step, relative, turn })),
    )
    .sort((a, b) => a.turn - b.turn)
    .slice(0, most)
    .map(({ step, relative }) => [step, relative]);
}
