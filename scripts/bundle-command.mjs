// Bundles the command line. Started from a few hundred modules, Node would spend longer on finding them than on solving.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const FOLDER = "dist/bin";
const COMMAND = `${FOLDER}/command.cjs`;

/** fflate fills its tables as it loads, which is a twelfth of a small solve. This loads it when one of its names is first used. */
const fflateOnUse = {
  name: "fflate-on-use",
  async setup(bundler) {
    const names = JSON.stringify(Object.keys(await import("fflate/browser")));
    bundler.onResolve({ filter: /^fflate$/ }, ({ path }) => ({ path, namespace: "on-use" }));
    bundler.onLoad({ filter: /./, namespace: "on-use" }, () => ({
      contents: `for (const name of ${names})
        Object.defineProperty(exports, name, { enumerable: true, get: () => require("fflate/browser")[name] });`,
      resolveDir: ".",
    }));
  },
};

const { metafile } = await build({
  entryPoints: ["src/cli/main.ts"],
  outfile: COMMAND,
  bundle: true,
  // Node starts this kind sooner.
  format: "cjs",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  // These are large, and are imported only when a market needs them.
  external: ["@e965/xlsx", "#highs", "@clack/prompts"],
  // Node takes long to load its threads and child processes, and we use neither fflate's workers nor Commander's subprograms.
  alias: {
    "node:child_process": "node:os",
    // The library itself, so that its licence is listed.
    "#jsonc-parser": "jsonc-parser",
  },
  plugins: [fflateOnUse],
  define: { "import.meta.url": "__filename" },
  minify: true,
  metafile: true,
});

// Patterns keep their letters as written, and one beyond ASCII makes Node read the whole file the slow way.
const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync(COMMAND, readFileSync(COMMAND, "utf8").replace(/[\x80-\uffff]/g, escaped));

// From Node 22 on, compiled code can be kept between runs, but only that of files which are loaded after asking.
const START = '#!/usr/bin/env node\nrequire("node:module").enableCompileCache?.();\nrequire("./command.cjs");\n';
writeFileSync(`${FOLDER}/farsight.cjs`, START, { mode: 0o755 });

const folders = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const licences = [...new Set(folders)].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split("node_modules/").pop()}\n\n${readFileSync(`${folder}/${file}`, "utf8").trim()}\n`;
});
writeFileSync(`${FOLDER}/LICENCES.txt`, `The command line includes these packages.\n\n${licences.join("\n\n")}`);
