import { licences, script, style } from "report:assets";
import type { Result } from "../../../library/result.js";
import type { ReportData } from "../../../theories/shared/steps/data.js";
import { linkTo } from "../links.js";
import type { Shown } from "../statement.js";
import type { Steps } from "../steps/index.js";
import { counted } from "../../../base/wording.js";
import { Markup, markup } from "./markup.js";
import { statementSection } from "./statement.js";
import { factsSection, type Files, HEADINGS, verdictBanner } from "./verdict.js";

const POLICY = [
  "default-src 'none'",
  `script-src '${script.hash}'`,
  `style-src '${style.hash}'`,
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

/** The verdict and the statement are plain HTML, which needs no script. `steps` is a string where there are none to show: why. */
export async function documentOf(
  result: Result,
  files: Files,
  shown: Shown | undefined,
  steps: Steps | string,
): Promise<string> {
  const data = typeof steps === "string" ? undefined : steps.data;
  const failingLink = data?.steps[data.first].cause && linkTo(data.steps, data.first);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${HEADINGS[result.verdict]}: ${files.proof} – maxchecker</title>
<style>${new Markup(style.text)}</style>
</head>
<body>
${verdictBanner(result, failingLink)}
<main>
<div class="summary">
${statementSection(shown)}
${factsSection(result, files, shown?.problem.hashes)}
</div>
<section id="proof">
${typeof steps === "string" ? markup`<h2>Proof</h2><p class="muted">${steps}</p>` : await explorer(steps)}
</section>
</main>
<footer>
<p>Written by maxchecker. The kernel vouches for the verdict on the statement. The steps are shown by unverified code, and anyone can edit a page: to be sure, run <code>maxchecker check</code> yourself.</p>
<details><summary>Licences of the libraries in this page</summary>
${licences.map(({ name, text }) => markup`<h3>${name}</h3><pre>${text}</pre>`)}
</details>
</footer>
${data && markup`<script>${new Markup(script.text)}</script>`}
</body>
</html>
`.source;
}

async function explorer({ data, omitted, remark }: Steps): Promise<Markup> {
  const shown = counted(data.steps.length, "step");
  const anchor = data.steps[data.first].cause ? "the failing step" : "the last that was checked";
  return markup`<h2>Proof <small>${shown}</small></h2>
${omitted > 0 && markup`<p class="notice" id="cut"><b>The proof is cut.</b> This page has the ${shown} nearest to ${anchor}, and leaves out at least ${counted(omitted, "step")}. The verdict does not depend on what is shown.</p>`}
${remark !== undefined && markup`<p class="muted">${remark}</p>`}
<div id="explorer"><p class="muted">The steps need JavaScript.</p></div>
<script type="application/octet-stream" id="data">${new Markup(await encoded(data))}</script>`;
}

/** Gzip in Base64, which no name can break out of. */
async function encoded(data: ReportData): Promise<string> {
  const stream = new Blob([JSON.stringify(data)]).stream().pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let binary = "";
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary);
}
