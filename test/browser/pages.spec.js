import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { button, expect, expectAccessible, PAGES, SITE, test, visit } from "./fixtures.js";

const lightness = (page) =>
  page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));

for (const path of PAGES) {
  test(`${path} is accessible and light to load: wide and light, narrow and dark`, async ({ page }) => {
    const scripts = [];
    page.on("response", (response) => response.request().resourceType() === "script" && scripts.push(response.body()));
    await visit(page, path);
    await expectAccessible(page);
    expect(await lightness(page)).toBeGreaterThan(200);

    if (path.startsWith("/learn/")) {
      const inline = await page.locator("script:not([src])").allTextContents();
      const size = [...(await Promise.all(scripts)), inline.join("")].reduce(
        (sum, script) => sum + gzipSync(script).length,
        0,
      );
      test.info().annotations.push({ type: "gzipped script", description: String(size) });
      expect(size).toBeGreaterThan(5000);
      expect(size).toBeLessThan(100_000);
    }

    await page.setViewportSize({ width: 375, height: 740 });
    await page.emulateMedia({ colorScheme: "dark" });
    await expect.poll(() => lightness(page)).toBeLessThan(50);
    await expectAccessible(page);
  });
}

test("no link is broken, anchors included", async ({ request, baseURL }) => {
  const links = new Set();
  for (const path of PAGES) {
    const html = readFileSync(join(SITE, path, "index.html"), "utf8");
    for (const [, link] of html.matchAll(/<(?:a|link|img|script)\b[^>]*? (?:href|src)="([^"]+)"/g))
      links.add(new URL(link, baseURL + path).href);
  }
  expect(links.size).toBeGreaterThan(PAGES.length);
  for (const link of links) {
    const { hash, pathname, origin } = new URL(link);
    expect(origin).toBe(baseURL);
    const response = await request.get(link, { maxRedirects: 0 });
    expect(response.status(), link).toBe(200);
    if (hash && pathname !== "/playground/")
      expect(await response.text(), link).toContain(`id="${decodeURIComponent(hash.slice(1))}"`);
  }
});

test("the check of accessibility can fail", async ({ page }) => {
  await visit(page, "/link-gone/");
  await page.locator("h1").evaluate((heading) => heading.style.setProperty("color", "#eee"));
  await expect(expectAccessible(page)).rejects.toThrow("color-contrast");
});

test("a missing page is a 404 page", async ({ request }) => {
  const response = await request.get("/no-such-page/");
  expect([response.status(), response.headers()["content-type"]]).toEqual([404, expect.stringContaining("text/html")]);
});

test("the content security policy stops injected script", async ({ page, errors }) => {
  await visit(page, "/playground/");
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })),
  );
  await expect.poll(() => errors.length).toBe(1);
  expect([errors.pop(), await page.evaluate(() => window.ran)]).toEqual([
    expect.stringContaining("Content Security Policy"),
    undefined,
  ]);
});

test("search works under that policy", async ({ page }) => {
  await visit(page, "/manual/limits/");
  // Starlight makes the box when the browser is idle, which after a click it may not be until something moves.
  await expect(page.getByPlaceholder("Search")).toBeAttached();
  await button(page, "Search").click();
  await page.getByPlaceholder("Search").fill("hopeless");
  await expect(page.locator("dialog").getByRole("link", { name: "Theorem 2: the hopeless man" }).first()).toBeVisible();
});

test("the home figure plays by itself, unless less motion is asked for", async ({ browser }) => {
  // A context of its own, since a fake clock cannot be taken out again.
  const page = await browser.newPage();
  await page.clock.install();
  await visit(page, "/");
  await page.clock.runFor(10_000);
  await expect(page.locator(".count")).toHaveText("1 / 3");
  await expect(page.locator(".board.wide .match").first()).toHaveCSS("transition-duration", "0s");
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await visit(page, "/");
  await expect(page.locator(".caption")).toContainText("worse for nobody");
  await page.close();
});
