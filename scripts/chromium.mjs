// Installs Chromium for the browser tests, if there is none.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findChromium } from "./find-chromium.mjs";

const isDebianRoot = process.getuid?.() === 0 && existsSync("/etc/debian_version");
const fromDebian = (name) =>
  `apt-get update -qq && apt-get install -y -qq --no-install-recommends fonts-liberation ${name}`;
const installers = [
  ...(isDebianRoot ? ["chromium-headless-shell", "chromium"].map(fromDebian) : []),
  "npx playwright install chromium",
];
for (const command of installers) if (!findChromium()) spawnSync(command, { shell: true, stdio: "inherit" });
if (!findChromium()) {
  console.error("The browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.");
  process.exit(1);
}
