import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, describe } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

/** Chromium calls home unless told not to, and tests talk to loopback only. */
const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export interface OpenedPage {
  page: Page;
  /** Uncaught errors, console errors, dialogs and requests for other files. A sound one-file page leaves it empty. */
  faults: string[];
}

async function openFile(browser: Browser, path: string): Promise<OpenedPage> {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
  const url = pathToFileURL(path).href;
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(`error: ${error.message}`));
  page.on("console", (message) => {
    if (message.type() === "error") faults.push(`console: ${message.text()}`);
  });
  page.on("dialog", (dialog) => {
    faults.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  page.on("request", (request) => {
    if (request.url() !== url && !/^(data|blob):/.test(request.url())) faults.push(`request: ${request.url()}`);
  });
  await page.goto(url);
  return { page, faults };
}

/** Like `describe`, for tests that `open` a file in Chromium. They are skipped, with a message, where there is none. */
export function describeInBrowser(name: string, define: (open: (path: string) => Promise<OpenedPage>) => void): void {
  if (executablePath === undefined) console.warn(`Skipping "${name}": install Chromium and put it on PATH to run it.`);
  describe.skipIf(executablePath === undefined)(name, { timeout: 120_000 }, () => {
    let browser: Promise<Browser> | undefined;
    afterAll(async () => (await browser)?.close(), 60_000);
    define(async (path) => {
      browser ??= chromium.launch({ executablePath, args: OFFLINE_FLAGS });
      return openFile(await browser, path);
    });
  });
}
