// Bundles a program for each entry with each bundler, and runs it in Node and in Chromium:
// `node test/package/check-bundles.js PROJECT`, where that folder has the packed package installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "@playwright/test";
import { findChromium } from "../../scripts/find-chromium.mjs";
import { BUNDLERS } from "./bundlers.js";

/** What each program prints. */
const PROGRAMS = { "core.js": "Soil", "main.js": "Soil,Tides,Tides,unreadable" };
const project = process.argv[2];

let browser;
before(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
});
after(() => browser?.close());

const RUNNERS = {
  node: (script) => execFileSync(process.execPath, [script], { encoding: "utf8", timeout: 60_000 }).trim(),

  async browser(start) {
    const page = await browser.newPage();
    await page.route("**", (route) =>
      route.fulfill({ path: join(dirname(start), new URL(route.request().url()).pathname) }),
    );
    const crash = new Promise((_, reject) => page.on("pageerror", reject));
    const printed = page.waitForEvent("console", { timeout: 60_000 });
    try {
      const [line] = await Promise.race([
        Promise.all([printed, page.goto(`http://localhost/${basename(start)}`)]),
        crash,
      ]);
      return line.text();
    } finally {
      await page.close();
    }
  },
};

for (const [program, expected] of Object.entries(PROGRAMS)) {
  copyFileSync(new URL(program, import.meta.url), join(project, program));
  for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
    for (const [platform, run] of Object.entries(RUNNERS)) {
      test(`${program}, bundled by ${bundler} for ${platform}`, async (context) => {
        // Outside the project, a bundle cannot fall back on its node_modules.
        const out = mkdtempSync(join(tmpdir(), "farsight-bundle-"));
        context.after(() => rmSync(out, { recursive: true }));
        assert.equal(await run(await bundle({ project, program, platform, out })), expected);
      });
    }
  }
}
