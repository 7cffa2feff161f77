/** The package's own declarations import without file extensions, which Node's resolution refuses. */
declare module "@dagrejs/dagre" {
  interface Graph {
    setGraph(label: object): this;
    setNode(id: string, label: { width: number; height: number } | undefined): this;
    setEdge(from: string, to: string, label: object): this;
  }
  export const graphlib: { Graph: new () => Graph };
  export function layout(graph: Graph): void;
}
