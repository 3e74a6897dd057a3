import { expect, test } from "@playwright/test";
import { ask, download, isFirefox, native, open } from "./site.js";

test("each download is what the command writes", async ({ page }) => {
  await open(page, "trace 97");
  const extensions = { text: "txt", latex: "tex", markdown: "md", csv: "csv", json: "json" };
  for (const [format, extension] of Object.entries(extensions)) {
    expect(await download(page, format)).toEqual({
      name: `varga-trace.${extension}`,
      text: native("trace", "97", "--format", format),
    });
  }
  await page.keyboard.press("ArrowRight");
  const { name, text } = await download(page, "svg");
  expect(name).toBe("varga-trace.svg");
  expect(text).toMatch(/^<svg .*>k = 8<.*<\/svg>\n$/);
  expect(text).not.toContain("k = 3");
});

test("what the screen shortens, it says, and a download has whole", async ({ page }) => {
  await open(page, "410286423278424");
  await expect(page.locator(".note").first()).toContainText("long numbers and lists are shortened");
  expect((await download(page, "text")).text).toMatch(/^x = \d{103273}$/m);

  await ask(page, "table 2..2000");
  await expect(page.locator("#answer tbody tr")).toHaveCount(500);
  await expect(page.locator(".note")).toContainText("1456 later rows are left out");
  expect((await download(page, "csv")).text).toBe(native("table", "2..2000", "--format", "csv"));
});

test("a download that a limit cuts short says so", async ({ page }) => {
  await open(page, "table 2..10^12 --time-limit 0.2");
  expect((await download(page, "csv")).text).toMatch(/^d,x,y\n2,3,2\n/);
  await expect(page.locator("#taken")).toContainText("It is incomplete: the time limit");
});

test("the answer and its link can be copied", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await open(page, "10^2+3");
  await page.getByRole("button", { name: "Copy", exact: true }).click();
  await expect(page.locator("#taken")).toHaveText("Copied.");
  expect(await clipboard()).toBe(native("solve", "103"));
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect(page.locator("#taken")).toHaveText("The link is copied.");
  await page.goto(await clipboard());
  await expect(page.locator("#answer")).toContainText("227528");
});

test("paper has the whole table and the figure, and no controls", async ({ page }) => {
  test.skip(isFirefox, "Playwright cannot show print styles in Firefox");
  await open(page, "trace 1621");
  await page.setViewportSize({ width: 680, height: 1000 });
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("button:visible, select:visible")).toHaveCount(0);
  await expect(page.locator("#drawing svg")).toBeVisible();
  const table = await page.locator("#answer table").boundingBox();
  const answer = await page.locator("#answer").boundingBox();
  expect(table?.width).toBeLessThanOrEqual(680);
  expect(table?.height).toBeLessThan(answer?.height ?? 0);
});
