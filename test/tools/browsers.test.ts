// Both pages, in each browser that the docs name. The longer suites beside this one run in Chromium alone.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { execa } from "execa";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { STOCK_BROWSERS } from "../support/browser.js";
import { SAMPLES, sha256 } from "../support/samples.js";
import { reportOn, WRONG_E } from "./report/support.js";

const site = mkdtempSync(join(tmpdir(), "maxchecker-site-"));
beforeAll(() => execa(process.execPath, ["scripts/playground.js", site]));
afterAll(() => rmSync(site, { recursive: true }));

describe.each(Object.entries(STOCK_BROWSERS))("in %s", (_, launch) => {
  let browser;
  beforeAll(async () => void (browser = await launch()));
  afterAll(() => browser?.close());

  async function open(path = join(site, "index.html"), width = 1280) {
    const page = await browser.newPage();
    const errors = [];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => errors.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.setViewport({ width, height: 800 });
    await page.goto(pathToFileURL(path).href);
    const text = async (selector) =>
      (await (await page.waitForSelector(selector)).evaluate(({ innerText }) => innerText)).replace(
        /\s+/g,
        " ",
      );
    return {
      page,
      text,
      press: (label) => page.locator(`button::-p-text(${label})`).click(),
      verdict: () => text("#verdict:not(:empty)"),
      drop: (files) =>
        page.evaluate(
          (entries) => {
            const dataTransfer = new DataTransfer();
            for (const [name, bytes] of entries)
              dataTransfer.items.add(new File([Uint8Array.fromBase64(bytes)], name));
            document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer }));
          },
          Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]),
        ),
    };
  }

  test("every example gives its verdict, beside its statement", async () => {
    const { page, text, verdict } = await open();
    const examples = await page.$$("#examples button");
    expect(examples.length).toBeGreaterThan(5);
    for (const example of examples) {
      await example.click();
      const title = await example.evaluate(({ innerText }) => innerText);
      expect(await verdict(), title).toMatch(/wrong/.test(title) ? /^. ?Rejected/ : /^. ?Verified/);
      expect(await text("#statement pre"), title).not.toBe("");
    }
  });

  test("a typed problem is proved, and its model is shown", async () => {
    const { page, text, verdict } = await open();
    await page.type("#problem-text", SAMPLES["sat.cnf"]);
    await page.click("#prove");
    expect(await verdict()).toContain("The problem is satisfiable");
    expect(await text("#answer")).toBe("v -1 2 0");
    expect(await text("#statement")).toMatch(/2 clauses.*\(1 \| 2\).*~ 1/);
  });

  test.each(["gz", "xz", "bz2", "zst"])("a .%s pair is unpacked", async (extension) => {
    const { drop, verdict } = await open();
    const names = [`square.lrat.${extension}`, `square.cnf.${extension}`];
    await drop(
      Object.fromEntries(names.map((name) => [name, readFileSync(`test/fixtures/compressed/${name}`)])),
    );
    expect(await verdict()).toContain("Verified");
  });

  test("every member of a gzip file is read, and nothing else may follow one", async () => {
    const { drop, verdict } = await open();
    const comments = Array.from({ length: 4000 }, (_, i) => `c ${sha256(String(i))}\n`).join("");
    // The third member holds a signature that starts no member.
    const parts = [comments, "", "c \x1f\x8b\x08\n", "c\n".repeat(500_000), SAMPLES["unsat.cnf"]].map(
      (part) => Buffer.from(part, "latin1"),
    );
    const members = parts.map((part, i) => gzipSync(part, { level: i === 2 ? 0 : 6 }));
    const whole = Buffer.concat(members);
    await drop({ "a.cnf.gz": whole, "a.lrat": SAMPLES["right.lrat"] });
    expect(await verdict()).toContain(`Problem SHA-256 ${sha256(Buffer.concat(parts))}`);
    for (const damaged of [
      whole.subarray(0, -1),
      Buffer.concat([whole, Buffer.from("x")]),
      Buffer.concat([members[4], Buffer.alloc(4), members[0]]),
      Buffer.concat([members[4], members[0].subarray(0, 3)]),
      Buffer.concat([members[4], members[0]]).fill(0, members[4].length - 8, members[4].length - 4),
    ]) {
      await drop({ "a.cnf.gz": damaged });
      expect(await verdict()).toMatch(/Error the gzip archive/);
    }
  });

  test("a search can be stopped, and nesting past the stack is undecided", async () => {
    const { drop, press, verdict } = await open();
    await drop({ "a.p": SAMPLES["endless.p"], "a.json": SAMPLES["endless.json"] });
    await press("Stop");
    expect(await verdict()).toContain("the check was stopped");
    const nested = (levels) => `fof(c, conjecture, ${"(q | ".repeat(levels)}~q${")".repeat(levels)}).`;
    await drop({ "a.p": nested(200), "a.json": SAMPLES["cnf.json"] });
    expect(await verdict()).toContain("Verified");
    await drop({ "a.p": nested(15_000) });
    expect(await verdict()).toContain("Undecided out of stack");
  });

  test("a report's tab can be reloaded after the input has changed", async () => {
    const { page, press, verdict } = await open();
    await press("A wrong proof");
    await press("Show the proof");
    await page.waitForSelector("#products a");
    const reports = async () => (await browser.pages()).filter((tab) => tab.url().startsWith("blob:"));
    await expect.poll(async () => (await reports()).length, { timeout: 120_000 }).toBe(1);
    const [tab] = await reports();
    await tab.waitForSelector("svg .failed", { timeout: 120_000 });
    await page.bringToFront();
    await press("Barber");
    await verdict();
    await tab.bringToFront();
    await tab.reload();
    await tab.waitForSelector("svg .failed", { timeout: 120_000 });
    expect(await tab.title()).toMatch(/^Rejected: fallacy.out/);
    await tab.close();
  });

  test.each([390, 820, 1280])("at %i pixels a report fits, and no button covers its graph", async (width) => {
    const { page, text } = await open((await reportOn(WRONG_E)).path, width);
    expect(await text("#details .cause")).toContain("does not follow from its parents");
    const boxOf = async (selector) => (await page.$(selector)).boundingBox();
    const [step, viewport, tools] = await Promise.all([".node.selected", ".viewport", ".tools"].map(boxOf));
    expect(step.y).toBeGreaterThanOrEqual(viewport.y);
    expect(step.y + step.height).toBeLessThanOrEqual(viewport.y + viewport.height);
    expect(viewport.y + viewport.height).toBeLessThanOrEqual(tools.y + 1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    await page.click(".parents .chip");
    expect(await text(".badge")).not.toContain("failed");
    expect(await text(".sequent")).toContain("⊢");
  });
});
