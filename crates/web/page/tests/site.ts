/** What the tests do with the page, and with the command that it is held to. */

import { expect, type Page } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";

export function setting(name: "VARGA" | "VARGA_PAGE" | "VARGA_SITE"): string {
  const value = process.env[name];
  if (!value) {
    throw new Error(`${name} is not set: run this by cargo xtask web --test or --bench`);
  }
  return value;
}

/** What the native command writes. */
export function native(...words: string[]): string {
  const run = spawnSync(setting("VARGA"), words, { encoding: "utf8", maxBuffer: 1 << 28 });
  expect([0, 1], run.stderr).toContain(run.status);
  return run.stdout;
}

export async function answered(page: Page): Promise<void> {
  await expect(page.locator("#answer")).toHaveAttribute("aria-busy", "false");
}

export async function open(page: Page, question: string): Promise<void> {
  await page.goto(`index.html?q=${encodeURIComponent(question)}`);
  await answered(page);
}

export async function type(page: Page, question: string): Promise<void> {
  await page.locator("#question").fill(question);
  await page.keyboard.press("Enter");
}

export async function ask(page: Page, question: string): Promise<void> {
  await type(page, question);
  await answered(page);
}

export const isFirefox = process.env.VARGA_BROWSER === "firefox";
export const DOWNLOADS = join(import.meta.dirname, "../../../../target/web-downloads");

/** The file that an action downloads. */
export async function saved(page: Page, action: () => Promise<void>): Promise<{ name: string; text: string }> {
  if (!isFirefox) {
    const [file] = await Promise.all([page.waitForEvent("download"), action()]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }
  // Playwright does not hear of Firefox's downloads, so they are looked for in their folder.
  await rm(DOWNLOADS, { recursive: true, force: true });
  await mkdir(DOWNLOADS);
  await action();
  let file = { name: "", text: "" };
  await expect(async () => {
    const [name = "", ...partial] = await readdir(DOWNLOADS);
    file = { name, text: await readFile(join(DOWNLOADS, name), "utf8") };
    expect(partial.length === 0 && !name.endsWith(".part") && file.text !== "").toBe(true);
  }).toPass();
  return file;
}

export async function download(page: Page, format: string): Promise<{ name: string; text: string }> {
  await page.locator("#format").selectOption(format);
  return saved(page, () => page.locator("#download").click());
}

/** Runs the engine's own file download in the page, and gives its text and its time. */
export async function engineOf(page: Page) {
  await open(page, "2");
  const engine = await page.evaluateHandle(async () => {
    const address = new URL("engine.js", location.href).href;
    const { Engine } = (await import(address)) as typeof import("../src/engine.js");
    const ignore = () => undefined;
    return new Engine({ start: ignore, advance: ignore, end: ignore });
  });
  return (question: string, format: string) =>
    engine.evaluate(
      async (engine, asked) => {
        const start = performance.now();
        const { file, failure } = await engine.save(asked.question, asked.format);
        return { ms: performance.now() - start, text: await file.text(), failure };
      },
      { question, format },
    );
}
