import { button, el, setChildren } from "../../report/page/dom.js";
import { fileChooser } from "./elements.js";

/** The files that a TPTP problem may include. */
export class Includes {
  files: readonly File[] = [];
  private readonly list = el("ul");
  private readonly chooser = fileChooser("Add includes…", true, (files) => this.add(files));

  constructor(
    readonly element: HTMLElement,
    private readonly onChange: () => void,
  ) {
    setChildren(element, this.list, this.chooser);
  }

  /** A file replaces an earlier one of its name. */
  add(files: readonly File[]): void {
    this.set([...new Map([...this.files, ...files].map((file) => [file.name, file])).values()]);
  }

  set(files: readonly File[]): void {
    this.files = files;
    const items = files.map((file) => {
      const remove = button({ "aria-label": `Remove ${file.name}` }, () => this.remove(file), "×");
      return el("li", {}, el("code", {}, file.name), remove);
    });
    setChildren(this.list, items);
    this.onChange();
  }

  private remove(file: File): void {
    this.set(this.files.filter((other) => other !== file));
    this.chooser[0].focus();
  }
}
