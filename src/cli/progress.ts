import type { SingleBar } from "cli-progress";
import { fstatSync } from "node:fs";
import type { Progress } from "../library/options.js";

/** A quick check shows no bar, and does not load one. */
const QUIET_MILLISECONDS = 500;

/** A bar on standard error, where that is a terminal. */
export class ProgressBar {
  private readonly shownFrom = performance.now() + QUIET_MILLISECONDS;
  private bar: Promise<SingleBar | undefined> | undefined;

  update({ phase, done, total }: Progress): void {
    if (performance.now() < this.shownFrom) return;
    const amount =
      total === undefined ? `${Math.round(done / 2 ** 20)} MB` : `${Math.floor((100 * done) / total)}%`;
    void (this.bar ??= startBar()).then((bar) => bar?.update(total ? done / total : 0, { phase, amount }));
  }

  async clear(): Promise<void> {
    (await this.bar)?.stop();
  }
}

async function startBar(): Promise<SingleBar | undefined> {
  if (!fstatSync(2).isCharacterDevice() || !process.stderr.isTTY) return undefined;
  const { SingleBar } = (await import("cli-progress")).default;
  const bar = new SingleBar({
    format: "{phase} [{bar}] {amount} {duration_formatted}",
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(1, 0, { phase: "", amount: "" });
  return bar;
}
