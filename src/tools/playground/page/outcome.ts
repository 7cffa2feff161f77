import { unpackedName } from "../../../base/archive-names.js";
import type { Progress } from "../../../library/options.js";
import type { Result } from "../../../library/result.js";
import { button, type Child, el, setChildren } from "../../report/page/dom.js";
import type { Done, Inputs, Job, Product } from "../messages.js";
import { Checker } from "./checker.js";
import { byId } from "./elements.js";
import { statementView, verdictView } from "./verdict.js";

const STOPPED: Done = {
  result: {
    verdict: "undecided",
    code: "aborted",
    reason: "the check was stopped",
    limit: "aborted",
    warnings: [],
  },
};

/** Points at a failure's place in the inputs. It gives the way to go there, if the place can be shown. */
export type Locate = (result: Result, inputs: Inputs) => (() => void) | undefined;

/** Runs checks, and shows their progress, their verdict and the files that they can make. */
export class Outcome {
  private readonly checker = new Checker();
  private readonly verdict = byId("verdict", HTMLElement);
  private readonly statement = byId("statement", HTMLElement);
  private readonly products = byId("products", HTMLElement);
  private readonly status = byId("status", HTMLElement);
  private readonly bar = byId("progress", HTMLProgressElement);
  private readonly stop = byId("stop", HTMLButtonElement);
  /** A report's address is kept until the page closes, since its tab needs it to reload. */
  private readonly certificateUrls: string[] = [];
  /** Takes the end of the job that is running. */
  private finish: ((done: Done) => void) | undefined;

  constructor(private readonly locate: Locate) {
    this.stop.addEventListener("click", () => this.interrupt());
  }

  /** A verdict must never stand beside other inputs than its own. */
  reset(): void {
    this.idle();
    this.verdict.className = "";
    for (const part of [this.verdict, this.statement, this.products]) setChildren(part);
    for (const url of this.certificateUrls.splice(0)) URL.revokeObjectURL(url);
  }

  check(inputs: Inputs): void {
    this.reset();
    const start = performance.now();
    this.run(inputs, ({ result, statement }) => {
      this.verdict.className = result.verdict;
      setChildren(this.verdict, verdictView(result, this.locate(result, inputs), inputs.proof === undefined));
      setChildren(this.statement, statement && statementView(statement));
      setChildren(this.status, `${((performance.now() - start) / 1000).toFixed(2)} s`);
      const hasReport =
        result.verdict === "verified" ||
        (inputs.proof !== undefined && result.verdict !== "error" && result !== STOPPED.result);
      setChildren(
        this.products,
        hasReport && this.offer(inputs, "report", "Show the proof"),
        result.verdict === "verified" && this.offer(inputs, "certificate", "Save the certificate"),
      );
      this.verdict.scrollIntoView({ block: "nearest" });
    });
  }

  interrupt(): void {
    this.finish?.(STOPPED);
  }

  /** A button that makes a file, and then gives way to links to it. */
  private offer(inputs: Inputs, product: Product, label: string): Child {
    const offered = button(
      {},
      () =>
        this.run({ ...inputs, product }, ({ result, file }) => {
          if (file === undefined) {
            setChildren(this.status, `No ${product}: ${result.verdict === "verified" ? "" : result.reason}`);
            return;
          }
          const links = this.linksTo(file, product, label, (inputs.proof ?? inputs.problem)?.name ?? "");
          offered.replaceWith(...links);
          links[0].focus();
          // After a long wait, a browser blocks the new tab, and the link is left to click.
          links[0].click();
        }),
      label,
    );
    return offered;
  }

  private linksTo(file: Blob, product: Product, label: string, name: string): HTMLAnchorElement[] {
    const href = URL.createObjectURL(file);
    if (product === "certificate") this.certificateUrls.push(href);
    const stem = unpackedName(name).replace(/(.)\.\w+$/, "$1");
    const link = (attributes: Record<string, string>, text: string) =>
      el("a", { class: "button", href, ...attributes }, text);
    if (product === "certificate") return [link({ download: `${stem}.maxc` }, label)];
    return [link({ target: "_blank" }, label), link({ download: `${stem}.html` }, "Save the report")];
  }

  private run(job: Job, onDone: (done: Done) => void): void {
    this.finish = (done) => {
      this.idle();
      onDone(done);
    };
    this.stop.disabled = this.bar.hidden = false;
    const activity = job.proof ? "checking" : "searching";
    this.show({ phase: activity, done: 0, total: undefined }, activity);
    this.checker.start(job, (progress) => this.show(progress, activity), this.finish);
  }

  private show({ phase, done, total }: Progress, activity: string): void {
    // A small proof is read at once, and a full bar would then sit there for the whole check.
    const isPartWay = total !== undefined && done < total;
    if (isPartWay) this.bar.value = done / total;
    else this.bar.removeAttribute("value");
    setChildren(this.status, `${isPartWay ? phase : activity}…`);
  }

  private idle(): void {
    this.checker.stop();
    this.finish = undefined;
    // A disabled button would lose the keyboard's place.
    if (document.activeElement === this.stop)
      document.querySelector<HTMLElement>("#check:enabled, #prove:enabled")?.focus();
    this.stop.disabled = this.bar.hidden = true;
    setChildren(this.status);
  }
}
