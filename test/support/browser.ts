import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { onPath } from "../../src/tools/prove/path.js";

const PATIENCE = 120_000;

/** Without these, Chromium calls Google's hosts at every start. */
const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function pathOf(...names: string[]) {
  const path = onPath(...names);
  if (path === undefined) throw new Error(`${names[0]} is not on PATH: \`make toolchain\` installs it`);
  return path;
}

const chromiumPath = () => pathOf("chromium", "chromium-browser", "google-chrome");

/** Starts the Chromium on PATH, headless and with a new profile. The caller closes it. */
export const launchBrowser = () => chromium.launch({ executablePath: chromiumPath(), args: OFFLINE_FLAGS });

/**
 * Opens `url` in a context of its own, which `page.close()` ends. `errors` gathers uncaught exceptions and console
 * errors, which include what a Content-Security-Policy blocks. `requests` gathers every URL asked for, `url` first.
 */
export async function openPage(browser: Browser, url: string, options: BrowserContextOptions = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  const errors: string[] = [];
  const requests: string[] = [];
  page.setDefaultTimeout(PATIENCE);
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.context().on("request", (request) => requests.push(request.url()));
  await page.goto(url);
  return { page, errors, requests };
}

/** Playwright cannot drive a stock Firefox, so the cases that both browsers run go through Puppeteer. */
export const STOCK_BROWSERS = {
  Chromium: async () =>
    (await import("puppeteer-core")).launch({
      executablePath: chromiumPath(),
      // As Playwright does, since a container has no sandbox to give.
      args: [...OFFLINE_FLAGS, "--no-sandbox"],
      pipe: true,
      timeout: PATIENCE,
    }),
  Firefox: async () =>
    (await import("puppeteer-core")).launch({
      browser: "firefox",
      executablePath: pathOf("firefox-esr", "firefox"),
      timeout: PATIENCE,
    }),
};
