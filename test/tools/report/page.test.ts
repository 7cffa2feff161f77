import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { elaborate } from "maxchecker";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser, openPage } from "../../support/browser.js";
import { folderWith, resultOf } from "../../support/command.js";
import { AT_THE_LIMITS, SAMPLES } from "../../support/samples.js";
import { chain, fanIn, sharedTerms } from "./proofs.js";
import { E, reportOn, WRONG_E } from "./support.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** The test fails if the page logs an error, or asks for anything but itself. */
async function open(path: string, link = "", options = {}) {
  const url = pathToFileURL(path).href;
  const { page, errors, requests } = await openPage(browser, url + link, options);
  onTestFinished(async () => {
    await page.close();
    expect([errors, requests]).toEqual([[], [url]]);
  });
  if (!("javaScriptEnabled" in options)) await page.waitForSelector("#details .title");
  return page;
}

const selected = (page: Page) => page.textContent("#details h3");
const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();
const node = (page: Page, name: string) =>
  page.locator(`.node:not(.copy):has(.name:text-matches(" ${name}$"))`);

test("a rejected proof opens on its failing step, in red, with the cause", async () => {
  const page = await open((await reportOn(WRONG_E)).path);
  expect(await selected(page)).toBe("c_0_13");
  expect(await page.textContent(".cause")).toMatch(/does not follow from its parents.*domain: 0, 1/s);
  expect(await texts(page, ".node.failed.selected .name")).toEqual(["✗ c_0_13"]);
  const fill = await page.$eval(".node.failed .box", (box) => getComputedStyle(box).fill);
  const [red, green, blue] = fill.match(/\d+/g).map(Number);
  expect(red).toBeGreaterThan(3 * Math.max(green, blue));

  await node(page, "c_0_15").click();
  expect(await page.textContent(".badge")).toBe("○ not checked");
  expect(await texts(page, ".kernel-step")).toEqual([]);
  await page.click("#verdict a");
  await page.waitForSelector("#details .cause");
});

test("steps are reached by link, search, buttons and keys", async () => {
  const page = await open((await reportOn(E)).path, "#step=c_0_12");
  expect(await selected(page)).toBe("c_0_12");
  await page.click(".parents .chip:has-text('c_0_8')");
  expect([await selected(page), new URL(page.url()).hash]).toEqual(["c_0_8", "#step=c_0_8"]);

  await page.keyboard.press("/");
  await page.keyboard.type("times(X1, e)=X1");
  await page.keyboard.press("Enter");
  expect([await page.textContent("#found"), await selected(page)]).toEqual(["1 step found", "c_0_13"]);

  await page.focus(".viewport");
  await page.keyboard.press("ArrowDown");
  expect(await selected(page)).toBe("c_0_15");
  await page.keyboard.press("ArrowUp");
  expect(["c_0_10", "c_0_12", "c_0_13"]).toContain(await selected(page));

  await page.fill("#search", "");
  await page.selectOption("#filter", "goal");
  await page.click(".row");
  expect(await selected(page)).toBe("commutativity");
});

test("the graph zooms, and dragging it pans without selecting", async () => {
  const page = await open((await reportOn(E)).path, "#step=c_0_12");
  const boxOf = () => node(page, "c_0_8").boundingBox();
  const small = await boxOf();
  await page.focus(".viewport");
  for (const key of "++") await page.keyboard.press(key);
  await node(page, "c_0_8").hover();
  const large = await boxOf();
  expect(large.width).toBeGreaterThan(1.5 * small.width);
  await page.mouse.down();
  await page.mouse.move(large.x + large.width / 2, large.y + large.height / 2 - 50, { steps: 5 });
  await page.mouse.up();
  expect(large.y - (await boxOf()).y).toBeGreaterThan(40);
  expect(await selected(page)).toBe("c_0_12");
});

