import { expect, test } from "@playwright/test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ask, open, setting } from "./site.js";

test("markup in the address stays text", async ({ page }) => {
  const markup = '<img/id=planted/src=planted/onerror=document.title=1></p><b/id=planted>';
  for (const question of [markup, `solve 2 --rhs ${markup}`, `trace 61 --rule ${markup}`, `cf ${markup}`]) {
    await open(page, question);
    await expect(page.locator("#question")).toHaveValue(question);
    await expect(page.locator("#answer")).toContainText("<img");
    await expect(page.locator("main img, main b")).toHaveCount(0);
    await expect(page).toHaveTitle(`${question} · Varga`);
  }
});

test("the policy refuses a script that is not the site's own", async ({ page }) => {
  await open(page, "2");
  const refused = await page.evaluate(() => {
    const violation = new Promise<SecurityPolicyViolationEvent>((resolve) => {
      document.addEventListener("securitypolicyviolation", resolve);
    });
    document.head.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
    return violation.then((event) => event.effectiveDirective);
  });
  expect(refused).toBe("script-src-elem");
  await expect(page).toHaveTitle("2 · Varga");
});

test("all that it loads is in its own subfolder, and nothing goes wrong unseen", async ({ page, context }) => {
  const [loaded, errors]: [string[], string[]] = [[], []];
  context.on("request", (request) => loaded.push(request.url()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => errors.push(message.text()));
  await open(page, "trace 61");
  for (const question of ["61", "kuttaka 100 63 90", "cf 2", "help"]) {
    await ask(page, question);
  }
  const folder = setting("VARGA_PAGE");
  expect(new URL(folder).pathname).not.toBe("/");
  expect(loaded).toContain(`${folder}varga.wasm`);
  expect(loaded.filter((address) => !address.startsWith(folder))).toEqual([]);
  expect(errors).toEqual([]);
});

test("the site carries its licences", async ({ page }) => {
  await open(page, "2");
  await page.getByRole("link", { name: "Licences" }).click();
  for (const text of [/malachite-nz v.*LGPL/, "GNU LESSER GENERAL PUBLIC LICENSE", "Apache License"]) {
    await expect(page.locator("body")).toContainText(text);
  }
});

test("the whole site is under 2 MB gzipped", () => {
  const site = setting("VARGA_SITE");
  const sizes = readdirSync(site).map((name) => gzipSync(readFileSync(join(site, name))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  console.log(`The site is ${total} bytes gzipped.`);
  expect(total).toBeLessThan(2_000_000);
});
