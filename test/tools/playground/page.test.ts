import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { verify } from "maxchecker";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import manifest from "../../../src/kernel/classical/manifest.json" with { type: "json" };
import { launchBrowser, openPage } from "../../support/browser.js";
import { folderWith } from "../../support/command.js";
import { SAMPLES, sha256 } from "../../support/samples.js";
import { dataOf } from "../report/support.js";

const PATIENCE = { timeout: 120_000 };
const site = mkdtempSync(join(tmpdir(), "maxchecker-site-"));
const index = join(site, "index.html");
const pick = (...names) => Object.fromEntries(names.map((name) => [name, SAMPLES[name]]));

let browser, built;
beforeAll(async () => {
  built = await execa("make", ["-o", "node_modules/.package-lock.json", "playground", `SITE=${site}`]);
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
  rmSync(site, { recursive: true });
});

/** The page. When the test ends, it must have logged no error and asked no server for anything but itself. */
async function playground(url = pathToFileURL(index).href, options = {}) {
  const { page, errors, requests } = await openPage(browser, url, options);
  onTestFinished(async () => {
    await page.close();
    expect([errors, requests.filter((request) => !/^(blob|data):/.test(request))]).toEqual([[], [url]]);
  });
  return {
    page,
    press: (name) => page.getByRole("button", { name, exact: name === "Prove" }).click(),
    async verdict() {
      await page.waitForSelector("#verdict h2");
      return (await page.innerText("#verdict")).replace(/\s+/g, " ").replace(/^. ?/, "");
    },
    drop: (files: Record<string, string | Buffer>, target = "h1", type = "drop") =>
      page.locator(target).evaluate(
        (element, [entries, type]) => {
          const data = new DataTransfer();
          for (const [name, bytes] of entries) data.items.add(new File([new Uint8Array(bytes)], name));
          const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
          element.dispatchEvent(type === "drop" ? new DragEvent(type, init) : new ClipboardEvent(type, init));
        },
        [Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]), type],
      ),
  };
}

test("the build says how to open the page, and passes on the licences", () => {
  expect(built.stdout).toContain(pathToFileURL(index).href);
  expect(readFileSync(join(site, "licences.txt"), "utf8")).toMatch(
    /^libzstd, from .*\n\n[^]*^@dagrejs\/dagre\n\nCopyright/m,
  );
});

test("every example gives its verdict, and fits a narrow screen", async () => {
  const { page, verdict } = await playground(undefined, { viewport: { width: 320, height: 640 } });
  const verdicts = {};
  for (const example of await page.locator("#examples button").all()) {
    await example.click();
    verdicts[await example.innerText()] = await verdict();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  }
  expect(verdicts).toEqual({
    "Pigeons · DRAT": `Verified The problem is unsatisfiable. Problem SHA-256 ${sha256(readFileSync("examples/cadical/problem.cnf"))} Kernel SHA-256 ${manifest.kernel.sha256}`,
    "Colouring · model": expect.stringMatching(/^Verified The problem is satisfiable.* v -?1 -?2 /),
    "Colouring · search": expect.stringMatching(/^Verified The problem is satisfiable.* built-in search/),
    "Meetings · cvc5": expect.stringMatching(/^Verified The problem is unsatisfiable/),
    "Groups · E": expect.stringMatching(/^Verified The conjecture follows/),
    "Ancestors · Prover9": expect.stringMatching(/^Verified The conjecture follows/),
    "Barber · JSON": expect.stringMatching(/^Verified The problem is unsatisfiable/),
    "Modal logic · JSON": expect.stringMatching(/^Verified .* translated to TPTP by unverified code/),
    "A wrong proof": expect.stringMatching(
      /^Rejected Step he_is_a_man: .* At fallacy.out:8\. .* mortal\(_\) is true/,
    ),
  });
});

test("typed text is checked from the keyboard, an error leads to its place, and an edit clears the verdict", async () => {
  const { page, verdict } = await playground();
  await page.getByLabel("Proof", { exact: true }).fill(SAMPLES["cnf.json"]);
  await page.getByLabel("Problem", { exact: true }).fill("% Excluded middle.\nfof(c, conjecture, p | ).");
  await page.keyboard.press("Control+Enter");
  expect(await verdict()).toMatch(/^Error expected .* At problem:2:24\./);
  await page.getByRole("button", { name: "problem:2:24" }).press("Enter");
  await page.keyboard.type("~p");
  expect(await page.innerText("#verdict")).toBe("");
  await page.keyboard.press("Control+Enter");
  expect(await verdict()).toMatch(/^Verified/);
});

