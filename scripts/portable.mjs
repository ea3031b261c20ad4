// Makes the copies of two libraries that bundlers get in their place, through `imports` in package.json.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const HIGHS = "node_modules/highs";
const FOLDER = "dist/portable";

const licenceIn = (path) => `/*!\n${readFileSync(path, "utf8").trim()}\n*/\n`;

/** What a bundler would follow in the loader, and what does as well at run time. */
const REPLACEMENTS = [
  ['const{createRequire}=await import("node:module");var require=createRequire(import.meta.url)', ""],
  ['require("node:', 'globalThis.process.getBuiltinModule("node:'],
  // Our caller always says where the WebAssembly is.
  ["import.meta.url", '""'],
];

let loader = readFileSync(`${HIGHS}/build/highs.mjs`, "utf8");
for (const [found, replacement] of REPLACEMENTS) {
  if (!loader.includes(found)) throw new Error(`HiGHS's loader has changed: it no longer has ${found}`);
  loader = loader.replaceAll(found, replacement);
}
const binary = gzipSync(readFileSync(`${HIGHS}/build/highs.wasm`), { level: 9 }).toString("base64");

mkdirSync(FOLDER, { recursive: true });
writeFileSync(`${FOLDER}/highs-loader.js`, licenceIn(`${HIGHS}/LICENSE`) + loader);
writeFileSync(`${FOLDER}/highs-binary.js`, `export default "${binary}";\n`);

// Its main file hides its imports from bundlers, and Node cannot load its other one, which a bundler may leave as an import.
await build({
  entryPoints: ["jsonc-parser/lib/esm/main.js"],
  outfile: `${FOLDER}/jsonc-parser.js`,
  bundle: true,
  format: "esm",
  banner: { js: licenceIn("node_modules/jsonc-parser/LICENSE.md") },
});
