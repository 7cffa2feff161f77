import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { onPath } from "../../src/tools/prove/path.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** Without these, Chromium calls Google's hosts at every start. */
const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function chromiumPath() {
  const path = onPath(...NAMES);
  if (path === undefined) throw new Error("chromium is not on PATH: `make toolchain` installs it");
  return path;
}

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
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.context().on("request", (request) => requests.push(request.url()));
  await page.goto(url);
  return { page, errors, requests };
}