test("chosen files are checked byte for byte, and their certificate verifies in Node", async () => {
  const { page, press, verdict } = await playground();
  const problem = `\ufeff${SAMPLES["unsat.cnf"].replaceAll("\n", "\r\n")}`;
  const folder = folderWith({ problem, proof: Buffer.from(`\ufeff${SAMPLES["right.drat"]}`, "utf16le") });
  for (const role of ["problem", "proof"]) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(`Open a ${role}`)]);
    await chooser.setFiles(join(folder, role));
  }
  await press("Check");
  expect(await verdict()).toContain(`Problem SHA-256 ${sha256(problem)}`);
  const [download] = await Promise.all([page.waitForEvent("download"), press("Save the certificate")]);
  expect(download.suggestedFilename()).toBe("proof.maxc");
  expect((await verify(problem, { path: await download.path() })).verdict).toBe("verified");

  writeFileSync(join(folder, "proof"), "changed");
  utimesSync(join(folder, "proof"), 1, 1);
  await press("Check");
  expect(await verdict()).toMatch(/^Error cannot read it: .* changed since it was chosen At proof\./);
});

test("packed files are dropped or pasted in any order", async () => {
  const { page, drop, verdict } = await playground();
  const packed = (...names) =>
    Object.fromEntries(names.map((name) => [name, readFileSync(`test/fixtures/compressed/${name}`)]));
  await drop(packed("square.lrat.xz", "square.cnf.gz"));
  expect(await verdict()).toMatch(/^Verified/);
  await drop(packed("square.cnf.bz2", "square.lrat.zst"), "h1", "paste");
  expect(await verdict()).toMatch(/^Verified/);
  await expect
    .poll(() => page.innerText("#proof"), PATIENCE)
    .toMatch(/square.lrat.zst[^]*binary or compressed/);
});

test("a file goes where it is dropped, and the two can be swapped", async () => {
  const { drop, press, verdict } = await playground();
  await drop(pick("cnf.json"), "#problem");
  await drop(pick("theorem.p"), "#proof");
  expect(await verdict()).toMatch(/^Error .*the files look swapped/);
  await press("Swap the files");
  await press("Check");
  expect(await verdict()).toMatch(/^Verified/);
});

test("includes are further files, and one file never stands for two paths", async () => {
  const { drop, press, verdict } = await playground();
  const axioms = "fof(a, axiom, p).";
  await drop({ "a.p": "include('Axioms/p.ax'). fof(c, conjecture, p).", ...pick("cnf.json") });
  expect(await verdict()).toMatch(/^Error .*Axioms\/p\.ax/);
  await drop({ "p.ax": axioms }, "#problem");
  expect(await verdict()).toContain(`Include SHA-256 ${sha256(axioms)} Axioms/p.ax`);
  await drop({ "b.p": "include('one/p.ax'). include('two/p.ax'). fof(c, conjecture, p)." });
  expect(await verdict()).toMatch(/^Error the includes one\/p.ax and two\/p.ax cannot be told apart/);
  await press("Remove p.ax");
  await press("Check");
  expect(await verdict()).not.toContain("told apart");
});

test("the marked line is in the right pane, for files of one name and for a JSON certificate", async () => {
  const { page, drop, verdict } = await playground();
  const marked = () =>
    page.$$eval("textarea", (areas) => areas.map((area) => area.style.getPropertyValue("--marked")));
  await drop({ same: SAMPLES["unsat.cnf"] }, "#problem");
  await drop({ same: SAMPLES["wrong.lrat"] }, "#proof");
  expect([await verdict(), await marked()]).toEqual([expect.stringContaining("same (proof):2"), ["0", "2"]]);
  await drop({ same: "c\nc\np cnf 1 1\nx" }, "#problem");
  expect([await verdict(), await marked()]).toEqual([expect.stringMatching(/^Error/), ["4", "0"]]);
  const certificate =
    '{ "fpc": "resolution", "steps": [\n\n{ "name": "s", "clause": "$false", "from": ["a"] }\n] }';
  await drop({ "a.p": "cnf(a, axiom, p).", "a.json": certificate });
  expect([await verdict(), await marked()]).toEqual([expect.stringContaining("a.json:3"), ["0", "3"]]);
});

