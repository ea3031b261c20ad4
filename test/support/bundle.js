import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { ROOT } from "./server.js";

/** A page's script that imports these names from the built package: its gzipped bytes, and the libraries in it. */
export async function bundleOf(names, entry) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${names} } from "${entry}";`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const used = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, input]) => input.bytesInOutput > 0);
  const libraries = used.flatMap(([path]) => /node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  const [{ contents, text }] = outputFiles;
  return { bytes: gzipSync(contents).length, libraries: [...new Set(libraries)].sort(), text };
}
