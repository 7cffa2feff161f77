import { button, el } from "../../report/page/dom.js";

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page lacks #${id}`);
  return element;
}

/** Asks for files as the browser's own dialogue does. */
export function fileChooser(label: string, multiple: boolean, take: (files: File[]) => void): HTMLElement[] {
  const input = el("input", { type: "file", hidden: "", multiple: multiple ? "" : undefined });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    // Choosing the same file again must count as a change.
    input.value = "";
    if (files.length > 0) take(files);
  });
  return [button({}, () => input.click(), label), input];
}
