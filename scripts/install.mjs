// Installs dependencies if they are missing or the lockfile has changed. Runs on the machine's own Node.
import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const installed = "node_modules/.package-lock.json";
if (!existsSync(installed) || statSync(installed).mtimeMs + 1000 < statSync("package-lock.json").mtimeMs) {
  execSync("npm ci --include=dev", { stdio: "inherit" });
}
