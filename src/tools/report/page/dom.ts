// Strings enter the page only through here, and only as text.
import { visible } from "../../../base/wording.js";

export type Child = Node | string | false | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | number | undefined>>;

export function el<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[K] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function setChildren(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = el("button", { type: "button", ...attributes }, children);
  element.addEventListener("click", onClick);
  return element;
}

/** Its content is made when it first opens. */
export function disclosure(
  attributes: Attributes,
  summary: Child,
  content: () => Child,
  open = false,
): HTMLElement {
  const details = el("details", { ...attributes, open: open ? "" : undefined }, el("summary", {}, summary));
  if (open) append(details, content());
  else details.addEventListener("toggle", () => append(details, content()), { once: true });
  return details;
}

/** Shows `size` items at a time, and takes no more from the iterator than it shows. */
export function paged<T>(
  attributes: Attributes,
  items: Iterable<T>,
  size: number,
  show: (item: T) => Child,
): HTMLElement {
  const iterator = items[Symbol.iterator]();
  let next = iterator.next();
  const list = el("div", attributes);
  const more = button({ class: "more" }, showMore, "Show more");
  function showMore(): void {
    const wasFocused = document.activeElement === more;
    more.remove();
    for (let left = size; left > 0 && !next.done; left--, next = iterator.next())
      append(list, show(next.value));
    if (!next.done) list.append(more);
    if (wasFocused) more.focus({ preventScroll: true });
  }
  showMore();
  return list;
}

function filled<E extends Element>(element: E, attributes: Attributes, children: Child): E {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, visible(String(value)));
  append(element, children);
  return element;
}

function append(parent: Element, child: Child): void {
  if (child === undefined || child === false) return;
  if (typeof child === "string") parent.append(visible(child));
  else if (child instanceof Node) parent.append(child);
  else for (const each of child) append(parent, each);
}
