import type { ReportData } from "../../../theories/shared/steps/data.js";
import { shortened } from "../../../base/wording.js";
import { button } from "./dom.js";
import { STATUSES } from "./statuses.js";

const LONGEST_NAME = 40;

/** The proof, and the step that is selected. The list, the graph and the details all follow this. */
export class Explorer {
  readonly children: readonly (readonly number[])[];
  selected: number;
  private readonly listeners: (() => void)[] = [];

  constructor(readonly data: ReportData) {
    const children = data.steps.map((): number[] => []);
    data.steps.forEach(({ parents }, index) => parents.forEach((parent) => children[parent].push(index)));
    this.children = children;
    this.selected = data.first;
  }

  select(index: number | undefined): void {
    if (index === undefined) return;
    this.selected = index;
    for (const listener of this.listeners) listener();
  }

  onSelect(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** A button that goes to the step. */
  chip(index: number): HTMLElement {
    const { name, status } = this.data.steps[index];
    const { mark, word } = STATUSES[status];
    return button(
      { class: `chip ${status}`, title: word },
      () => this.select(index),
      `${mark} ${shortened(name, LONGEST_NAME)}`,
    );
  }
}
