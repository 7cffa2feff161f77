// The shapes of the graph.
import type { Step } from "../../../theories/shared/steps/data.js";
import { shortened, visible } from "../../../base/wording.js";
import { svg } from "./dom.js";
import type { Arrow, Box, Point, Size } from "./layout.js";
import { STATUSES } from "./statuses.js";

/** Of the monospaced font, at the size that style.css gives the graph. */
const CHARACTER_WIDTH = 7.25;
const MOST_CHARACTERS = 26;
const LONGEST_NAME = 16;
const PADDING = 9;
const BOX_HEIGHT = 44;
const TIP_LENGTH = 7;
const LEADING_QUANTIFIERS = /^(! \[[^\]]*\] : )+/;

/** How many of a step's parents and children the drawing has no arrow for. */
export interface Hidden {
  readonly parents: number;
  readonly children: number;
}

const cut = (text: string, most: number): string => shortened(visible(text.slice(0, most + 1)), most);

function labelsOf({ name, rule, formula, status }: Step): { name: string; rule: string; formula: string } {
  const title = `${STATUSES[status].mark} ${cut(name, LONGEST_NAME)}`;
  return {
    name: title,
    rule: cut(rule, MOST_CHARACTERS - title.length - 1),
    formula: cut(formula.replace(LEADING_QUANTIFIERS, ""), MOST_CHARACTERS),
  };
}

export function sizeOf(step: Step, isCopy: boolean): Size {
  const { name, rule, formula } = labelsOf(step);
  const characters = isCopy ? name.length : Math.max(name.length + 1 + rule.length, formula.length);
  return {
    width: Math.ceil(characters * CHARACTER_WIDTH) + 2 * PADDING,
    height: isCopy ? BOX_HEIGHT / 2 : BOX_HEIGHT,
  };
}

export function drawBox({ x, y, width, height, isCopy }: Box, step: Step, hidden: Hidden): SVGGElement {
  const { name, rule, formula } = labelsOf(step);
  const more = (count: number, arrow: string, at: number) =>
    count > 0 &&
    svg("text", { class: "hidden", x: width + 4, y: at }, `${arrow}${count.toLocaleString("en")}`);
  return svg(
    "g",
    {
      class: `node ${step.status}${isCopy ? " copy" : ""}`,
      transform: `translate(${x - width / 2} ${y - height / 2})`,
    },
    svg(
      "title",
      {},
      `${shortened(step.name, 100)} (${STATUSES[step.status].word})\n${shortened(step.formula, 400)}`,
    ),
    svg("rect", { class: "halo", x: -4, y: -4, width: width + 8, height: height + 8, rx: isCopy ? 15 : 10 }),
    svg("rect", { class: "box", width, height, rx: isCopy ? 11 : 6 }),
    svg("text", { class: "name", x: PADDING, y: isCopy ? 15 : 18 }, name),
    !isCopy && [
      svg("text", { class: "rule", x: width - PADDING, y: 18 }, rule),
      svg("text", { x: PADDING, y: 35 }, formula),
      more(hidden.parents, "↑", -6),
      more(hidden.children, "↓", height + 14),
    ],
  );
}

/** Straight through each layer, and curved only in the gaps between layers, so that it never passes under a box. */
export function drawArrow({ from, to, through }: Arrow): SVGPathElement {
  const port = (box: Box, toward: number) =>
    box.x + Math.tanh((toward - box.x) / box.width) * box.width * 0.3;
  const end = { x: port(to, (through.at(-1) ?? from).x), y: to.y - to.height / 2 };
  let at: Point = { x: port(from, (through.at(0) ?? to).x), y: from.y + BOX_HEIGHT / 2 };
  let path = `M${at.x} ${from.y + from.height / 2}V${at.y}`;
  const curve = (x: number, y: number) => `C${at.x} ${y} ${x} ${at.y} ${x} ${y}`;
  for (const { x, y } of through) {
    path += `${curve(x, y - BOX_HEIGHT / 2)}v${BOX_HEIGHT}`;
    at = { x, y: y + BOX_HEIGHT / 2 };
  }
  path += `${curve(end.x, end.y - TIP_LENGTH)}V${end.y}`;
  return svg("path", { class: "edge", d: path, "marker-end": "url(#tip)" });
}

export function drawTip(): SVGMarkerElement {
  const size = { markerWidth: TIP_LENGTH, markerHeight: TIP_LENGTH, markerUnits: "userSpaceOnUse" };
  return svg(
    "marker",
    { id: "tip", viewBox: "0 0 8 8", refX: 8, refY: 4, orient: "auto", ...size },
    svg("path", { d: "M0 0L8 4L0 8z" }),
  );
}
