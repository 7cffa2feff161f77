import type { Status, Step } from "../../../theories/shared/steps/data.js";
import { counted, shortened } from "../../../base/wording.js";
import { el, setChildren } from "./dom.js";
import type { Explorer } from "./explorer.js";
import { STATUSES } from "./statuses.js";

/** As in style.css. */
const ROW_HEIGHT = 42;
const SPARE_ROWS = 5;
const LONGEST_TEXT = 80;

/** Formulas match however they are spaced. */
const searchable = (text: string): string => text.replace(/\s+/g, "").toLowerCase();

/** Every step, or those that a search finds. Only the rows in view exist. */
export class StepList {
  readonly search = el("input", {
    type: "search",
    id: "search",
    placeholder: "Name, rule or formula  ( / )",
    "aria-label": "Search the steps",
  });
  private readonly filter = el("select", { id: "filter", "aria-label": "Show only" });
  private readonly count = el("span", { id: "found", class: "muted", role: "status" });
  private readonly rows = el("div", { class: "rows" });
  private readonly scroller = el(
    "div",
    { class: "scroller", role: "listbox", tabindex: 0, "aria-label": "Steps" },
    this.rows,
  );
  readonly element = el(
    "div",
    { id: "list" },
    el("div", { class: "controls" }, this.search, this.filter, this.count),
    this.scroller,
  );
  private matches: number[];
  private texts: string[] | undefined;

  constructor(private readonly explorer: Explorer) {
    const { steps } = explorer.data;
    this.matches = steps.map((_, index) => index);
    setChildren(this.filter, el("option", { value: "" }, "All steps"), statusOptions(steps));
    for (const control of [this.search, this.filter]) control.addEventListener("input", () => this.find());
    for (const control of [this.search, this.scroller] as HTMLElement[])
      control.addEventListener("keydown", (event) => this.press(event));
    this.scroller.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.scroller);
    explorer.onSelect(() => this.reveal());
  }

  private find(): void {
    const { steps } = this.explorer.data;
    const [query, status] = [searchable(this.search.value), this.filter.value];
    const texts = (this.texts ??= steps.map(({ name, rule, formula }) =>
      [name, rule, formula].map(searchable).join(" "),
    ));
    const found = steps.flatMap((step, index) =>
      (status === "" || step.status === status) && texts[index].includes(query) ? [index] : [],
    );
    const isNamed = (index: number) => texts[index].startsWith(`${query} `);
    this.matches = found.sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)));
    setChildren(this.count, query !== "" && `${counted(found.length, "step")} found`);
    this.scroller.scrollTop = 0;
    this.draw();
  }

  private press(event: KeyboardEvent): void {
    const { matches, explorer } = this;
    const at = matches.indexOf(explorer.selected);
    const page = Math.floor(this.scroller.clientHeight / ROW_HEIGHT);
    const moves = { ArrowDown: at + 1, ArrowUp: at - 1, PageDown: at + page, PageUp: at - page };
    const targets: Partial<Record<string, number>> =
      event.target === this.search ? { ...moves, Enter: 0 } : { ...moves, Home: 0, End: Infinity };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    explorer.select(matches.at(Math.max(0, Math.min(matches.length - 1, target))));
  }

  private reveal(): void {
    const { scroller } = this;
    const top = this.matches.indexOf(this.explorer.selected) * ROW_HEIGHT;
    this.draw();
    if (
      top < 0 ||
      (scroller.scrollTop <= top && top + ROW_HEIGHT <= scroller.scrollTop + scroller.clientHeight)
    )
      return;
    scroller.scrollTop = top - (scroller.clientHeight - ROW_HEIGHT) / 2;
    this.draw();
  }

  private draw(): void {
    const { scroller, rows, matches } = this;
    rows.style.height = `${matches.length * ROW_HEIGHT}px`;
    const first = Math.max(0, Math.floor(scroller.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const shown = matches.slice(
      first,
      first + Math.ceil(scroller.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS,
    );
    rows.style.paddingTop = `${first * ROW_HEIGHT}px`;
    setChildren(
      rows,
      shown.map((index, i) => this.row(index, first + i)),
    );
    scroller.setAttribute("aria-activedescendant", `row-${this.explorer.selected}`);
  }

  private row(index: number, position: number): HTMLElement {
    const { name, rule, formula, status } = this.explorer.data.steps[index];
    const row = el(
      "div",
      {
        id: `row-${index}`,
        class: `row ${status}`,
        role: "option",
        "aria-selected": String(index === this.explorer.selected),
        "aria-posinset": position + 1,
        "aria-setsize": this.matches.length,
      },
      el("span", { class: "mark", role: "img", "aria-label": STATUSES[status].word }, STATUSES[status].mark),
      el(
        "span",
        {},
        el("code", { class: "name" }, shortened(name, LONGEST_TEXT)),
        " ",
        el("small", {}, shortened(rule, LONGEST_TEXT)),
      ),
      el("code", { class: "formula" }, shortened(formula, LONGEST_TEXT)),
    );
    row.addEventListener("click", () => this.explorer.select(index));
    return row;
  }
}

function statusOptions(steps: readonly Step[]): HTMLElement[] {
  return (Object.keys(STATUSES) as Status[]).flatMap((status) => {
    const count = steps.filter((step) => step.status === status).length;
    const { mark, word } = STATUSES[status];
    return count > 0
      ? [el("option", { value: status }, `${mark} ${word} (${count.toLocaleString("en")})`)]
      : [];
  });
}
