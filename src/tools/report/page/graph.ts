import { counted } from "../../../base/wording.js";
import { button, el, setChildren, svg } from "./dom.js";
import { drawArrow, drawBox, drawTip, type Hidden, sizeOf } from "./drawing.js";
import type { Explorer } from "./explorer.js";
import { type Box, layOut } from "./layout.js";
import {
  type Edge,
  type Graph,
  type Neighbourhood,
  neighbourhoodOf,
  type Reach,
  REACHES,
  wholeOf,
} from "./neighbourhood.js";
import { Viewport } from "./viewport.js";

const ZOOM_STEP = 1.3;
/** On opening, the drawing is fitted only if its labels stay readable. */
const LEAST_FIRST_SCALE = 0.6;

/** The whole proof, or the steps around the selected one. Those are laid out anew when the selection reaches their border. */
export class GraphView {
  private readonly viewport = new Viewport();
  private readonly caption = el("span", { class: "caption" });
  private readonly reachButton = button({ id: "reach" }, () => this.toggleReach(), "More");
  readonly element = el(
    "div",
    { id: "graph" },
    this.viewport.element,
    el(
      "div",
      { class: "tools" },
      this.caption,
      this.reachButton,
      button({ "aria-label": "Zoom out" }, () => this.viewport.zoom(1 / ZOOM_STEP), "−"),
      button({ "aria-label": "Zoom in" }, () => this.viewport.zoom(ZOOM_STEP), "+"),
      button({}, () => this.viewport.fit(), "Fit"),
    ),
  );
  private readonly graph: Graph;
  private readonly whole: Neighbourhood | undefined;
  private reach: Reach = REACHES.near;
  private nodes: { box: Box; hidden: Hidden; shape: SVGGElement }[] = [];
  private arrows: { edge: Edge; shape: SVGPathElement }[] = [];
  private centre: number | undefined;

  constructor(private readonly explorer: Explorer) {
    const { steps } = explorer.data;
    this.graph = {
      parentsOf: (step) => steps[step].parents,
      childrenOf: (step) => explorer.children[step],
      size: steps.length,
    };
    this.whole = wholeOf(this.graph);
    this.reachButton.hidden = this.whole !== undefined;
    explorer.onSelect(() => this.follow());
    this.viewport.element.addEventListener("keydown", (event) => {
      const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : this.actionOf(event.key);
      if (!action) return;
      event.preventDefault();
      action();
    });
  }

  private actionOf(key: string): (() => void) | undefined {
    const { explorer, viewport, graph } = this;
    const actions: Partial<Record<string, () => void>> = {
      ArrowUp: () => explorer.select(this.closest(graph.parentsOf(explorer.selected))),
      ArrowDown: () => explorer.select(this.closest(graph.childrenOf(explorer.selected))),
      ArrowLeft: () => explorer.select(this.beside(-1)),
      ArrowRight: () => explorer.select(this.beside(1)),
      "+": () => viewport.zoom(ZOOM_STEP),
      "=": () => viewport.zoom(ZOOM_STEP),
      "-": () => viewport.zoom(1 / ZOOM_STEP),
      "0": () => viewport.fit(),
    };
    return actions[key];
  }

  private nodeOf(step: number) {
    return this.nodes.find(({ box }) => box.step === step && !box.isCopy);
  }

  private closest(steps: readonly number[]): number | undefined {
    const from = this.nodeOf(this.explorer.selected)?.box ?? { x: 0, y: 0 };
    const distance = ({ x, y }: Box) => Math.hypot(x - from.x, y - from.y);
    const drawn = this.nodes
      .map(({ box }) => box)
      .filter(({ step, isCopy }) => !isCopy && steps.includes(step));
    return drawn.sort((a, b) => distance(a) - distance(b)).at(0)?.step ?? steps.at(0);
  }

  private beside(direction: 1 | -1): number | undefined {
    const from = this.nodeOf(this.explorer.selected)?.box;
    const onThatSide = ({ x, y, isCopy }: Box) => !isCopy && y === from?.y && (x - from.x) * direction > 0;
    const steps = this.nodes.flatMap(({ box }) => (onThatSide(box) ? [box.step] : []));
    return this.closest(steps);
  }

  private toggleReach(): void {
    const wasNear = this.reach === REACHES.near;
    this.reach = wasNear ? REACHES.far : REACHES.near;
    setChildren(this.reachButton, wasNear ? "Fewer" : "More");
    this.centre = undefined;
    this.follow();
  }

  private follow(): void {
    const { selected } = this.explorer;
    const before = this.nodeOf(selected);
    const isFirst = this.centre === undefined;
    const isAtBorder = !this.whole && (!before || before.hidden.parents + before.hidden.children > 0);
    const isNew = isFirst || (isAtBorder && this.centre !== selected);
    if (isNew) this.draw(selected);
    if (isFirst) this.viewport.fit(LEAST_FIRST_SCALE);
    for (const { box, shape } of this.nodes) shape.classList.toggle("selected", box.step === selected);
    for (const { edge, shape } of this.arrows) shape.classList.toggle("selected", edge.includes(selected));
    const box = this.nodeOf(selected)?.box;
    if (box && (isNew || !this.viewport.isInView(box))) this.viewport.move(box);
  }

  private draw(centre: number): void {
    const { explorer, graph } = this;
    const { steps } = explorer.data;
    this.centre = centre;
    const part = this.whole ?? neighbourhoodOf(graph, centre, this.reach);
    const layout = layOut(part, (step, isCopy) => sizeOf(steps[step], isCopy));
    this.arrows = layout.arrows.map((arrow) => ({
      edge: [arrow.from.step, arrow.to.step],
      shape: drawArrow(arrow),
    }));
    const drawn = (end: 0 | 1, step: number) => this.arrows.filter(({ edge }) => edge[end] === step).length;
    this.nodes = layout.boxes.map((box) => {
      const step = steps[box.step];
      const hidden = {
        parents: step.parents.length + (step.omittedParents ?? 0) - drawn(1, box.step),
        children: graph.childrenOf(box.step).length - drawn(0, box.step),
      };
      const shape = drawBox(box, step, hidden);
      shape.addEventListener("click", () => explorer.select(box.step));
      return { box, hidden, shape };
    });
    const shapes = [...this.arrows, ...this.nodes].map(({ shape }) => shape);
    this.viewport.show(
      svg(
        "svg",
        { viewBox: `0 0 ${layout.width} ${layout.height}`, "aria-hidden": "true" },
        drawTip(),
        shapes,
      ),
      layout,
    );
    setChildren(
      this.caption,
      part.steps.length < steps.length && `${part.steps.length} of ${counted(steps.length, "step")}`,
    );
  }
}
