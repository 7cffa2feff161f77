// A result, as the page shows it.
import type { NotVerified, Result, Verified } from "../../../library/result.js";
import { syntaxOf } from "../../../library/theories.js";
import { conclusionSentence, HEADINGS, MARKS, meaningOf } from "../../report/html/verdict.js";
import { button, type Child, disclosure, el } from "../../report/page/dom.js";
import type { PrintedStatement } from "../../report/statement.js";
import { shortened } from "../../../base/wording.js";

const LONGEST_TEXT = 2000;
const LONGEST_ANSWER = 500_000;

/** `goToPlace` is given where the place of a failure can be shown. */
export function verdictView(result: Result, goToPlace: (() => void) | undefined, wasSearch: boolean): Child {
  const { verdict, warnings } = result;
  return [
    el("h2", {}, el("span", { class: "mark", "aria-hidden": "true" }, MARKS[verdict]), HEADINGS[verdict]),
    el(
      "div",
      { class: "findings" },
      result.verdict === "verified" ? success(result) : failure(result, goToPlace, wasSearch),
      wasSearch && verdict === "verified" && el("p", {}, "The built-in search found the answer."),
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
    answer(result),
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

/** Such as a model's assignment, in the words of the problem's own language. */
function answer(result: Verified): Child {
  const lines = result.details && syntaxOf(result).answerLines?.(result.details);
  if (!lines?.length) return undefined;
  return [
    el("p", {}, "The kernel checked this very answer:"),
    el("pre", { id: "answer", tabindex: 0 }, shortened(lines.join("\n"), LONGEST_ANSWER)),
  ];
}

function failure(result: NotVerified, goToPlace: (() => void) | undefined, wasSearch: boolean): Child {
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
      wasSearch ? "The built-in search has no verified answer." : meaningOf(result),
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
  return el("p", { class: "notice" }, `${origin} The verdict is about the statement that is shown.`);
}

export function statementView(printed: PrintedStatement): Child {
  return [
    el("h2", {}, "Statement ", el("small", {}, "as the kernel read and printed it")),
    typeof printed === "string"
      ? el("p", { class: "muted" }, printed)
      : el(
          "div",
          { class: "listing", tabindex: 0 },
          printed.map(({ heading, text }) => [el("h3", {}, heading), el("pre", {}, text)]),
        ),
  ];
}
