import type { Result } from "../../../library/result.js";
import { PROBLEM_LANGUAGES } from "../../../library/theories.js";
import { button, setChildren } from "../../report/page/dom.js";
import { type Inputs, nameOf } from "../messages.js";
import { onFiles } from "./dropping.js";
import { Editor } from "./editor.js";
import { byId } from "./elements.js";
import { type Example, type ExampleFile, examples } from "./embedded.js";
import { Includes } from "./includes.js";
import { Outcome } from "./outcome.js";
import { rolesOf } from "./roles.js";

const problem = new Editor(
  byId("problem", HTMLElement),
  "Problem",
  `Drop a file or paste text: ${PROBLEM_LANGUAGES}.`,
  changed,
);
const proof = new Editor(
  byId("proof", HTMLElement),
  "Proof",
  "Drop a file or paste text: a SAT proof or model, a prover’s output, or a certificate. With none, press Prove.",
  changed,
);
const includes = new Includes(byId("includes", HTMLElement), changed);
const outcome = new Outcome(locate);
const checkButton = byId("check", HTMLButtonElement);
const proveButton = byId("prove", HTMLButtonElement);
const exampleButtons: HTMLButtonElement[] = examples.map((example, i) =>
  button({ "aria-pressed": "false" }, () => pick(example, exampleButtons[i]), example.title),
);

function changed(): void {
  outcome.reset();
  unmark();
  for (const other of exampleButtons) other.ariaPressed = "false";
  checkButton.disabled = proof.file === undefined;
  proveButton.disabled = problem.file === undefined;
}

function unmark(): void {
  for (const editor of [problem, proof]) editor.mark(undefined);
}

/** Checks the evidence, or searches where there is none. */
function run(evidence: File | undefined): void {
  unmark();
  if (problem.file || evidence)
    outcome.check({ problem: problem.file, proof: evidence, includes: includes.files });
}

function locate(result: Result, inputs: Inputs): (() => void) | undefined {
  if (result.verdict === "verified" || result.line === undefined) return undefined;
  const { file, line, column } = result;
  const role = (["problem", "proof"] as const).find((role) => nameOf(role, inputs) === file);
  const editor = role && { problem, proof }[role];
  if (file === undefined || !editor?.isShown) return undefined;
  editor.mark(line);
  return () => editor.goTo(line, column);
}

function pick(example: Example, picked: HTMLButtonElement): void {
  const fileOf = ({ name, text }: ExampleFile): File => new File([text], name);
  problem.load(fileOf(example.problem));
  proof.load(example.proof && fileOf(example.proof));
  includes.set([]);
  picked.ariaPressed = "true";
  run(proof.file);
}

function take(files: readonly File[], target: Node | undefined): void {
  const editor = [problem, proof].find(({ element }) => element.contains(target ?? null));
  const roles = rolesOf(files, problem.file !== undefined);
  if (includes.element.contains(target ?? null)) includes.add(files);
  else if (editor && files.length === 1 && roles.includes.length === 0) editor.load(files[0]);
  else {
    if (roles.problem) problem.load(roles.problem);
    if (roles.proof) proof.load(roles.proof);
    includes.add(roles.includes);
  }
  if (problem.file && proof.file) run(proof.file);
}

function swap(): void {
  const { file } = problem;
  problem.load(proof.file);
  proof.load(file);
}

setChildren(byId("examples", HTMLElement), exampleButtons);
checkButton.addEventListener("click", () => run(proof.file));
proveButton.addEventListener("click", () => run(undefined));
byId("swap", HTMLButtonElement).addEventListener("click", swap);
onFiles(take);
addEventListener("keydown", (event) => {
  if (event.key === "Escape") outcome.interrupt();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run(proof.file);
});
