import { expect, test } from "@playwright/test";
import { answered, ask, isFirefox, open, type } from "./site.js";

test("a control sets its flag, and drops those that cannot go with it", async ({ page }) => {
  await open(page, "approx 2 --count 3");
  await page.getByLabel("Denominator up to").pressSequentially("10^2 + 1");
  await page.keyboard.press("Enter");
  await expect(page.locator("#question")).toHaveValue('approx 2 --max-den "10^2 + 1"');
  await expect(page.locator("#answer")).toContainText(/140\s*99/);
  await expect(page.getByLabel("Denominator up to")).toBeFocused();
  await expect(page.getByLabel("How many")).toHaveValue("");

  await ask(page, "trace 97 --rule scf");
  await page.getByLabel("Compare the rules").check();
  await answered(page);
  await expect(page.locator("#question")).toHaveValue("trace 97 --compare");
  await expect(page.locator("#answer")).toContainText("SCF: 11 steps");
});

test("the controls of the last question rest while another is typed", async ({ page }) => {
  await open(page, "trace 97");
  await page.locator("#question").fill("trace 13");
  await expect(page.locator("#controls")).toHaveAttribute("inert");
  await page.keyboard.press("Enter");
  await answered(page);
  await page.getByLabel("No shortcut").check();
  await expect(page.locator("#question")).toHaveValue("trace 13 --no-shortcut");
});

test("they and the links rest while another is worked out", async ({ page }) => {
  const slow = "trace 10^40+121 --bauval --time-limit 0";
  await open(page, "61");
  await type(page, slow);
  await expect(page.locator("#controls")).toHaveAttribute("inert");
  await expect(page.locator("#related")).toHaveAttribute("inert");
  await page.getByLabel("How many").click({ force: true });
  await page.keyboard.type("4\t");
  expect(new URL(page.url()).searchParams.get("q")).toBe(slow);
  await ask(page, "13");
  await expect(page.locator("#controls")).not.toHaveAttribute("inert");
});

test.describe("a click that ends the typing in a field keeps both", () => {
  test.use({ hasTouch: true });
  // The second is an example, so its story stands above the controls.
  const questions = { "x^2 - 2y^2 = 1": /577\s*408/, "b^2 = a(a+1)/2 --positive --count 4": /−2\s*−1/ };

  for (const way of ["a quick click", "a slow click", "a tap"]) {
    test(way, async ({ page }) => {
      test.skip(isFirefox && way === "a tap", "Playwright cannot tap in Firefox");
      for (const [question, row] of Object.entries(questions)) {
        await open(page, question);
        const [count, positive] = [page.getByLabel("How many"), page.getByLabel("Positive only")];
        const wasPositive = await positive.isChecked();
        await count.selectText();
        await count.pressSequentially("6");
        // In a slow click, the answer for the field comes before the button is let go.
        await (way === "a tap" ? positive.tap() : positive.click({ delay: way === "a slow click" ? 700 : 0 }));
        await expect(page.locator("#question")).toHaveValue(wasPositive ? /" --count 6$/ : /" --count 6 --positive$/);
        await answered(page);
        await expect(page.locator("#answer tbody tr")).toHaveCount(6);
        await expect(page.locator("#answer")).toContainText(row);
        await expect(count).toHaveValue("6");
        await expect(positive).toBeChecked({ checked: !wasPositive });
      }
    });
  }
});

test("what is typed in a second field outlives the answer for the first", async ({ page }) => {
  await open(page, "5");
  await page.getByLabel("Right side").pressSequentially("44");
  await page.keyboard.press("Tab");
  await page.keyboard.type("1");
  await expect(page.locator("#answer")).toContainText("= 44");
  await page.keyboard.type("2\n");
  await expect(page.locator("#question")).toHaveValue("solve 5 --rhs 44 --count 12");
});