test("Prove searches whatever the proof's pane holds, and its certificate verifies in Node", async () => {
  const { page, drop, press, verdict } = await playground();
  await drop(pick("unsat.cnf", "wrong.lrat"));
  expect(await verdict()).toMatch(/^Rejected/);
  await press("Prove");
  expect(await verdict()).toMatch(/^Verified The problem is unsatisfiable.* built-in search/);
  const [download] = await Promise.all([page.waitForEvent("download"), press("Save the certificate")]);
  expect(download.suggestedFilename()).toBe("unsat.maxc");
  expect((await verify(SAMPLES["unsat.cnf"], { path: await download.path() })).verdict).toBe("verified");
  await drop(pick("wrong.p"));
  await verdict();
  await press("Prove");
  expect(await verdict()).toMatch(/^Undecided .* no verified answer/);
});

test.each(["unsat.cnf", "sat.cnf", "theorem.p"])("the search's proof of %s has a report", async (name) => {
  const { page, drop, press } = await playground();
  await drop(pick(name));
  await press("Prove");
  await press("Show the proof");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Save the report").click(),
  ]);
  const { steps } = dataOf(readFileSync(await download.path(), "utf8"));
  expect(new Set(steps.map(({ status }) => status))).toContain("checked");
});

test("Stop and Escape end the worker", async () => {
  const { page, drop, press, verdict } = await playground();
  const workers = () => expect.poll(() => page.workers().length, PATIENCE);
  await drop(pick("endless.p", "endless.json"));
  for (const stop of [() => press("Stop"), () => page.keyboard.press("Escape")]) {
    await workers().toBe(1);
    await stop();
    expect(await verdict()).toMatch(/^Undecided the check was stopped/);
    await workers().toBe(0);
    await press("Check");
  }
  await press("Barber");
  expect(await verdict()).toMatch(/^Verified/);
  await workers().toBe(0);
});

test("names from the input stay text", async () => {
  const { page, drop, verdict } = await playground();
  const name = "<img src=x onerror=alert(1)>";
  await drop({
    "a.p": SAMPLES["wrong.p"],
    [`${name}\u202e.out`]: `fof('${name}', axiom, $false).`,
    [`${name}.ax`]: "",
  });
  expect(await verdict()).toContain(
    `Step '${name}': the leaf is not an axiom of the problem At ${name}\\u{202e}.out:1.`,
  );
  expect(await page.locator("img").count()).toBe(0);
});

test("the report opens in a tab with its graph, and can be saved", async () => {
  const { page, press } = await playground();
  await press("A wrong proof");
  await press("Show the proof");
  await page.getByRole("link", { name: "Show the proof" }).waitFor();
  const [tab] = await Promise.all([
    page.waitForEvent("popup"),
    page.getByRole("link", { name: "Show the proof" }).click(),
  ]);
  await tab.locator("svg .failed").first().waitFor(PATIENCE);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Save the report").click(),
  ]);
  expect(download.suggestedFilename()).toBe("fallacy.html");
  expect(readFileSync(await download.path(), "utf8")).toContain("<title>Rejected: fallacy.out");
});

test("nesting is verified to 500 levels, and undecided past the browser's stack", async () => {
  const { drop, verdict } = await playground();
  const nested = (levels) => `fof(c, conjecture, ${"(q | ".repeat(levels)}~q${")".repeat(levels)}).`;
  await drop({ "deep.p": nested(500), ...pick("cnf.json") });
  expect(await verdict()).toMatch(/^Verified/);
  await drop({ "deep.p": nested(15_000) });
  expect(await verdict()).toMatch(/^Undecided out of stack: the input is nested too deeply/);
});

test("it works from a server, under a sub-path", async () => {
  const server = createServer((_, response) =>
    response.setHeader("content-type", "text/html").end(readFileSync(index)),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { press, verdict } = await playground(`http://127.0.0.1:${server.address().port}/some/folder/`);
  await press("Groups");
  expect(await verdict()).toMatch(/^Verified/);
});

test("it works over plain HTTP, where a browser has no SHA-256", async () => {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  // The route answers, so nothing is looked up or connected to.
  await page.route("**", (route) =>
    route.request().url().startsWith("http") ? route.fulfill({ path: index }) : route.continue(),
  );
  await page.goto("http://playground.test/");
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await page.getByRole("button", { name: "Groups" }).click();
  await page.waitForSelector("#verdict h2", PATIENCE);
  expect(await page.innerText("#verdict")).toContain(sha256(readFileSync("examples/e/problem.p")));
});
