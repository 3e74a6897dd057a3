import { expect, type Page, test } from "@playwright/test";
import { ask, isFirefox, open, type } from "./site.js";

const ENDLESS = "trace 10^40+121 --bauval --time-limit 0";

async function nextQuestionWorks(page: Page): Promise<void> {
  await ask(page, "13");
  await expect(page.locator("#answer")).toContainText("649");
}

test("long work shows progress, and stops", async ({ page }) => {
  await open(page, "2");
  await type(page, ENDLESS);
  await expect(page.locator("#stage")).toHaveText(/steps: [\d,]+/);
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.locator("#answer")).toHaveText("Stopped, with no answer.");
  await expect(page.locator("#busy")).toBeHidden();
  await nextQuestionWorks(page);

  await type(page, ENDLESS);
  await page.keyboard.press("Escape");
  await expect(page.locator("#answer")).toHaveText("Stopped, with no answer.");
  await type(page, ENDLESS);
  await expect(page.locator("#stage")).toHaveText(/steps: [\d,]+/);
  await nextQuestionWorks(page);
});

test("each limit is stated, and named when it is met", async ({ page }) => {
  await open(page, "2");
  await expect(page.locator("#limits")).toContainText("20 seconds and 256 MiB");
  const limits = {
    "10^20+39": "over the limit of 5000000",
    "solve 10^16+79 --max-digits 1e9 --max-memory 8": "memory limit of 8 MiB",
    "trace 10^40+121 --bauval --time-limit 0.2": "time limit of 0.2 s",
    "table 2..10^12 --time-limit 0.2": "time limit of 0.2 s",
    [`${"(".repeat(5000)}2${")".repeat(5000)}`]: "200",
  };
  for (const [question, text] of Object.entries(limits)) {
    await ask(page, question);
    await expect(page.getByRole("alert")).toContainText(text);
    await nextQuestionWorks(page);
  }
  await ask(page, `${"(".repeat(190)}13${")".repeat(190)}`);
  await expect(page.locator("#answer")).toContainText("649");
});

test("after a crash of the worker the next question works", async ({ page }) => {
  test.skip(isFirefox, "Playwright cannot run code in a worker of Firefox");
  await open(page, "2");
  // A request that is not JSON makes the engine panic and trap.
  await page.workers()[0]?.evaluate(() => {
    JSON.stringify = () => "";
  });
  await ask(page, "61");
  await expect(page.getByRole("alert")).toContainText(/broke down.*panicked/);
  await nextQuestionWorks(page);
});

test("an engine that fails to load is fetched again", async ({ page }) => {
  await page.route("**/varga.wasm", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await open(page, "61");
  await expect(page.getByRole("alert")).toContainText("could not be loaded (503)");
  await nextQuestionWorks(page);
});
