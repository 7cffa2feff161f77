import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { chain, fanIn, type Files, lrat } from "../test/tools/report/proofs.js";
import { launchBrowser, openPage } from "../test/support/browser.js";
import { figure, maxchecker, median, medianSeconds, peer, type Section, skip, target } from "./harness.js";

const STEPS = 5000;
const ROUNDS = 3;
const SELECTIONS = 11;
const PROOFS: Record<string, (steps: number) => Files> = {
  "TSTP chain": chain,
  "TSTP fan-in": fanIn,
  LRAT: lrat,
};

async function report(scratch: string): Promise<void> {
  if (!peer("chromium")) return skip("report", "chromium is not on PATH");
  const [problem, proof, page] = ["problem", "proof", "page.html"].map((name) => join(scratch, name));
  const browser = await launchBrowser();
  try {
    for (const [kind, make] of Object.entries(PROOFS)) {
      const name = `${kind}, ${STEPS} steps`;
      const files = make(STEPS);
      writeFileSync(problem, files.problem);
      writeFileSync(proof, files.proof);
      const commands = [
        maxchecker("check", problem, proof),
        maxchecker("report", problem, proof, "-o", page),
      ];
      const [checking, reporting] = await medianSeconds(ROUNDS, commands);
      figure(`${name}: check`, checking, "s");
      figure(`${name}: report`, reporting, "s");
      figure(`${name}: page`, statSync(page).size / 1000, "kB");
      const visits = [];
      for (let round = 0; round < ROUNDS; round++) visits.push(await visit(browser, page));
      target(`${name}: open`, median(visits.map(({ opening }) => opening)) / 1000, { atMost: 2 }, "s");
      target(
        `${name}: select a distant step`,
        median(visits.flatMap(({ selections }) => selections)),
        { atMost: 250 },
        "ms",
      );
    }
  } finally {
    await browser.close();
  }
}

/** Milliseconds by the page's own clock, each until the frame after the step is shown. */
async function visit(browser: Browser, path: string): Promise<{ opening: number; selections: number[] }> {
  const { page, errors } = await openPage(browser, pathToFileURL(path).href);
  const times = await page.evaluate(async (count) => {
    const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    do await painted();
    while (!document.querySelector(".node.selected"));
    const opening = performance.now();
    const list = document.querySelector(".scroller") as HTMLElement;
    const selections = [];
    for (let i = 0; i < count; i++) {
      list.scrollTop = (list.scrollHeight * i) / count;
      await painted();
      const start = performance.now();
      (list.querySelector(".row") as HTMLElement).click();
      await painted();
      selections.push(performance.now() - start);
    }
    return { opening, selections };
  }, SELECTIONS);
  await page.close();
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return times;
}

export const sections: Section[] = [{ name: "report", run: report }];
