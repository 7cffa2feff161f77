import { visible } from "../../../base/wording.js";

/** HTML of our own making. Anything else that enters a template is text. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | false | undefined | readonly Content[];

/** It is not named `html`, since Prettier would then reformat the templates, and change what `<pre>` holds. */
export function markup(template: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(String.raw({ raw: template }, ...contents.map(sourceOf)));
}

function sourceOf(content: Content): string {
  if (content === undefined || content === false) return "";
  if (typeof content === "string")
    return visible(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return content instanceof Markup ? content.source : content.map(sourceOf).join("");
}
