import { chromium } from "playwright-core";

/** Without these, Chromium calls home as it starts. */
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** The Chromium from npm, which is built only for Linux; elsewhere, the installed Chrome. */
export async function launchBrowser() {
  if (process.platform !== "linux") return chromium.launch({ channel: "chrome", args: QUIET });
  const { default: packaged } = await import("@sparticuz/chromium");
  return chromium.launch({ executablePath: await packaged.executablePath(), args: QUIET });
}
