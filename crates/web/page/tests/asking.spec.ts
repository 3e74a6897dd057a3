import { expect, test } from "@playwright/test";
import { ask, isFirefox, open } from "./site.js";

test("it opens on a worked example, and the others are a click away", async ({ page }) => {
  await page.goto("./");
  await expect(page.locator("#answer")).toContainText("x = 1766319049, y = 226153980");
  const examples = {
    "The wheel for 97": "62809633",
    "The house-number puzzle": /288\s*204/,
    "Archimedes' cattle": "103273 digits",
    "355/113": /355\s*113/,
    "The pulveriser": "u + 63t",
    "All commands": "Usage: varga",
  };
  for (const [name, text] of Object.entries(examples)) {
    await page.getByRole("link", { name }).click();
    await expect(page.locator("#answer")).toContainText(text);
  }
});

test("the box takes a D, an equation, a number or a command", async ({ page }) => {
  await open(page, "61");
  await expect(page.locator("#answer")).toContainText("1766319049");
  const questions = {
    "x² − 13 y² = −1 --positive": /649|18\s*5/,
    "355/113": "[3; 7, 16]",
    "$ x^2 - 2y^2 = 1 $": /17\s*12/,
    "varga remainders 2:3 3:5 2:7": "105",
    "3 --rhs -1": "impossible modulo 3",
    "solve 2 --format json": '"solutions":[{"x":"3","y":"2"}]',
    "slove 61": "did you mean solve?",
    "table --input d.txt": "reads no files",
    "": "type a D",
  };
  for (const [question, text] of Object.entries(questions)) {
    await ask(page, question);
    await expect(page.locator("#answer")).toContainText(text);
  }
});

test("an error has its caret under the place", async ({ page }) => {
  await open(page, "solve 100/0");
  await expect(page.getByRole("alert")).toContainText("divides by zero");
  const [excerpt = "", caret = ""] = (await page.locator("#answer pre").innerText()).split("\n");
  expect(excerpt.slice(caret.indexOf("^"))).toBe("0");
});

test("on a phone, a long excerpt is scrolled to its caret", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await open(page, "x^2 - 61 y^2 + 3 x y + 17 x + 1000000 y - 4 y^3 = 1");
  const excerpt = page.getByRole("group", { name: "The place" });
  const [start, caret, end] = await excerpt.evaluate((box) => {
    const [line = "", marks = ""] = box.textContent.split("\n");
    return [box.scrollLeft, (box.scrollWidth * marks.length) / line.length, box.scrollLeft + box.clientWidth] as const;
  });
  expect(start).toBeGreaterThan(0);
  expect(caret).toBeGreaterThan(start);
  expect(caret).toBeLessThan(end);
  if (!isFirefox) {
    expect(await excerpt.evaluate((box) => box.scrollWidth - box.clientWidth - box.scrollLeft)).toBeLessThan(2);
  }
});

test("the address holds the question, and Back works", async ({ page }) => {
  await open(page, "13");
  await ask(page, "10^2+3");
  expect(new URL(page.url()).searchParams.get("q")).toBe("10^2+3");
  await page.reload();
  await expect(page.locator("#answer")).toContainText("227528");
  await page.getByRole("link", { name: "The cakravāla" }).click();
  await expect(page.locator("#figure-title")).toHaveText("The cakravāla for D = 103");
  await page.goBack();
  await page.goBack();
  await expect(page.locator("#question")).toHaveValue("13");
  await expect(page.locator("#answer")).toContainText("649");
});

test("a link keeps the right side", async ({ page }) => {
  await open(page, "x^2 - 61y^2 = -1");
  await page.getByRole("link", { name: "The least solution" }).click();
  await expect(page.locator("#question")).toHaveValue("solve 61 --rhs -1");
  await expect(page.locator("#answer")).toContainText("29718");
});
