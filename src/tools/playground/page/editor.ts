import { button, el, setChildren } from "../../report/page/dom.js";
import { fileChooser } from "./elements.js";

/** A text area is sluggish beyond this. */
const MOST_BYTES_SHOWN = 1 << 18;
const BYTE_UNITS = ["bytes", "kB", "MB", "GB"];

/** One input: a file, or typed text. A file is checked byte for byte as it came, until it is edited. */
export class Editor {
  file: File | undefined;
  private readonly name = el("code", { class: "name" });
  private readonly numbers = el("pre", { class: "numbers", "aria-hidden": "true" });
  private readonly note = el("p", { class: "note" });
  private readonly area: HTMLTextAreaElement;
  private readonly clear: HTMLButtonElement;

  constructor(
    readonly element: HTMLElement,
    title: string,
    placeholder: string,
    private readonly onChange: () => void,
  ) {
    const id = `${element.id}-text`;
    const area = el("textarea", { id, placeholder, wrap: "off", spellcheck: "false", autocapitalize: "off" });
    this.area = area;
    this.clear = button({ "aria-label": `Clear the ${element.id}` }, () => this.empty(), "Clear");
    const chooser = fileChooser("Open…", false, ([file]) => this.load(file));
    chooser[0].ariaLabel = `Open a ${element.id}`;
    setChildren(
      element,
      el("header", {}, el("h2", {}, el("label", { for: id }, title)), this.name, chooser, this.clear),
      el("div", { class: "text" }, this.numbers, area, this.note),
    );
    area.addEventListener("input", () => this.edited());
    area.addEventListener("scroll", () => (this.numbers.scrollTop = area.scrollTop));
    this.show("");
  }

  load(file: File | undefined): void {
    this.file = file;
    this.show("");
    this.onChange();
    if (file === undefined) return;
    // Typing into the empty area would replace the file before it is shown.
    this.area.readOnly = true;
    void textOf(file).then((shown) => {
      if (this.file === file) this.show(shown.text ?? "", shown.whyNot);
    });
  }

  /** Highlights a line, or none. */
  mark(line: number | undefined): void {
    this.area.style.setProperty("--marked", String(line ?? 0));
    if (line !== undefined) this.scrollTo(line);
  }

  /** Puts the caret there. Columns count bytes, which is near enough. */
  goTo(line: number, column = 1): void {
    const lines = this.area.value.split("\n", line);
    const start = lines.slice(0, -1).reduce((length, text) => length + text.length + 1, 0);
    const at = start + Math.min(column - 1, lines[lines.length - 1].length);
    this.area.setSelectionRange(at, at);
    this.area.focus();
    this.scrollTo(line);
  }

  get isShown(): boolean {
    return !this.area.hidden;
  }

  private scrollTo(line: number): void {
    const height = parseFloat(getComputedStyle(this.area).lineHeight);
    this.area.scrollTop = line * height - this.area.clientHeight / 2;
  }

  private empty(): void {
    this.load(undefined);
    this.area.focus();
  }

  private edited(): void {
    const { value } = this.area;
    this.file = value === "" ? undefined : new File([value], this.file?.name ?? this.element.id);
    this.describe();
    this.onChange();
  }

  private show(text: string, whyNot?: string): void {
    const { area } = this;
    area.value = text;
    area.readOnly = false;
    area.hidden = this.numbers.hidden = whyNot !== undefined;
    this.note.hidden = whyNot === undefined;
    setChildren(this.note, whyNot);
    this.describe();
    const marked = Number(area.style.getPropertyValue("--marked"));
    this.scrollTo(marked);
  }

  private describe(): void {
    const { file, area } = this;
    setChildren(this.name, file?.name, file && el("small", {}, ` ${sizeOf(file)}`));
    this.clear.disabled = file === undefined;
    this.numbers.textContent = area.value
      .split("\n")
      .map((_, i) => i + 1)
      .join("\n");
  }
}

async function textOf(file: File): Promise<{ text?: string; whyNot?: string }> {
  if (file.size > MOST_BYTES_SHOWN)
    return { whyNot: "This file is too large to show. It is checked as it is." };
  const text = await file.text().catch(() => undefined);
  if (text === undefined) return { whyNot: "This file cannot be read." };
  const isBinary = /[^\P{Cc}\s]/u.test(text);
  return isBinary ? { whyNot: "This file is binary or compressed. It is checked as it is." } : { text };
}

function sizeOf({ size }: File): string {
  const power = Math.min(BYTE_UNITS.length - 1, Math.floor(Math.log10(size || 1) / 3));
  return `${Number((size / 1000 ** power).toFixed(1))} ${BYTE_UNITS[power]}`;
}
