import { graphlib, layout } from "@dagrejs/dagre";
import type { Neighbourhood } from "./neighbourhood.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are its centre. */
export interface Box extends Point, Size {
  readonly step: number;
  readonly isCopy: boolean;
}

export interface Arrow {
  readonly from: Box;
  readonly to: Box;
  /** Where it crosses the layers between them. */
  readonly through: readonly Point[];
}

export interface Layout extends Size {
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

/** dagre writes its results into the labels that it is given. */
export function layOut(
  { steps, edges, copies }: Neighbourhood,
  sizeOf: (step: number, isCopy: boolean) => Size,
): Layout {
  const whole = { nodesep: 14, edgesep: 6, ranksep: 38, marginx: 20, marginy: 28, width: 0, height: 0 };
  const graph = new graphlib.Graph().setGraph(whole);
  const boxes = new Map<string, Box>();
  function addBox(id: string, step: number, isCopy: boolean): string {
    boxes.set(id, { step, isCopy, x: 0, y: 0, ...sizeOf(step, isCopy) });
    graph.setNode(id, boxes.get(id));
    return id;
  }
  for (const step of steps) addBox(String(step), step, false);
  const routes = [
    ...edges.map(([parent, child]) => [String(parent), String(child)]),
    ...copies.map(([parent, child], i) => [addBox(`copy ${i}`, parent, true), String(child)]),
  ].map(([from, to]) => ({ from, to, points: [] as Point[] }));
  for (const route of routes) graph.setEdge(route.from, route.to, route);
  layout(graph);

  const arrows = routes.map(({ from, to, points }) => ({
    from: boxes.get(from) as Box,
    to: boxes.get(to) as Box,
    // Between its ends, a route has a point in each gap and in each layer.
    through: points.slice(1, -1).filter((_, i) => i % 2 === 1),
  }));
  return { width: whole.width, height: whole.height, boxes: [...boxes.values()], arrows };
}
