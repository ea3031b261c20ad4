import { resolve } from "node:path";
import { cloudflareTest, readD1Migrations } from "@cloudflare/vitest-plugin";
import { defineConfig } from "vitest/config";

const migrations = await readD1Migrations("functions/migrations");

export default defineConfig({
  test: {
    // The Worker logs every request.
    silent: "passed-only",
    // The default leaves one core idle, which on two cores is half the machine.
    maxWorkers: "100%",
    projects: [
      {
        resolve: { alias: { "@core": resolve("src"), "~": resolve("site/src") } },
        test: {
          name: "node",
          include: ["test/**/*.test.js"],
          exclude: ["test/functions/**"],
          setupFiles: ["test/support/seed.js"],
          testTimeout: 120_000,
        },
      },
      {
        plugins: [
          cloudflareTest({
            wrangler: { configPath: "wrangler.toml" },
            miniflare: { bindings: { MIGRATIONS: migrations } },
          }),
        ],
        test: {
          name: "workerd",
          include: ["test/functions/**/*.test.js"],
          setupFiles: ["test/functions/setup.js"],
          testTimeout: 120_000,
        },
      },
    ],
  },
});
