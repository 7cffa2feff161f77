import cliProgress from "cli-progress";
import { isatty } from "node:tty";
import { type Summary, VERDICTS } from "../tools/batch/summary.js";
import { printError, printOut } from "./print.js";
import { describe, oneLine } from "./verdict.js";

const SHOWN_FAILURES = 20;
const CLEAR_LINE = "\r\u001b[K";

/** A bar on standard error, where that is a terminal. */
export class BatchBar {
  private bar: cliProgress.SingleBar | undefined;

  constructor(private readonly summary: Summary) {}

  start(): void {
    if (!isatty(2)) return;
    this.bar = new cliProgress.SingleBar({
      format: "[{bar}] {value}/{total}, {failed} not verified, {duration_formatted}",
      barsize: 30,
      clearOnComplete: true,
      linewrap: true,
      forceRedraw: true,
    });
    this.bar.start(this.summary.total, this.summary.done, { failed: this.summary.failures.length });
  }

  update(): void {
    this.bar?.update(this.summary.done, { failed: this.summary.failures.length });
  }

  /** Prints to standard output, which may be the bar's terminal. */
  printAbove(text: string): void {
    if (this.bar && isatty(1)) printError(CLEAR_LINE);
    printOut(text);
  }

  stop(): void {
    this.bar?.stop();
  }
}

/** The gravest failures, the table, the warnings, and last the verdict. */
export function summaryText(summary: Summary, warnings: readonly string[]): string {
  const { verdict, reason = `all ${summary.total}` } = summary.verdict();
  const lost = summary.lostParts();
  const paragraphs = [
    failureLines(summary),
    tableLines(summary),
    [
      ...(summary.resumed > 0 ? [`${summary.resumed} kept from an earlier run`] : []),
      ...warnings.map((warning) => `warning: ${oneLine(warning)}`),
      ...(lost.length > 0 ? [`parts to run again: ${lost.join(", ")}`] : []),
      `${verdict}: ${reason}`,
    ],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");
}

function failureLines({ failures }: Summary): string[] {
  const gravest = VERDICTS.flatMap((verdict) => failures.filter((entry) => entry.verdict === verdict));
  const lines = gravest.slice(0, SHOWN_FAILURES).map((entry) => {
    const { verdict, listedAt, problemFile, proofFile, file } = entry;
    const subject = proofFile ?? problemFile;
    const where = [listedAt, subject === file ? undefined : subject].filter(
      (part) => typeof part === "string",
    );
    return `${verdict.padEnd(10)} ${[...where.map(oneLine), describe(entry)].join(": ")}`;
  });
  const more = failures.length - lines.length;
  return more > 0 ? [...lines, `and ${more} more, which the results list`] : lines;
}

function tableLines({ counts, seconds, done }: Summary): string[] {
  const row = (name: string, count: number | string, time: string): string =>
    `${name.padEnd(10)} ${String(count).padStart(8)} ${time.padStart(10)}`;
  const allSeconds = VERDICTS.reduce((sum, verdict) => sum + seconds[verdict], 0);
  return [
    row("verdict", "proofs", "seconds"),
    ...VERDICTS.map((verdict) => row(verdict, counts[verdict], seconds[verdict].toFixed(1))),
    row("total", done, allSeconds.toFixed(1)),
  ];
}
