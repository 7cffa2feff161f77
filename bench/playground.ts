// How deep a formula may nest in the playground, whose worker has only the stack that Chromium gives it.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { launchBrowser, openPage } from "../test/support/browser.js";
import { figure, peer, run, type Section, skip } from "./harness.js";

const MOST_LEVELS = 6400;
const RESOLUTION = 50;

const nested = (opening: string, core: string, levels: number): string =>
  `${opening.repeat(levels)}${core}${")".repeat(levels)}`;

const TAUTOLOGIES: Record<string, (levels: number) => string> = {
  connectives: (levels) => nested("(q | ", "~q", levels),
  terms: (levels) => `p(${nested("f(", "a", levels)}) | ~p(${nested("f(", "a", levels)})`,
};

const PROOFS: Record<string, (conjecture: string) => string> = {
  "JSON certificate": () => '{ "fpc": "cnf" }',
  "TSTP proof": (conjecture) =>
    `fof(c, conjecture, ${conjecture}).\nfof(f, plain, $false, inference(negate, [status(cth)], [c])).`,
};

/** Any verdict but these two is a fault. */
async function isVerified(page: Page, problem: string, proof: string): Promise<boolean> {
  await page.fill("#problem-text", problem);
  await page.fill("#proof-text", proof);
  await page.click("#check");
  await page.waitForSelector("#verdict h2");
  const verdict = await page.innerText("#verdict");
  if (!/Verified|Undecided\s+out of stack/.test(verdict)) throw new Error(verdict);
  return verdict.includes("Verified");
}

async function deepest(holds: (levels: number) => Promise<boolean>): Promise<number> {
  let [low, high] = [0, MOST_LEVELS];
  while (high - low > RESOLUTION) {
    const middle = (low + high) / 2;
    if (await holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

async function playground(scratch: string): Promise<void> {
  if (!peer("chromium")) return skip("nesting in a browser", "chromium is not on PATH");
  run([process.execPath, "scripts/playground.js", scratch]);
  const browser = await launchBrowser();
  try {
    const { page } = await openPage(browser, pathToFileURL(join(scratch, "index.html")).href);
    for (const [shape, tautology] of Object.entries(TAUTOLOGIES))
      for (const [kind, proofOf] of Object.entries(PROOFS)) {
        const levels = await deepest((depth) =>
          isVerified(page, `fof(c, conjecture, ${tautology(depth)}).`, proofOf(tautology(depth))),
        );
        figure(`Chromium ${browser.version()}: nested ${shape}, ${kind}`, levels, "levels");
      }
  } finally {
    await browser.close();
  }
}

export const sections: Section[] = [{ name: "playground", run: playground }];
