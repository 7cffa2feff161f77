import type { FileHashes, NotVerified, Result, Verified } from "../../../library/result.js";
import type { RecordedProblem } from "../../../library/task.js";
import { CONCLUSIONS, syntaxOf } from "../../../library/theories.js";
import { counted, shortened } from "../../../base/wording.js";
import { type Markup, markup } from "./markup.js";

export interface Files {
  readonly problem: string | undefined;
  readonly proof: string;
}

const LONGEST_REASON = 600;

export const HEADINGS = {
  verified: "Verified",
  rejected: "Rejected",
  undecided: "Undecided",
  error: "Error",
} as const;
export const MARKS = { verified: "✓", rejected: "✗", undecided: "?", error: "!" } as const;
const MEANINGS = {
  rejected: "The evidence is wrong. This says nothing about the problem itself.",
  undecided: "The proof is neither confirmed nor shown to be wrong.",
  error: "The check could not be made.",
} as const;

export function conclusionSentence({ conclusion }: Verified): string {
  return `${CONCLUSIONS[conclusion].replace(/^./, (first) => first.toUpperCase())}.`;
}

export function meaningOf({ verdict, unexpected }: NotVerified): string {
  return unexpected
    ? "The kernel accepted the evidence, for a conclusion that was not asked for."
    : MEANINGS[verdict];
}

/** `link` leads to the failing step, if the page has it. */
export function verdictBanner(result: Result, link: string | undefined): Markup {
  const { verdict, warnings } = result;
  return markup`<header id="verdict" class="${verdict}">
<h1><span class="mark" aria-hidden="true">${MARKS[verdict]}</span> ${HEADINGS[verdict]}</h1>
<div>${result.verdict === "verified" ? success(result) : failure(result, link)}</div>
</header>
${caveat(result)}
${warnings.map((warning) => markup`<p class="notice"><b>Warning.</b> ${warning}</p>`)}`;
}

function success(result: Verified): Markup {
  return markup`<p class="lead">${conclusionSentence(result)}</p>
<p>The kernel, which is proved sound in Coq, accepted a proof of the statement below.</p>`;
}

function failure(result: NotVerified, link: string | undefined): Markup {
  const { step, reason, file, line, column, offset, failures = [] } = result;
  const name = step !== undefined && markup`Step <bdi>${shortened(step, LONGEST_REASON)}</bdi>`;
  const position = [file, line, column].filter((part) => part !== undefined).join(":");
  const place = offset === undefined || line !== undefined ? position : `${position}, byte ${offset}`;
  return markup`<p class="lead">${name && markup`${link === undefined ? name : markup`<a href="${link}">${name}</a>`}: `}${shortened(reason, LONGEST_REASON)}</p>
<p>${place !== "" && markup`At <code>${place}</code>. `}${failures.length > 1 && `${counted(failures.length, "step")} fail. `}${meaningOf(result)}</p>`;
}

function caveat(result: Result): Markup | undefined {
  const { statement } = result;
  if (!statement?.translated) return undefined;
  const origin = statement.fromProof
    ? "No problem was given, so the statement was taken from the proof itself. Nothing else ties the verdict to your problem."
    : `The problem was translated to ${syntaxOf(result).title} by unverified code, and the verdict is about that translation.`;
  return markup`<p class="notice" id="caveat"><b>Read the statement.</b> ${origin}</p>`;
}

export function factsSection(
  result: Result,
  files: Files,
  hashes: RecordedProblem["hashes"] | undefined,
): Markup {
  const row = (name: string, value: string | undefined, sha256?: string) =>
    markup`<dt>${name}</dt><dd>${value !== undefined && markup`<code>${value}</code>`}${sha256 !== undefined && markup`<code class="hash" title="SHA-256">${sha256}</code>`}</dd>`;
  const origin = ({ sha256, fileSha256, decoded = [] }: FileHashes) =>
    fileSha256 !== sha256 && row("Before decoding", decoded.join(", "), fileSha256);
  const witnesses = result.verdict === "verified" ? Object.entries(result.witnesses ?? {}) : [];
  return markup`<section id="facts">
<h2>Files <small>and SHA-256 hashes</small></h2>
<dl tabindex="0">
${row(files.problem === undefined ? "Statement" : "Problem", files.problem, hashes?.problem.sha256)}
${hashes && origin(hashes.problem)}
${hashes?.problem.includes.map((file) => [row("Include", file.path, file.sha256), origin(file)])}
${row("Proof", files.proof)}
${hashes && row("Kernel", undefined, hashes.kernel.sha256)}
${witnesses.map(([name, term]) => markup`<dt>Witness</dt><dd><code>${name} = ${shortened(term, LONGEST_REASON)}</code> <small>read off the proof, and not checked by the kernel</small></dd>`)}
</dl>
</section>`;
}
