import { expect, type Page, test } from "@playwright/test";
import axe from "axe-core";
import { answered, ask, open, saved, type } from "./site.js";

async function violations(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const results = await page.evaluate<axe.AxeResults>("axe.run()");
  return results.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

const QUESTIONS = ["trace 61", "kuttaka 100 63 90 --working", "b^2 = a(a+1)/2", "cf 13", "410286423278424", "1/0", "help"];

for (const [colorScheme, width] of [["light", 1280], ["dark", 375]] as const) {
  test(`axe finds no violation, ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await open(page, "2");
    for (const question of QUESTIONS) {
      await ask(page, question);
      expect.soft(await violations(page), question).toEqual([]);
      const [whole, shown] = await page.locator("html").evaluate((root) => [root.scrollWidth, root.clientWidth]);
      expect.soft(whole, question).toBe(shown);
    }
    await type(page, "trace 10^40+121 --bauval --time-limit 0");
    await expect(page.locator("#busy")).toHaveCSS("opacity", "1");
    await expect(page.locator("#answer")).toBeHidden();
    expect(await violations(page)).toEqual([]);
  });
}

test("the keyboard alone asks, sets a flag, steps and downloads", async ({ page }) => {
  const tabTo = async (id: string) => {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((id) => document.activeElement?.id === id, id)) {
        return;
      }
    }
    throw new Error(`Tab never reaches #${id}`);
  };
  await open(page, "2");
  await tabTo("question");
  await page.keyboard.type("trace 61\n");
  await answered(page);
  await tabTo("flag-no-shortcut");
  await page.keyboard.press("Space");
  await expect(page.locator("#step-heading")).toHaveText("Step 1 of 15");
  await tabTo("forward");
  await page.keyboard.press("Enter");
  await expect(page.locator("#step-heading")).toHaveText("Step 2 of 15");
  await tabTo("format");
  await page.keyboard.press("ArrowDown");
  await tabTo("download");
  expect((await saved(page, () => page.keyboard.press("Enter"))).name).toBe("varga-trace.tex");
});