test("a derivation shows each sequent with its rule", async () => {
  const problem = "fof(c, conjecture, ![X]: ?[Y]: (p(X) => p(Y))).";
  const page = await open((await reportOn({ problem, proof: '{ "fpc": "decide-depth", "depth": 3 }' })).path);
  const [sequents, rules] = await Promise.all([texts(page, ".sequent code"), texts(page, ".line .rule")]);
  expect(sequents[0]).toBe("⊢ Γ ⇑ ∀X1. ∃X2. ¬p(X1) ∨⁻ p(X2)");
  expect(sequents.at(-1)).toMatch(/⇓ p\(E1\)$/);
  expect(rules.slice(0, 4)).toEqual(["∀ E1", "store #1", "decide #1", "∃ E1"]);
  await page.click(".line:last-child summary");
  await page.waitForSelector(".line .formulas code:text-is('¬p(E1)')");
});

test("a refused rule of a saved certificate is marked in its derivation", async () => {
  const { certificate } = await elaborate(SAMPLES["theorem.p"], SAMPLES["cnf.json"]);
  certificate[certificate.length - 4] = 99;
  const page = await open((await reportOn({ problem: SAMPLES["theorem.p"], proof: certificate })).path);
  expect(await texts(page, ".line.failed:last-child .rule")).toEqual(["✗ refused"]);
  expect(await page.textContent(".line.failed .sequent")).toContain("⇓");
});

test("a clausal lemma shows its propagation or its witness", async () => {
  const proof = "5 3 1 0 0\n6 -3 2 0 -5 1 0\n7 2 0 1 2 0\n8 0 7 3 9 4 0\n";
  const page = await open((await reportOn({ problem: SAMPLES["unsat.cnf"], proof })).path);
  expect(await texts(page, ".outcome")).toEqual(["so 2", "so 1", "✗ not live", "not reached"]);
  await page.click("#row-5");
  expect([await selected(page), await page.textContent(".witness")]).toEqual(["6", "-3 ↦ true"]);
  expect(await texts(page, ".group .outcome")).toEqual(["conflict"]);
});

test.each([
  ["5 2 0 1 2 0\n6 0 5 3 9 0\n", 3],
  ["5 3 1 0 0\n6 3 2 0 0\n7 -3 0 -5 9 -6 0\n", 2],
])("the row at fault in %j has the number that the cause gives", async (proof, number) => {
  const page = await open((await reportOn({ problem: SAMPLES["unsat.cnf"], proof })).path);
  expect(await page.textContent(".cause")).toContain(`hint number ${number},`);
  expect(await texts(page, ".hint.failed .number")).toEqual([String(number)]);
});

test("names from the input stay text", async () => {
  const names = [
    "</script><script>document.title=1</script>",
    "<!--<script>",
    '<img src=x onerror="alert(1)">',
    "&lt;$&${x}",
  ];
  const [a, b, c, d] = names.map((name) => `'${name}'`);
  const axioms = `cnf(${a}, axiom, ${b}(${c})).\ncnf(${b}, axiom, ~${b}(${c}) | ${d}).\n`;
  const inferred = (name, formula, parents) =>
    `cnf(${name}, plain, ${formula}, inference(${c}, [status(thm)], [${parents}])).\n`;
  const files = {
    "<b>\u202e.p": axioms,
    "<i>.out": axioms + inferred(c, d, [a, b]) + inferred(d, "$false", [c]),
  };
  const cwd = folderWith(files);
  expect((await resultOf(["report", ...Object.keys(files), "-o", "page.html"], { cwd })).step).toBe(d);

  const page = await open(`${cwd}/page.html`);
  expect(await texts(page, ".row .name")).toEqual([a, b, c, d]);
  await page.click(".parents .chip");
  expect(await selected(page)).toBe(c);
  expect(await page.textContent(".derivation")).toContain(`${b}(${c})`);
  expect(await page.textContent("#statement")).toContain(`${b}(${c})`);
  expect(await page.textContent("#facts")).toContain("<b>\\u{202e}.p");
  expect(await page.title()).toContain("<i>.out");
  expect([await page.locator("img, i").count(), await page.locator("script").count()]).toEqual([0, 2]);
});

