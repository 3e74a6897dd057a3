/** The page beside the command on one thread. It checks the answers, and only prints the times. */

import { expect, type Page, test } from "@playwright/test";
import { native, open } from "./site.js";

const RUNS = 7;

function median(times: number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;
}

/** From Enter in the box until the answer and its figure are in the page. */
function timeOnPage(page: Page, question: string): Promise<number> {
  return page.locator("#question").evaluate(
    (box: HTMLInputElement, question) =>
      new Promise<number>((resolve) => {
        const start = performance.now();
        const observer = new MutationObserver(() => {
          observer.disconnect();
          resolve(performance.now() - start);
        });
        observer.observe(document.getElementById("answer") ?? document, { childList: true });
        box.value = question;
        box.form?.requestSubmit();
      }),
    question,
  );
}

for (const question of ["solve 10^12+39", "size 10^32+49"]) {
  test(question, async ({ page }) => {
    await open(page, "trace 61");
    const [onPage, inCommand]: [number[], number[]] = [[], []];
    let expected = "";
    for (let run = 0; run < RUNS; run++) {
      onPage.push(await timeOnPage(page, question));
      const start = performance.now();
      expected = native(...question.split(" "), "--threads", "1");
      inCommand.push(performance.now() - start);
    }
    await expect(page.locator("#answer")).toContainText(/x = (\d{20})/.exec(expected)?.[1] ?? "no x");
    const command = median(inCommand);
    const beside = (ms: number) => `${ms.toFixed(0)} ms (${(ms / command).toFixed(1)}×)`;
    console.log(
      `${question}: command ${command.toFixed(1)} ms; page ${beside(median(onPage))}, ` +
        `and ${beside(onPage[0] ?? NaN)} the first time`,
    );
  });
}
