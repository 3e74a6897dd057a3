import { defineConfig } from "@playwright/test";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { DOWNLOADS, isFirefox, setting } from "./site.js";

const [name, variable] = isFirefox ? ["firefox-esr", "FIREFOX"] : ["chromium", "CHROMIUM"];
const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
const executablePath = process.env[variable] ?? onPath.find(existsSync);
if (!executablePath) {
  throw new Error(`install the browser (on Debian: apt-get install ${name}), or name it in ${variable}`);
}

export default defineConfig({
  outputDir: "../../../../target/web-tests",
  reporter: "list",
  workers: 1,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL: setting("VARGA_PAGE"),
    // This channel drives Firefox as Mozilla ships it, by WebDriver BiDi.
    ...(isFirefox && { browserName: "firefox", channel: "moz-firefox" }),
    launchOptions: {
      executablePath,
      downloadsPath: DOWNLOADS,
      args: isFirefox ? [] : ["--disable-gpu", "--disable-quic"],
      firefoxUserPrefs: { "ui.prefersReducedMotion": 1 },
    },
    reducedMotion: "reduce",
  },
  projects: [
    { name: "tests", testMatch: "*.spec.ts" },
    { name: "bench", testMatch: "*.bench.ts" },
  ],
});
