import { el } from "./dom.js";
import type { Point, Size } from "./layout.js";

const [LEAST_SCALE, FIRST_SCALE, MOST_SCALE] = [0.05, 0.9, 2.5];
/** A press that moves further than this many pixels is no click. */
const DRAG_THRESHOLD = 4;

/** Pans and zooms a drawing. The browser's own scrolling does the panning, so wheels and fingers work as ever. */
export class Viewport {
  readonly element = el("div", {
    class: "viewport",
    tabindex: 0,
    role: "group",
    "aria-label": "Proof graph",
  });
  private drawing: SVGSVGElement | undefined;
  private size: Size = { width: 1, height: 1 };
  private scale = FIRST_SCALE;

  constructor() {
    this.element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.element.addEventListener("pointerdown", (event) => this.drag(event));
  }

  show(drawing: SVGSVGElement, size: Size): void {
    this.element.replaceChildren((this.drawing = drawing));
    this.size = size;
    this.setScale(this.scale);
  }

  /** Keeps the point of the screen where it is. */
  zoom(factor: number, fixed = this.middle()): void {
    const before = this.toDrawing(fixed);
    this.setScale(this.scale * factor);
    this.move(before, fixed);
  }

  /** Shows all of the drawing, unless that takes a scale below `least`. */
  fit(least = 0): void {
    const { clientWidth, clientHeight } = this.element;
    const scale = Math.min(1, (clientWidth - 1) / this.size.width, (clientHeight - 1) / this.size.height);
    if (scale >= least) this.setScale(scale);
  }

  /** Scrolls the point of the drawing to that of the screen. */
  move(point: Point, target = this.middle()): void {
    const now = this.toDrawing(target);
    this.element.scrollBy((point.x - now.x) * this.scale, (point.y - now.y) * this.scale);
  }

  isInView({ x, y, width, height }: Point & Size): boolean {
    const { left, top, right, bottom } = this.element.getBoundingClientRect();
    const [from, to] = [this.toDrawing({ x: left, y: top }), this.toDrawing({ x: right, y: bottom })];
    return from.x <= x - width / 2 && x + width / 2 <= to.x && from.y <= y - height && y + height <= to.y;
  }

  private middle(): Point {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return { x: left + width / 2, y: top + height / 2 };
  }

  private toDrawing({ x, y }: Point): Point {
    const { left, top } = (this.drawing ?? this.element).getBoundingClientRect();
    return { x: (x - left) / this.scale, y: (y - top) / this.scale };
  }

  private setScale(scale: number): void {
    this.scale = Math.min(MOST_SCALE, Math.max(LEAST_SCALE, scale));
    for (const side of ["width", "height"] as const)
      this.drawing?.setAttribute(side, String(this.size[side] * this.scale));
  }

  /** A pinch on a touchpad comes as a wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoom(2 ** (-Math.max(-40, Math.min(40, event.deltaY)) / 120), event);
  }

  private drag(start: PointerEvent): void {
    if (start.pointerType !== "mouse" || start.button !== 0) return;
    const { element } = this;
    const grabbed = this.toDrawing(start);
    const released = new AbortController();
    const { signal } = released;
    const follow = (event: PointerEvent) => {
      if (Math.hypot(event.x - start.x, event.y - start.y) > DRAG_THRESHOLD)
        element.setPointerCapture(event.pointerId);
      if (event.buttons === 0) released.abort();
      else if (element.hasPointerCapture(event.pointerId)) this.move(grabbed, event);
    };
    element.addEventListener("pointermove", follow, { signal });
    addEventListener("pointerup", () => released.abort(), { signal });
  }
}
