import { printedStatement, type Shown } from "../statement.js";
import { type Markup, markup } from "./markup.js";

export function statementSection(shown: Shown | undefined): Markup {
  const printed = shown ? printedStatement(shown) : "The check ended before the kernel had a statement.";
  const body =
    typeof printed === "string"
      ? markup`<p class="muted">${printed}</p>`
      : markup`<div class="listing" tabindex="0">
${printed.map(({ heading, text }) => markup`<h3>${heading}</h3><pre>${text}</pre>`)}
</div>`;
  return markup`<section id="statement">
<h2>Statement <small>as the kernel read and printed it</small></h2>
${body}
</section>`;
}
