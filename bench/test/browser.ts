import { type Browser, chromium } from "playwright-core";
import { findProgram } from "./programs.ts";

export const BROWSERS = ["chromium", "chromium-browser", "google-chrome"];

/** The pages are files or come from this machine, so the browser needs no network. */
export function launchBrowser(): Promise<Browser> {
  const offline = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  const args = [
    ...offline,
    "--no-first-run",
    "--disable-gpu",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
  return chromium.launch({ executablePath: findProgram(...BROWSERS) ?? "chromium", args });
}
