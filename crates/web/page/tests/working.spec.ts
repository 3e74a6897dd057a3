import { expect, type Page, test } from "@playwright/test";
import { answered, open } from "./site.js";

const next = (page: Page) => page.getByRole("button", { name: "Next" });
const turn = (page: Page) => page.locator(".turning").evaluate((ring) => getComputedStyle(ring).transform);

test("the wheel, the row, the kuṭṭaka and the candidates keep in step", async ({ page }) => {
  await open(page, "trace 97");
  const first = await turn(page);
  await next(page).click();
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("#step-heading")).toHaveText("Step 3 of 8");
  await expect(page.locator("#step-words")).toContainText("7m + 69 = 8v");
  await expect(page.locator("#step-words li strong")).toHaveText(["m = 5", "m = 13"]);
  await expect(page.locator("#step-words .taken strong")).toHaveText("m = 13");
  await expect(page.locator("tr[aria-current]")).toContainText("7m + 69 = 8v");
  await expect(page.locator("#drawing").getByText("k = 9", { exact: true })).toBeVisible();
  expect(await turn(page)).not.toBe(first);

  await page.keyboard.press("ArrowLeft");
  await page.getByRole("button", { name: "Back" }).click();
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator("#step-heading")).toHaveText("Step 1 of 8");
  await expect(page.locator("#drawing").getByText("k = 9", { exact: true })).toBeHidden();
  expect(await turn(page)).toBe(first);

  await page.getByRole("cell", { name: "compose with itself" }).click();
  await expect(page.locator("#step-words")).toContainText("x = 62809633, y = 6377352, k = 1");
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator("#step-heading")).toHaveText("Step 6 of 8");
});

test("another rule takes another path, from the same step", async ({ page }) => {
  await open(page, "trace 97");
  const jumps = page.locator('#drawing polyline[data-stroke="orange"]');
  expect(await jumps.count()).toBeGreaterThan(0);
  await next(page).click();
  await page.locator("#flag-rule").selectOption({ label: "Never jump" });
  await answered(page);
  await expect(page.locator("#step-heading")).toHaveText("Step 2 of 13");
  await expect(jumps).toHaveCount(0);
});

test("the creeper folds one step at a time", async ({ page }) => {
  await open(page, "kuttaka 221 195 65 --working");
  for (const text of ["17 = 1 × 15 + 2", "1, 7, 5, 0", "7 × 5 + 0 = 35", "1 × 35 + 5 = 40", "35 − 2 × 15 = 5"]) {
    await next(page).click();
    await expect(page.locator("#step-words")).toContainText(text);
  }
  await expect(page.locator("#glossary dt:visible")).toContainText(["kuṭṭaka", "vallī", "guṇa"]);
  await expect(page.locator("#caption abbr")).toHaveAttribute("title", /Creeper/);
});

test("a conic has its integer points, and a fraction its convergents", async ({ page }) => {
  await open(page, "x^2 + y^2 = 25");
  await expect(page.locator("#drawing circle:visible")).toHaveCount(12);
  await open(page, "approx 3.14159265 --max-den 1000");
  await expect(page.locator("#step-words .result")).toHaveText("355/113");
  await page.getByRole("button", { name: "Back" }).click();
  await expect(page.locator("#step-words")).toContainText("below the number, by less than 8.4e-5");
});

test("a command with no picture steps through its working", async ({ page }) => {
  await open(page, "remainders 2:3 3:5 2:7");
  await expect(page.locator("#step-words")).toContainText("3u − 1 = 5v");
  await expect(page.locator("#format-svg")).toHaveJSProperty("disabled", true);
  await open(page, "solve 13 --rhs 27 --working");
  await next(page).click();
  await expect(page.locator("#step-words")).toContainText("11² − 13 = 27 × 4");
});

test("a figure, its buttons and the answer each have their own place", async ({ page }) => {
  await open(page, "solve 13 --rhs 27 --working");
  const [figure, step, answer] = await Promise.all(["#picture", "#step", "#answer"].map((id) => page.locator(id).boundingBox()));
  expect(step?.x).toBe(figure?.x);
  expect(answer?.y).toBe(figure?.y);
  expect(answer?.x).toBeGreaterThan((step?.x ?? 0) + (step?.width ?? 0));
});
