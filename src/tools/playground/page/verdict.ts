// A result, as the page shows it.
import type { NotVerified, Result, Verified } from "../../../library/result.js";
import { syntaxOf } from "../../../library/theories.js";
import { conclusionSentence, HEADINGS, MARKS, meaningOf } from "../../report/html/verdict.js";
import { button, type Child, disclosure, el } from "../../report/page/dom.js";
import { shortened } from "../../../base/wording.js";

const LONGEST_TEXT = 2000;

/** `goToPlace` is given where the place of a failure can be shown. */
export function verdictView(result: Result, goToPlace: (() => void) | undefined): Child {
  const { verdict, warnings } = result;
  return [
    el("h2", {}, el("span", { class: "mark", "aria-hidden": "true" }, MARKS[verdict]), HEADINGS[verdict]),
    el(
      "div",
      { class: "findings" },
      result.verdict === "verified" ? success(result) : failure(result, goToPlace),
      warnings.map((warning) => el("p", { class: "notice" }, `Warning: ${warning}`)),
      translation(result),
    ),
  ];
}

function success(result: Verified): Child {
  const { problem, kernel, statement, witnesses = {} } = result;
  const row = (name: string, value: string, remark?: string): Child => [
    el("dt", {}, name),
    el("dd", {}, el("code", {}, shortened(value, LONGEST_TEXT)), remark && el("small", {}, ` ${remark}`)),
  ];
  return [
    el("p", { class: "lead" }, conclusionSentence(result)),
    el(
      "dl",
      {},
      row(`${statement.translated && statement.fromProof ? "Statement" : "Problem"} SHA-256`, problem.sha256),
      problem.fileSha256 !== problem.sha256 &&
        row("File SHA-256", problem.fileSha256 ?? "", `before ${problem.decoded?.join(", ") ?? ""}`),
      problem.includes.map(({ path, sha256 }) => row("Include SHA-256", sha256, path)),
      row("Kernel SHA-256", kernel.sha256),
      Object.entries(witnesses).map(([name, term]) =>
        row("Witness", `${name} = ${term}`, "read off the proof, and not checked by the kernel"),
      ),
    ),
  ];
}

function failure(result: NotVerified, goToPlace: (() => void) | undefined): Child {
  const { step, reason, file, line, column, offset, counterModel } = result;
  const position = [file, line, column].filter((part) => part !== undefined).join(":");
  const place = el(
    "code",
    {},
    offset === undefined || line !== undefined ? position : `${position}, byte ${offset}`,
  );
  const cause = step === undefined ? reason : `Step ${step}: ${reason}`;
  return [
    el("p", { class: "lead" }, shortened(cause, LONGEST_TEXT)),
    el(
      "p",
      {},
      position !== "" && ["At ", goToPlace ? button({ class: "link" }, goToPlace, place) : place, ". "],
      meaningOf(result),
    ),
    counterModel !== undefined &&
      disclosure({}, "A model in which the step fails", () => el("pre", {}, counterModel), true),
  ];
}

function translation(result: Result): Child {
  const { statement } = result;
  if (!statement?.translated) return undefined;
  const origin = statement.fromProof
    ? "No problem was given, so the statement was taken from the proof itself."
    : `The problem was translated to ${syntaxOf(result).title} by unverified code.`;
  return [
    el("p", { class: "notice" }, `${origin} The verdict is about this statement.`),
    el("pre", { tabindex: 0 }, statement.text),
  ];
}
