// Finds Chromium or Chrome for the browser tests. Run as a script, it installs one if there is none.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

export function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [process.env.CHROMIUM, ...onPath, ...USUAL_PLACES, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

if (import.meta.main) {
  const isDebianRoot = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  const installers = [
    ...(isDebianRoot ? ["apt-get update -qq && apt-get install -y -qq chromium"] : []),
    "npx playwright install chromium",
  ];
  for (const command of installers) if (!findChromium()) spawnSync(command, { shell: true, stdio: "inherit" });
  if (!findChromium()) {
    console.error("The browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.");
    process.exit(1);
  }
}
