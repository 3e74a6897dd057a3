import { expect, type Page, test } from "@playwright/test";
import { ask, open } from "./site.js";

const QUESTIONS = [
  "table 2..1000",
  "table 10^6..10^6+30 --columns d,x,y,norm,period,steps,digits,regulator,note",
  "approx pi",
  "approx pi --max-den 1000",
  "approx 2 --method jnanaraja --count 8",
  "solve 61 --count 12",
  "x^2 - 5y^2 = 44",
  "size 10^20+39 --rhs -39",
  "size 10^6+3 --compact",
  "unit 39028039587479",
  "trace 61 --formulas",
  "trace 1621",
  "trace 97 --compare",
  "trace 97 --bauval",
  "kuttaka 1234567890123 987654321 3 --working",
  "bhavana 61 39,5 --shortcut",
  "cf 661 --working",
  "cf pi --semiconvergents",
  "table 2..70 --format text",
  "solve 661 --format json",
];

/** Each text with a digit that reaches past the side of the screen, or of a box that clips it. */
function cutNumbers(page: Page): Promise<string[]> {
  return page.locator("#result").evaluate((result) => {
    const cut = [];
    const texts = document.createTreeWalker(result, NodeFilter.SHOW_TEXT);
    const range = document.createRange();
    for (let text = texts.nextNode(); text; text = texts.nextNode()) {
      range.selectNode(text);
      const { left, right, width } = range.getBoundingClientRect();
      const box = (text.parentElement?.closest(".scroller, svg") ?? result).getBoundingClientRect();
      const isCut = left < box.left - 1 || right > Math.min(box.right, innerWidth) + 1;
      if (width > 0 && isCut && /\d/.test(text.textContent ?? "")) {
        cut.push(text.textContent ?? "");
      }
    }
    return cut.slice(0, 5);
  });
}

for (const width of [320, 375, 1000]) {
  test(`no number is cut at an edge, at ${width} pixels`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await open(page, "2");
    for (const question of QUESTIONS) {
      await ask(page, question);
      await expect(page.getByRole("alert"), question).toHaveCount(0);
      expect.soft(await cutNumbers(page), question).toEqual([]);
    }
  });
}

test("a table is fitted again when the phone is turned, and a broken number copies whole", async ({ page }) => {
  await open(page, "table 660..662");
  await page.setViewportSize({ width: 320, height: 800 });
  await expect.poll(() => cutNumbers(page)).toEqual([]);
  const cell = page.locator("#answer tbody tr").nth(1).locator("td").nth(1);
  await cell.selectText();
  expect(await page.evaluate(() => getSelection()?.toString())).toBe("16421658242965910275055840472270471049");
});