test("characters that hide or reorder text are spelled out, and their steps can be linked to", async () => {
  const name = "a\u202eb\u2066\u0000\u200b\ud800";
  const steps = [{ name, clause: "$false", from: ["a"] }];
  const { path, html } = await reportOn({
    problem: "cnf(a, axiom, p).",
    proof: JSON.stringify({ fpc: "resolution", steps }),
  });
  const page = await open(path);
  expect(await selected(page)).toBe("a\\u{202e}b\\u{2066}\\u{0}\\u{200b}\\u{d800}");
  expect(html + (await page.content())).not.toMatch(/[\u202e\u2066\u200b]/);
  await page.click(".parents .chip");
  await page.click("#verdict a");
  await page.waitForSelector("#details .cause");
});

test("the policy stops a script that was put into the page", async () => {
  const { path } = await reportOn(E);
  writeFileSync(
    path,
    readFileSync(path, "utf8").replace("<main>", "<script>document.title = 'ran'</script><main>"),
  );
  const { page, errors } = await openPage(browser, pathToFileURL(path).href);
  await page.waitForSelector("#details .title");
  expect(await page.title()).toMatch(/^Verified/);
  expect(errors).toEqual([expect.stringContaining("Content Security Policy")]);
  await page.close();
});

test("without JavaScript there is the verdict and the statement", async () => {
  const page = await open((await reportOn(E)).path, "", { javaScriptEnabled: false });
  expect(await page.innerText("body")).toMatch(/Verified.*times\(X,Y\) = times\(Y,X\).*need JavaScript/s);
});

test("a narrow, dark screen needs no scrolling sideways", async () => {
  const page = await open((await reportOn(E)).path, "", {
    viewport: { width: 360, height: 700 },
    colorScheme: "dark",
  });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await page.$eval("body", (body) => getComputedStyle(body).backgroundColor)).toBe("rgb(15, 18, 23)");
});

test("a chain of 5,000 steps is a small page that can be walked and searched", async () => {
  const { path, html } = await reportOn(chain(5000, 2000));
  expect(html.length).toBeLessThan(500_000);
  const page = await open(path);
  expect(await selected(page)).toBe("s2000");
  await page.focus(".viewport");
  for (let i = 0; i < 40; i++) await page.keyboard.press("ArrowDown");
  expect(await texts(page, ".node.selected:not(.copy) .name")).toEqual(["○ s2040"]);
  await page.fill("#search", "s17");
  await page.keyboard.press("Enter");
  expect(await texts(page, ".node.selected:not(.copy) .name")).toEqual(["✓ s17"]);
  expect(await page.locator("*").count()).toBeLessThan(5000);
});

test("a step with 5,000 parents shows them a few at a time", async () => {
  const page = await open((await reportOn(fanIn(5000))).path);
  expect(await page.textContent(".node.selected .hidden")).toMatch(/^↑4,9\d\d$/);
  await page.click(".parents .more");
  expect(await page.locator(".parents .chip").count()).toBe(24);
  await page.click("#reach");
  expect(await page.textContent(".caption")).toBe("13 of 5,000 steps");
  expect(await page.locator("*").count()).toBeLessThan(5000);
});

test.each(Object.entries(AT_THE_LIMITS))("%s do not stop the page", async (_, problem) => {
  const page = await open((await reportOn({ problem, proof: SAMPLES["cnf.json"] })).path);
  expect(await page.textContent(".sequent code")).toMatch(/^⊢ Γ ⇑ .*…$/);
});

test("a term of 2^60 symbols is cut short", async () => {
  const page = await open((await reportOn(sharedTerms(60))).path, "#step=all");
  while (await page.locator(".derivation > .more").count()) await page.click(".derivation > .more");
  const sequents = await texts(page, ".sequent code");
  expect(sequents.at(-1)).toMatch(/p60\(f\(f\(f\(.*…$/);
  await page.click(".line:last-child summary");
  expect(await page.textContent(".line .formulas code + code")).toHaveLength(10_000);
});
