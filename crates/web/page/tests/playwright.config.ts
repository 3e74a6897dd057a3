import { defineConfig } from "@playwright/test";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setting } from "./site.js";

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
if (!executablePath) {
  throw new Error("install Chromium (on Debian: apt-get install chromium), or name it in CHROMIUM");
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
    launchOptions: { executablePath, args: ["--disable-gpu", "--disable-quic"] },
    reducedMotion: "reduce",
  },
  projects: [
    { name: "tests", testMatch: "*.spec.ts" },
    { name: "bench", testMatch: "*.bench.ts" },
  ],
});
